import { earthData } from '../environment/earthData'
import type { UtcEra } from './leapSeconds'

/** SI seconds since J2000 (TT). Uniform, so differences are true durations across leap seconds. */
export type Instant = number & { readonly unit: 'Instant' }

export const DAY_S = 86_400
export const DAY_MS = 1000 * DAY_S
export const UNIX_EPOCH_MJD = 40_587
export const YEAR_S = 365.25 * DAY_S

export const J2000_LABEL_MS = Date.UTC(2000, 0, 1, 12)
/** GST is Galileo's. */
export const TT_MINUS_SCALE_MS = { TT: 0, TAI: 32_184, GPS: 51_184, GST: 51_184 }
export type UniformScale = keyof typeof TT_MINUS_SCALE_MS

const ISO_8601 =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?\s*(?:Z|UTC|(TT|TAI|GPS|GST)|([+-])([01]\d|2[0-3]):?([0-5]\d))?$/i

export function later(instant: Instant, durationS: number): Instant {
  return (instant + durationS) as Instant
}

export function roundToMillisecond(instant: Instant): Instant {
  return (Math.round(instant * 1000) / 1000) as Instant
}

export function fromUnixMs(unixMs: number): Instant {
  return (toTtMs(unixMs, eraOfLabel(unixMs)) / 1000) as Instant
}

/** Unix time cannot name a leap second, so it holds at the midnight that follows. */
export function toUnixMs(instant: Instant): number {
  const { labelMs, nextEraMs } = utcLabel(instant * 1000)
  return Math.min(labelMs, nextEraMs)
}

/**
 * Reads ISO 8601, as UTC unless it carries an offset or ends in TT, TAI, GPS or GST.
 * @throws RangeError saying what is wrong with the text.
 */
export function parseUtc(text: string): Instant {
  const match = ISO_8601.exec(text.trim())
  if (!match) throw new RangeError('is not an ISO 8601 time such as 2026-01-01T00:00:00Z')
  const [, date, clock = '00:00', second = '00', fraction = '', scale, sign, offsetH, offsetMin] =
    match

  const isLeap = second === '60'
  const label = `${date}T${clock}:${isLeap ? '59' : second}`
  const localMs = Date.parse(`${label}Z`)
  // Date.parse rolls 30 February over into March; the round trip catches that.
  if (Number.isNaN(localMs) || !new Date(localMs).toISOString().startsWith(label)) {
    throw new RangeError('is not on the calendar; use a real date such as 2026-01-01T00:00:00Z')
  }
  const offsetMs = sign ? Number(`${sign}60000`) * (Number(offsetH) * 60 + Number(offsetMin)) : 0
  const unixMs = localMs - offsetMs
  if (unixMs < earthData().eras[0].fromUnixMs) {
    throw new RangeError('is before UTC took its present form; use a date from 1972 on')
  }
  const era = eraOfLabel(unixMs)
  if (isLeap && (scale || eraOfLabel(unixMs + 1000) === era)) {
    throw new RangeError('names a leap second that did not occur; use seconds from 00 to 59')
  }
  const fractionMs = Number(`${fraction.padEnd(3, '0').slice(0, 3)}.${fraction.slice(3)}`)
  if (scale) {
    const shiftMs = TT_MINUS_SCALE_MS[scale.toUpperCase() as UniformScale]
    return ((unixMs - J2000_LABEL_MS + shiftMs + fractionMs) / 1000) as Instant
  }
  return ((toTtMs(unixMs, era) + (isLeap ? 1000 : 0) + fractionMs) / 1000) as Instant
}

/** ISO 8601 UTC to the millisecond, or to the microsecond when the instant lies between two. */
export function formatUtc(instant: Instant): string {
  const wholeS = Math.floor(instant)
  const fractionUs = Math.round((instant - wholeS) * 1e6)
  const { labelMs, nextEraMs } = utcLabel(wholeS * 1000 + Math.floor(fractionUs / 1000))
  const text =
    labelMs < nextEraMs
      ? new Date(labelMs).toISOString()
      : new Date(labelMs - 1000).toISOString().replace(':59.', ':60.')
  const restUs = fractionUs % 1000
  return restUs === 0 ? text : text.replace('Z', `${String(restUs).padStart(3, '0')}Z`)
}

export function formatDate(instant: Instant): string {
  return formatUtc(instant).slice(0, 10)
}

function toTtMs(unixMs: number, era: UtcEra): number {
  return unixMs - J2000_LABEL_MS + era.taiMinusUtcS * 1000 + TT_MINUS_SCALE_MS.TAI
}

function eraOfLabel(unixMs: number): UtcEra {
  return earthData().eras.findLast((era) => era.fromUnixMs <= unixMs) ?? earthData().eras[0]
}

/** During a leap second the label runs past the start of the next era. */
function utcLabel(ttMs: number): { labelMs: number; nextEraMs: number } {
  const begun = earthData().eras.findLastIndex((era) => toTtMs(era.fromUnixMs, era) <= ttMs)
  const index = Math.max(begun, 0)
  return {
    labelMs: ttMs - toTtMs(0, earthData().eras[index]),
    nextEraMs: earthData().eras.at(index + 1)?.fromUnixMs ?? Infinity,
  }
}
