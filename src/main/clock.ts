/** The one source of the present time. TRELLIS_NOW stops it at another, to replay old data. */
import { fromUnixMs, toUnixMs, type Instant } from './astro/time/Instant'
import { checkEpoch } from './planning/scenario/checkEpoch'

/**
 * The time that TRELLIS_NOW gives, or null when the system's clock is in use.
 * @throws InputError if it is not a time.
 */
export function replayTimeMs(): number | null {
  const given = process.env.TRELLIS_NOW?.trim()
  return given ? Math.round(toUnixMs(checkEpoch(given, 'TRELLIS_NOW'))) : null
}

export function nowMs(): number {
  return replayTimeMs() ?? Date.now()
}

export function now(): Instant {
  return fromUnixMs(nowMs())
}
