import { TURN_RAD } from './angles'
import { EARTH } from './earth'
import { conicOf } from './elements'
import type { OrbitState } from './state'

/** How long a full turn would take at the angular rate of perigee, the fastest part of an orbit. */
export function perigeeTurnS(state: OrbitState): number {
  const { perigeeRadiusKm, eccentricity } = conicOf(state)
  return TURN_RAD * Math.sqrt(perigeeRadiusKm ** 3 / (EARTH.muKm3PerS2 * (1 + eccentricity)))
}

/**
 * Eccentricity adds harmonics that need finer steps. This fit holds the error after 600 revolutions
 * near 1e-7 of the semi-major axis for every eccentricity up to 0.9.
 */
export function stepSizeS(state: OrbitState): number {
  const stepsPerTurn = Math.round(80 + 100 * Math.sqrt(conicOf(state).eccentricity))
  return perigeeTurnS(state) / stepsPerTurn
}
