import { EARTH } from '../environment/earth'
import { TURN_RAD } from '../math/angles'
import { conicOf } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'

/** How long a full turn would take at the angular rate of perigee, the fastest part of an orbit. */
export function perigeeTurnS(state: OrbitState): number {
  const { perigeeRadiusKm, eccentricity } = conicOf(state)
  return TURN_RAD * Math.sqrt(perigeeRadiusKm ** 3 / (EARTH.muKm3PerS2 * (1 + eccentricity)))
}

/**
 * Eccentricity adds harmonics that need finer steps. This fit holds the error after 600 revolutions
 * near 1e-7 of the semi-major axis for every eccentricity up to 0.9.
 *
 * A `lumpy` field adds its own, up to 13 a turn. Their size falls as the 12th power of distance and
 * the error as about that power of the step, so the steps that they need fall with the distance.
 */
export function stepSizeS(state: OrbitState, lumpy: boolean): number {
  const { eccentricity, perigeeRadiusKm } = conicOf(state)
  const forShape = 70 + 100 * Math.sqrt(eccentricity)
  const forLumps = lumpy ? (135 * EARTH.radiusKm) / perigeeRadiusKm : 0
  return perigeeTurnS(state) / Math.round(Math.max(forShape, forLumps))
}
