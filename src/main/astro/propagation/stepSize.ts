import type { ForceModel } from '../forces/ForceModel'
import { total } from '../math/statistics'
import { norm } from '../math/vector'
import { conicOf, perigeeTurnS } from '../orbits/elements'
import { massFlowKgPerS, type FiniteBurn } from '../orbits/FiniteBurn'
import type { OrbitState } from '../orbits/OrbitState'

/** The most by which thrust may change the mass or the velocity in one step, as a part of it. */
const MAX_CHANGE_PER_STEP = 0.005

/**
 * The step, from 70 + 100 √e steps a revolution at the perigee's angular rate, or more if a force
 * asks. Eccentricity adds harmonics, and this fit holds the error after 600 revolutions near 1e-7
 * of the semi-major axis for every eccentricity up to 0.9.
 */
export function stepSizeS(
  state: OrbitState,
  forces: ForceModel,
  burns: readonly FiniteBurn[] = [],
): number {
  const { eccentricity, perigeeRadiusKm } = conicOf(state)
  const forShape = 70 + 100 * Math.sqrt(eccentricity)
  const steps = Math.round(Math.max(forShape, forces.stepsPerRevolution(perigeeRadiusKm)))
  const coastingS = perigeeTurnS(state) / steps
  if (burns.length === 0) return coastingS

  const speedMps = 1000 * norm(state.velocityKmps)
  const changeKgPerS = total(burns, (burn) => massFlowKgPerS(burn) + burn.thrustN / speedMps)
  return Math.min(coastingS, (MAX_CHANGE_PER_STEP * forces.massOf(state)) / changeKgPerS)
}
