/** What a satellite's own data says of whether it is kept on station. */
import { EARTH, isLow } from '../../../astro/environment/earth'
import { radians } from '../../../astro/math/angles'
import { total } from '../../../astro/math/statistics'
import { DAY_S } from '../../../astro/time/Instant'
import { longitudeDriftRadPerS, regimeOf, TREND_SPAN_S } from '../observedTrend'
import type { TrackedOrbit } from '../trackOrbit'

/** A month's fall that no operator who keeps a slot would allow, with hardly a climb in it if its phase has kept to a line. Higher up, only burns can cause it. */
const FREE_DECAY = { maxHeightKm: 900, minFallKm: 0.15, maxClimbShare: { inLine: 0.1, other: 0.5 } }
/** A geosynchronous satellite on station drifts by a few hundredths of a degree a day. */
const MAX_DRIFT_RAD_PER_S = radians(0.12) / DAY_S
/** In a week. It is more than a reboost of the space station. */
const TRANSIT_KM = 3
/** To keep a slot against this takes 3 m/s a year. */
const FAST_FALL_KM_PER_DAY = 0.015

/** Whether its history shows a steady fall that no burn makes up. A fast one that drag does not explain is a descent. */
export function isSeenToDecay(orbit: TrackedOrbit): boolean {
  const { trend, average, fit } = orbit
  const heightKm = average.semiMajorAxisKm * (1 - average.eccentricity) - EARTH.radiusKm
  if (!trend || heightKm > FREE_DECAY.maxHeightKm) return false
  if (fit.dragSource === undefined && isChangingHeight(orbit)) return false
  const fallKm = -trend.riseKm
  const maxClimbShare = FREE_DECAY.maxClimbShare[trend.line ? 'inLine' : 'other']
  return fallKm > FREE_DECAY.minFallKm && trend.climbKm < maxClimbShare * fallKm
}

/** Whether the burns that were detected in the last month account for most of its fall. */
export function isLoweredByBurns({ trend, changes, fit }: TrackedOrbit): boolean {
  const recent = changes.filter(({ from }) => from > fit.state.epoch - TREND_SPAN_S)
  return trend !== undefined && total(recent, ({ riseKm }) => riseKm) < trend.riseKm / 2
}

export function isDrifting(orbit: TrackedOrbit): boolean {
  return (
    regimeOf(orbit) === 'geosynchronous' &&
    Math.abs(longitudeDriftRadPerS(orbit)) > MAX_DRIFT_RAD_PER_S
  )
}

export function isChangingHeight({ trend, average }: TrackedOrbit): boolean {
  return isLow(average.semiMajorAxisKm) && Math.abs(trend?.lateRiseKm ?? 0) > TRANSIT_KM
}

/** Whether its element sets show a fast fall, and are too few to show any burn. */
export function isFallingFast({ trend, decay, fit }: TrackedOrbit): boolean {
  const isShown = !trend && fit.source === 'elements' && fit.dragSource !== undefined
  return isShown && (decay?.fallKmPerDay ?? 0) > FAST_FALL_KM_PER_DAY
}
