import type { OrbitState } from '../../astro/orbits/OrbitState'
import { isImpulse } from '../../astro/propagation/Ephemeris'
import type { Propagator } from '../../astro/propagation/Propagator'
import type { Trajectory } from '../../astro/propagation/Trajectory'
import type { Candidate, Firing } from './Maneuver'

/** A maneuver, whether of the plan or only of the log, or an observed state. */
export type FlightEvent = Candidate | OrbitState

export function firingsOf(events: readonly FlightEvent[]): Firing[] {
  return events.flatMap((event) => (isImpulse(event) ? (event.firing ?? []) : []))
}

/** `events` are in time order. Each maneuver is flown as the impulse or the finite burn that it is. */
export function flyEvents(
  propagator: Propagator,
  initial: OrbitState,
  events: readonly FlightEvent[],
): Trajectory {
  const instantaneous = events.filter((event) => !isImpulse(event) || !event.firing)
  return propagator.propagate(initial, instantaneous, firingsOf(events))
}
