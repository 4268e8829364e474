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
