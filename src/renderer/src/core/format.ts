/** Figures and times as the console writes them. Every time is UTC. */
import { unitFor, type BaseUnit } from '../../../shared/units'

export const MINUTE_MS = 60_000
export const HOUR_MS = 3_600_000
export const DAY_MS = 86_400_000

const formats = new Map<number, Intl.NumberFormat>()

/** Such as `−29 600.14`. A value that rounds to zero has no sign. */
export function fixed(value: number, decimals = 0): string {
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat('en-US', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    })
  formats.set(decimals, format)
  // A narrow space groups digits without being mistaken for a decimal comma.
  const digits = format.format(Math.abs(value)).replaceAll(',', '\u202f')
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits
}

export function signed(value: number, decimals: number): string {
  const text = fixed(value, decimals)
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text
}

/** To at least that many significant digits, and never in exponent form. */
export function significant(value: number, digits = 5): string {
  const leading = Math.floor(Math.log10(Math.abs(value) || 1))
  return fixed(value, Math.max(0, Math.min(9, digits - 1 - leading)))
}

/** A mass or a Δv in the unit that suits it, such as `12.5 g`. `write` may be `signed`. */
export function inOwnUnit(value: number, base: BaseUnit, write: typeof signed = fixed): string {
  const { unit, factor, decimals } = unitFor(base, [value])
  return `${write(value * factor, decimals)} ${unit}`
}

/** Such as `1 burn` or `27 burns`. */
export function counted(count: number, noun: string): string {
  return `${fixed(count)} ${noun}${count === 1 ? '' : 's'}`
}

/** Joins the parts that are present with commas. */
export function commaList(...parts: (string | number | false | null)[]): string {
  return parts.filter(Boolean).join(', ')
}

/** In m/s, or in mm/s below 1 m/s: a trim is thousands of times smaller than a plane change. */
export function deltaV(valueMps: number): string {
  return inOwnUnit(valueMps, 'm/s')
}

export function mass(valueKg: number): string {
  return inOwnUnit(valueKg, 'kg')
}

export function eastOrWest(valueDeg: number, decimals: number): string {
  return `${fixed(Math.abs(valueDeg), decimals)}° ${valueDeg < 0 ? 'W' : 'E'}`
}

export function date(timeMs: number): string {
  return new Date(timeMs).toISOString().slice(0, 10)
}

/** Such as `2026-03-31 07:05`, from Unix milliseconds or an ISO 8601 epoch. */
export function dateTime(time: number | string, precision: 'minute' | 'second' = 'minute'): string {
  const epoch = typeof time === 'string' ? time : new Date(time).toISOString()
  return epoch.slice(0, precision === 'minute' ? 16 : 19).replace('T', ' ')
}

/** Such as `2026-03-31 07:05 to 04-01 02:10`. The end leaves out the year or the day that it shares. */
export function timeRange(fromMs: number, toMs: number): string {
  const [from, to] = [dateTime(fromMs), dateTime(toMs)]
  if (from === to) return from
  const shared = [11, 5].find((length) => from.startsWith(to.slice(0, length))) ?? 0
  return `${from} to ${to.slice(shared)}`
}

export function dayOfYear(timeMs: number): string {
  const newYearMs = Date.UTC(new Date(timeMs).getUTCFullYear(), 0)
  return String(Math.floor((timeMs - newYearMs) / DAY_MS) + 1).padStart(3, '0')
}

/** Such as `13 d 04:12:09`. */
export function countdown(spanMs: number): string {
  const wholeMs = Math.ceil(spanMs / 1000) * 1000
  return `${Math.floor(wholeMs / DAY_MS)} d ${new Date(wholeMs).toISOString().slice(11, 19)}`
}

export function duration(spanS: number): string {
  if (spanS < 120) return `${fixed(spanS, spanS < 1 ? 3 : 1)} s`
  return spanS < 7200 ? `${fixed(spanS / 60, 1)} min` : `${fixed(spanS / 3600, 2)} h`
}

/** Rounds a time down, so that a request follows the cursor only as finely as it needs to. */
export function floorTo(timeMs: number, stepMs: number): number {
  return Math.floor(timeMs / stepMs) * stepMs
}

export function runsOut(depletion: string | null): string {
  return depletion?.slice(0, 10) ?? 'Not in 100 years'
}

/** `collision-avoidance` as `Collision avoidance`. */
export function titled(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ')
}
