import { toElements, toMeanAnomaly } from '../../../astro/orbits/elements'
import type { Coast } from '../../../astro/propagation/Ephemeris'
import { later, type Instant } from '../../../astro/time/Instant'
import { toNonsingular } from '../../slots/meanElements'
import { PASS_SEARCH_ORBITS, type ReferenceTrack } from '../../slots/ReferenceTrack'

/**
 * The mean anomaly, in the orbit that `coast` has at `epoch`, at which speeding up brings the eccentricity
 * vector nearest that of the flight without drag. A tangential burn moves it by 2 Δv / v towards the burn.
 */
export function restoringAnomalyRad(track: ReferenceTrack, coast: Coast, epoch: Instant): number {
  const { isEquatorial } = track.slot
  const own = toElements(coast.stateAt(epoch))
  // Both are read at a node, so that their short-period terms cancel.
  const [[, x, y], [, wantedX, wantedY]] = [coast, track.conservative].map((flight) => {
    const [node] = track.nodes(flight, epoch, later(epoch, PASS_SEARCH_ORBITS * track.nodalPeriodS))
    return toNonsingular(toElements(node), isEquatorial)
  })
  const [, ownX, ownY] = toNonsingular(own, isEquatorial)
  const trueAnomalyRad = Math.atan2(wantedY - y, wantedX - x) - Math.atan2(ownY, ownX)
  return toMeanAnomaly(trueAnomalyRad, own.eccentricity)
}
