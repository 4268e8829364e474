import type { ForceModel } from '../../astro/forces/ForceModel'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Ephemeris } from '../../astro/propagation/Ephemeris'
import { ascendingNode, findEvents, type EventSignal } from '../../astro/propagation/events'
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
  const equatorial: Ephemeris = { stateAt: (epoch) => forces.toEquatorial(flight.stateAt(epoch)) }
  return findEvents(equatorial, nodeSignalOf(slot), from, to)
}

export function nodeSignalOf({ elements, isEquatorial }: Slot): EventSignal {
  const way = Math.sign(Math.cos(elements.inclinationRad))
  return isEquatorial ? (state) => way * state.positionKm[1] : ascendingNode
}
