/** Parses the numbers that an operator types. */
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

export function toNumber(typed: string): number | undefined {
  const text = typed.replace(/\s/g, '').replace('−', '-')
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined
}

/** @throws an Error that names the field. */
export function parseNumber(typed: string, label: string): number {
  const value = toNumber(typed)
  if (value === undefined)
    throw new Error(`${label} must be a number, written with a decimal point.`)
  return value
}

/**
 * An achieved Δv in m/s. It is typed in m/s, in mm/s with that unit, or in percent: `98%` is of the
 * commanded Δv, and with a sign, `-2%` is the difference from it.
 */
export function parseAchieved(typed: string, commandedMps: number): number {
  const [, figure = '', unit = 'm/s'] = /^(.*?)(%|m?m\/s)?$/i.exec(typed.trim()) ?? []
  const value = toNumber(figure)
  if (value === undefined)
    throw new Error('Give the achieved Δv in m/s, such as 1.25, or in percent, such as 98%.')
  const percent = /^[+−-]/.test(figure) ? 100 + value : value
  const achievedMps =
    unit === '%' ? (commandedMps * percent) / 100 : /mm/i.test(unit) ? value / 1000 : value
  if (achievedMps <= 0)
    throw new Error(
      'The achieved Δv must be above 0. If the thruster never fired, mark the burn as failed.',
    )
  return achievedMps
}

/** One number is a magnitude. Three are the radial, transverse and normal components. */
export function parseDeltaV(
  typed: string,
): { deltaVMps: number } | { deltaVRtnMps: [number, number, number] } {
  const parts = typed.trim().split(/\s*[,;]\s*|\s+/)
  if (parts.length !== 1 && parts.length !== 3) {
    throw new Error(
      'Δv must be one number for its size, or three for its radial, transverse and normal parts.',
    )
  }
  const [a, b, c] = parts.map((part) => parseNumber(part, 'Δv'))
  return parts.length === 1 ? { deltaVMps: a } : { deltaVRtnMps: [a, b, c] }
}
