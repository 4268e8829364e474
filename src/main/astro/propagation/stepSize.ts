import type { ForceModel } from '../forces/ForceModel'
import { conicOf, perigeeTurnS } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'

/**
 * The step, from 70 + 100 √e steps a revolution at the perigee's angular rate, or more if a force
 * asks. Eccentricity adds harmonics, and this fit holds the error after 600 revolutions near 1e-7
 * of the semi-major axis for every eccentricity up to 0.9.
 */
export function stepSizeS(state: OrbitState, forces: ForceModel): number {
  const { eccentricity, perigeeRadiusKm } = conicOf(state)
  const forShape = 70 + 100 * Math.sqrt(eccentricity)
  return (
    perigeeTurnS(state) / Math.round(Math.max(forShape, forces.stepsPerRevolution(perigeeRadiusKm)))
  )
}
