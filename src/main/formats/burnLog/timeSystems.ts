/** The time scales and UTC offsets in which a burn's time may be given. */

export interface TimeSystem {
  /** For the operator, such as "GPS time" or "UTC+02:00". */
  readonly name: string
  /** What marks an ISO 8601 time as being in this system, for `parseUtc`. */
  readonly suffix: string
}

export const UTC: TimeSystem = { name: 'UTC', suffix: 'Z' }

const SCALES: readonly (readonly [spelling: string, system: TimeSystem])[] = [
  ['utcg?|gmt|zulu|z', UTC],
  ['gpst?', { name: 'GPS time', suffix: 'GPS' }],
  ['gst', { name: 'Galileo system time', suffix: 'GST' }],
  ['tai', { name: 'TAI', suffix: 'TAI' }],
  ['td?t', { name: 'TT', suffix: 'TT' }],
]
/** Civil time runs from UTC−12 to UTC+14. */
const MAX_OFFSET_H = 14

export const SCALE_PATTERN = SCALES.map(([spelling]) => spelling).join('|')
/** "UTC+2" or "GMT-05:30". With no UTC before it, an offset needs its minutes to be told from a hyphen. */
export const OFFSET_PATTERN = String.raw`(?:utc|gmt) ?[+−–-] ?\d\d?(?::?[0-5]\d)?h?|[+−–-]\d\d:?[0-5]\d`

export const TIME_SYSTEM_ADVICE = 'use UTC, an offset such as UTC+2, or GPS, GST, TAI or TT'

export function timeSystemNamed(text: string): TimeSystem | undefined {
  const name = text.trim().replace(/\s+time$/i, '')
  const is = (pattern: string): boolean => new RegExp(`^(?:${pattern})$`, 'i').test(name)
  if (!is(OFFSET_PATTERN)) return SCALES.find(([spelling]) => is(spelling))?.[1]

  const [, hours, minutes = '00'] = /(\d\d??):?(\d\d)?h?$/i.exec(name) ?? []
  if (Number(hours) > MAX_OFFSET_H) return undefined
  const suffix = `${name.includes('+') ? '+' : '-'}${hours.padStart(2, '0')}:${minutes}`
  return suffix.endsWith('00:00') ? UTC : { name: `UTC${suffix}`, suffix }
}

/** @throws RangeError if the text names no system that fixes an instant. */
export function readTimeSystem(text: string): TimeSystem {
  const system = timeSystemNamed(text)
  if (!system) throw new RangeError(`is a local or unknown time system; ${TIME_SYSTEM_ADVICE}`)
  return system
}

export function isOffset({ suffix }: TimeSystem): boolean {
  return /^[+-]/.test(suffix)
}

/** "2026-04-09 07:05 GPS" as its label and its system. Any other text is all label. */
export function splitTimeSystem(cell: string): { label: string; system?: TimeSystem } {
  const ending = new RegExp(
    String.raw`^(.*\d:\d\d.*?)\s*\(?(${OFFSET_PATTERN}|${SCALE_PATTERN})\)?$`,
    'i',
  )
  const [, label = cell, name = ''] = ending.exec(cell) ?? []
  const system = timeSystemNamed(name)
  return system ? { label, system } : { label: cell }
}
