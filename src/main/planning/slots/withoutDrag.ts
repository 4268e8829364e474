/** A slot does not decay, so it is defined under the conservative forces alone. */
import { isLow } from '../../astro/environment/earth'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { forcesLessDrag } from '../../astro/forces/forceTable'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import type { Propagator } from '../../astro/propagation/Propagator'
import type { Slot } from './Slot'

export function withoutDrag(propagator: Propagator): Propagator {
  const { hasDrag, spec, environment } = propagator.forces
  if (!hasDrag) return propagator
  return createPropagator({ ...spec, forces: forcesLessDrag(spec.forces) }, environment)
}

/** Whether the conservative forces are the same at every instant. */
export function hasSteadyForces(propagator: Propagator): boolean {
  return withoutDrag(propagator).forces.isTimeInvariant
}

/** Whether a satellite in the slot has drag to make up. */
export function decays({ elements }: Slot, { hasDrag }: ForceModel): boolean {
  return hasDrag && isLow(elements.semiMajorAxisKm * (1 - elements.eccentricity))
}
