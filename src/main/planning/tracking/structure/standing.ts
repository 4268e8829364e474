/** What a satellite's own data says of whether it is kept on station. */
import { isLow } from '../../../astro/environment/earth'
import type { TrackedOrbit } from '../trackOrbit'

/** A month's fall that no operator who keeps a slot would allow, with hardly a climb in it. */
const FREE_DECAY = { minFallKm: 0.15, maxClimbShare: 0.1 }
/** In a week. It is more than a reboost of the space station. */
const TRANSIT_KM = 3
/** To keep a slot against this takes 3 m/s a year. */
const FAST_FALL_KM_PER_DAY = 0.015

/** Whether its history shows a steady fall, which drag explains and no burn makes up. */
export function isSeenToDecay({ trend, average, fit }: TrackedOrbit): boolean {
  if (!trend || !isLow(average.semiMajorAxisKm) || fit.dragSource === undefined) return false
  const fallKm = -trend.riseKm
  return fallKm > FREE_DECAY.minFallKm && trend.climbKm < FREE_DECAY.maxClimbShare * fallKm
}

export function isChangingHeight({ trend, average }: TrackedOrbit): boolean {
  return isLow(average.semiMajorAxisKm) && Math.abs(trend?.lateRiseKm ?? 0) > TRANSIT_KM
}

/** Whether its element sets show a fast fall, and are too few to show any burn. */
export function isFallingFast({ trend, decay, fit }: TrackedOrbit): boolean {
  const isShown = !trend && fit.source === 'elements' && fit.dragSource !== undefined
  return isShown && (decay?.fallKmPerDay ?? 0) > FAST_FALL_KM_PER_DAY
}
