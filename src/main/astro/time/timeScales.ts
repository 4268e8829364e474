/** The uniform time scales, which differ from one another by fixed offsets. */
import {
  DAY_S,
  J2000_LABEL_MS,
  TT_MINUS_SCALE_MS,
  type Instant,
  type UniformScale,
} from './Instant'

const WEEK_S = 7 * DAY_S
/** Galileo counts its weeks from GPS week 1024. */
const WEEK_ZERO_MS = { GPS: Date.UTC(1980, 0, 6), GST: Date.UTC(1999, 7, 22) }

/** ISO 8601 with no zone, to the microsecond. */
export function formatIn(scale: UniformScale, instant: Instant): string {
  const wholeS = Math.floor(instant)
  const fractionUs = Math.round((instant - wholeS) * 1e6)
  const labelMs = labelOf(scale, wholeS * 1000 + Math.floor(fractionUs / 1000))
  return new Date(labelMs).toISOString().slice(0, -1) + String(fractionUs % 1000).padStart(3, '0')
}

/** Weeks are not rolled over. */
export function weekOf(
  scale: keyof typeof WEEK_ZERO_MS,
  instant: Instant,
): { week: number; secondsOfWeek: number } {
  const elapsedS = instant + (labelOf(scale, 0) - WEEK_ZERO_MS[scale]) / 1000
  const week = Math.floor(elapsedS / WEEK_S)
  return { week, secondsOfWeek: Number((elapsedS - week * WEEK_S).toFixed(6)) }
}

function labelOf(scale: UniformScale, ttMs: number): number {
  return J2000_LABEL_MS + ttMs - TT_MINUS_SCALE_MS[scale]
}
