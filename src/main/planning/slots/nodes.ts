import type { ForceModel } from '../../astro/forces/ForceModel'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Ephemeris } from '../../astro/propagation/Ephemeris'
import { ascendingNode, findEvents } from '../../astro/propagation/events'
import type { Instant } from '../../astro/time/Instant'
import type { Slot } from './Slot'

/** Northward crossings of the Earth's own equator, in its axes; for an equatorial slot, of its x axis. */
export function nodesOf(
  flight: Ephemeris,
  slot: Slot,
  forces: ForceModel,
  from: Instant,
  to: Instant,
): Generator<OrbitState, void> {
  const way = Math.sign(Math.cos(slot.elements.inclinationRad))
  return findEvents(
    { stateAt: (epoch) => forces.toEquatorial(flight.stateAt(epoch)) },
    slot.isEquatorial ? (state) => way * state.positionKm[1] : ascendingNode,
    from,
    to,
  )
}
