import type { Scenario } from '../../shared/scenario'
import { radians } from '../astro/angles'
import { DAY_S, later, parseUtc, roundToMillisecond, type Instant } from '../astro/time'

/** When the fleet is corrected, and by how much. */
export interface Schedule {
  readonly start: Instant
  readonly end: Instant
  readonly driftRadPerS: number
  /** Null when the track does not drift. */
  readonly intervalS: number | null
  readonly raanShiftRad: number
  readonly corrections: number
}

/** A track that takes longer than this to cross its box is standing still. */
export const FORESEEABLE_S = 100 * 365.25 * DAY_S

/** Eqs. 6 and 8. */
export function scheduleCorrections(scenario: Scenario, driftRadPerS: number): Schedule {
  const start = parseUtc(scenario.epoch)
  const horizonS = scenario.horizonDays * DAY_S
  const boxRad = radians(scenario.box.trackDeg)
  const intervalS = boxRad / Math.abs(driftRadPerS)
  return {
    start,
    end: later(start, horizonS),
    driftRadPerS,
    intervalS: intervalS < FORESEEABLE_S ? intervalS : null,
    raanShiftRad: -Math.sign(driftRadPerS) * boxRad,
    corrections: Math.floor(horizonS / intervalS),
  }
}

/** Corrections count from 1. */
export function dueTime({ start, intervalS }: Schedule, correction: number): Instant {
  return roundToMillisecond(later(start, correction * (intervalS ?? Infinity)))
}
