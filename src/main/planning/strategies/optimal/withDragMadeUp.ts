import type { Coast, Ephemeris } from '../../../astro/propagation/Ephemeris'
import { later } from '../../../astro/time/Instant'
import { withoutDrag } from '../../slots/withoutDrag'
import type { ManeuverSequence } from '../../targeting/ManeuverSequence'
import type { Control } from './Control'

/** This far under its slot, the density and the turning of the node are still nearly the slot's. */
const SUNK_KM = 2
const REVOLUTIONS_BETWEEN_CHECKS = 8

/**
 * A flight by which to forecast the plane, which looks many drag cycles ahead. It is the real one until
 * that has sunk a little with no commitment left, and from there it has no drag. Read it in time order.
 */
export function withDragMadeUp(
  flight: Ephemeris,
  sequence: ManeuverSequence,
  { meter, satellite }: Control,
): Ephemeris {
  const lastCommitted = sequence.commitmentsAhead().at(-1)?.epoch ?? -Infinity
  const floorKm = satellite.slot.elements.semiMajorAxisKm - SUNK_KM
  let check = later(sequence.coast.origin.epoch, meter.periodS)
  let rest: Coast | null = null
  return {
    stateAt(epoch) {
      for (
        ;
        !rest && check < epoch;
        check = later(check, REVOLUTIONS_BETWEEN_CHECKS * meter.periodS)
      ) {
        const { semiMajorAxisKm } = meter.measure(flight, check, { phaseRad: 0, raanRad: 0 })
        if (check > lastCommitted && semiMajorAxisKm < floorKm)
          rest = withoutDrag(sequence.propagator).coast(flight.stateAt(check))
      }
      return (rest && epoch >= rest.origin.epoch ? rest : flight).stateAt(epoch)
    },
  }
}
