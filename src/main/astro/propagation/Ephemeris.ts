import type { Impulse } from '../orbits/Impulse'
import type { OrbitState } from '../orbits/OrbitState'
import type { Instant } from '../time/Instant'

/** Motion that can be read at any instant. Reading in time order is the fast way. */
export interface Ephemeris {
  stateAt(epoch: Instant): OrbitState
}

/** Unpowered flight, from `origin` on. */
export interface Coast extends Ephemeris {
  readonly origin: OrbitState
}

/** What ends a coast: an impulse, or a known state that replaces the propagated one. */
export type TrajectoryEvent = Impulse | OrbitState

export function isImpulse<I extends Impulse>(event: I | OrbitState): event is I {
  return !('positionKm' in event)
}
