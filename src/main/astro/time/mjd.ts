/** UTC days, by their modified Julian date. */
import { DAY_MS, toUnixMs, UNIX_EPOCH_MJD, type Instant } from './Instant'

export function mjdOf(instant: Instant): number {
  return mjdOfUnixMs(toUnixMs(instant))
}

export function mjdOfUnixMs(unixMs: number): number {
  return Math.floor(unixMs / DAY_MS) + UNIX_EPOCH_MJD
}

/** Of the day's start. */
export function unixMsOfMjd(mjd: number): number {
  return (mjd - UNIX_EPOCH_MJD) * DAY_MS
}

export function formatMjd(mjd: number): string {
  return new Date(unixMsOfMjd(mjd)).toISOString().slice(0, 10)
}
