import type { ForceModel } from '../forces/ForceModel'
import { total } from '../math/statistics'
import { norm } from '../math/vector'
import { conicOf, perigeeTurnS } from '../orbits/elements'
import { massFlowKgPerS, type FiniteBurn } from '../orbits/FiniteBurn'
import type { OrbitState } from '../orbits/OrbitState'
import { stepsForPerigee } from './AnomalyGrid'

/** The most by which thrust may change the mass or the velocity in one step, as a part of it. */
const MAX_CHANGE_PER_STEP = 0.005

/** Above this a regularised step takes less than half as many force evaluations as a fixed one. */
const REGULARISED_ECCENTRICITY = 0.3
/** At the perigee's angular rate. It resolves J2, the Moon at apogee, and a pass through the atmosphere. */
const MIN_REGULARISED_STEPS = 100
/** With this part of the steps that a force asks of Störmer's method, the KS integrator is as accurate. */
const REGULARISED_SAVING = 0.9

/**
 * The steps in a revolution of a regularised coast, or null if a fixed step serves. It always does
 * under zonal gravity, which costs less than the regularisation would.
 */
export function regularisedSteps(state: OrbitState, forces: ForceModel): number | null {
  const { eccentricity, perigeeRadiusKm } = conicOf(state)
  if (forces.isTimeInvariant || eccentricity < REGULARISED_ECCENTRICITY) return null
  const atPerigee = Math.max(
    MIN_REGULARISED_STEPS,
    REGULARISED_SAVING * forces.stepsPerRevolution(perigeeRadiusKm),
  )
  return stepsForPerigee(atPerigee, eccentricity)
}

/**
 * The fixed step, from 70 + 100 √e steps a revolution at the perigee's angular rate, or more if a force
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
