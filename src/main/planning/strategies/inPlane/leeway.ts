import { radians } from '../../../astro/math/angles'
import { isFixed, type Slot } from '../../slots/Slot'
import { NEGLIGIBLE_MISS } from '../../targeting/trim'

/** All in longitude of the track. */
export interface Leeway {
  /** How far a satellite may be from the fleet's course before it is worth a burn. */
  readonly toleranceRad: number
  /** How far it may bow out between two corrections. */
  readonly sagRad: number
  /** The furthest that the course may take a track. */
  readonly reachRad: number
}

/** Changing forces make satellites wander between burns, so the course keeps further from the edge. */
export function leewayOf(slot: Slot, isSteady: boolean): Leeway {
  const { box, repeat } = slot
  const trackRad = radians(box.trackDeg ?? Infinity)
  const slotRad =
    (radians(box.alongTrackDeg ?? Infinity) * repeat.siderealDays) / repeat.revolutions
  const marginRad = trackRad * (isSteady ? NEGLIGIBLE_MISS : 0.06)
  // Slots that move with the fleet can be pulled away from a satellite by all the others.
  const slotShare = isFixed(slot) ? 0.7 : 0.4
  return {
    toleranceRad: Math.min(marginRad, slotShare * slotRad),
    sagRad: Math.min(marginRad, 0.2 * slotRad),
    reachRad: box.trackDeg ? trackRad - 2.5 * marginRad : Infinity,
  }
}
