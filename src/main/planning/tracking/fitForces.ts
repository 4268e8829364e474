/** The forces that suit a body of orbit data. */
import { isLow } from '../../astro/environment/earth'
import { axisOfKm } from '../../astro/estimation/sgp4'
import type { Dynamics, ForceSpec } from '../../astro/forces/ForceModel'
import { forcesLessDrag, parseForces } from '../../astro/forces/forceTable'
import { median } from '../../astro/math/statistics'
import { norm } from '../../astro/math/vector'
import { conicOf } from '../../astro/orbits/elements'
import { isElementSet, isPosition, stateOf, type Observation } from './Observation'

/** The last records, whose median outvotes a bad one. */
const JUDGED_RECORDS = 20

/** Whether the latest records put the perigee where drag matters. Bare positions give only their radius. */
export function isFlyingLow(observations: readonly Observation[]): boolean {
  const perigeeRadiusKm = (each: Observation): number => {
    if (isElementSet(each)) return axisOfKm(each) * (1 - each.eccentricity)
    return each.velocityKmps ? conicOf(stateOf(each)).perigeeRadiusKm : norm(each.positionKm)
  }
  return isLow(median(observations.slice(-JUDGED_RECORDS).map(perigeeRadiusKm)))
}

/**
 * One set of forces for several objects, of which `low` are the observations of the low ones.
 * Element sets are good to a few hundred metres, so a field finer than `full` has would be wasted.
 */
export function forcesFor(low: readonly (readonly Observation[])[]): string {
  if (low.length === 0) return 'full'
  return low.some((observations) => observations.some(isPosition)) ? 'precise' : 'full+drag'
}

export function hasDrag({ forces }: ForceSpec): boolean {
  return parseForces(forces)?.includes('drag') ?? false
}

export function withoutDrag(dynamics: Dynamics): Dynamics {
  return { ...dynamics, forces: forcesLessDrag(dynamics.forces) }
}
