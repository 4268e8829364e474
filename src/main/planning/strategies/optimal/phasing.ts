/**
 * A track box lets a satellite move along its orbit by many times its width, which would break a lattice.
 * So the satellites of a relative lattice also keep near one common lead, which a few of them set.
 */
import { radians, TURN_RAD } from '../../../astro/math/angles'
import { maximum, mean, spreadOver, total } from '../../../astro/math/statistics'
import { NO_SATELLITE_HISTORY } from '../../log/History'
import type { PlacedFleet } from '../../model/PlacedFleet'
import { turnsPlane } from '../../scheduling/schedule'
import { limitDegOf } from '../../slots/limits'
import type { PhasingTarget } from './bounds'
import { USABLE } from './forecast'
import { MODEL_MARGIN } from './PredictionHorizon'
import { meanOrbitAt, type MeanOrbit } from './meanOrbit'

/** A satellite as it would be kept with no regard for the others. */
export interface LoneFlight {
  readonly samples: readonly MeanOrbit[]
  /** The sizes of its tangential burns. */
  readonly burnsMps: readonly number[]
}

/** The phasing that is kept if the box gives none. It is where a plan begins to warn of a broken lattice. */
const USUAL_PHASING_DEG = 1
export const MAX_PHASING_PROBES = 3
/** Enough to stop a drift, and to come back from outside the box. Small corrections do not count. */
const FEW_BURNS = 3

/** The satellites to plan alone first. None if the fleet needs no common lead. */
export function phasingProbes({
  scenario,
  satellites,
  history,
}: PlacedFleet): PlacedFleet['satellites'] {
  const [{ slot, grid }] = satellites
  const sweepDeg = (limitDegOf(slot, 'track') * TURN_RAD) / grid.spacingRad
  const isLimited = limitDegOf(slot, 'alongTrack') < Infinity
  const isWanted = isLimited || (sweepDeg > USUAL_PHASING_DEG && !scenario.isRealFleet)
  if (!slot.isRelative || !isWanted) return []
  const planes = new Set(satellites.map((each) => each.slot.plane)).size
  // One satellite's missed burn must not move the others, so the probes keep only the paper's corrections.
  const turned = history.begun.findLastIndex(turnsPlane) + 1
  return spreadOver(satellites, Math.min(MAX_PHASING_PROBES, planes)).map((probe) => {
    const committed = probe.history.committed.filter(({ key }) => key && key.campaign <= turned)
    return {
      ...probe,
      history: { ...NO_SATELLITE_HISTORY, committed, now: committed.at(-1)?.epoch ?? -Infinity },
    }
  })
}

/**
 * A few burns each give a nearly straight course, and the fleet follows the mean of those. Repeated burns would only
 * be copied at a cost, so then it keeps to the reference track. The track box comes first: where the Sun
 * and Moon part the planes by more than it holds, the phasing is widened by what that takes.
 */
export function phasingOf(
  { satellites, history }: PlacedFleet,
  flights: readonly LoneFlight[],
): PhasingTarget {
  const [{ slot, grid }] = satellites
  const aheadPerEast = TURN_RAD / grid.spacingRad
  const reachRad = (USABLE - MODEL_MARGIN) * radians(limitDegOf(slot, 'track')) * aheadPerEast
  const givenDeg = limitDegOf(slot, 'alongTrack')
  // Each may be this far from the lead, and the mean of them as far on the other side.
  const ownRad = radians(givenDeg < Infinity ? givenDeg : USUAL_PHASING_DEG) / 2
  const isStraight = flights.every(({ burnsMps }) => {
    const largestMps = Math.max(...burnsMps)
    return burnsMps.filter((each) => each > largestMps / 5).length <= FEW_BURNS
  })
  const onTrackRad = -aheadPerEast * total(history.begun, ({ raanShiftRad }) => raanShiftRad)

  const epochs = [...new Set(flights.flatMap(({ samples }) => samples.map(({ epoch }) => epoch)))]
  const points = epochs
    .sort((a, b) => a - b)
    .map((epoch) => {
      const orbits = flights.map(({ samples }) => meanOrbitAt(samples, epoch))
      const centresRad = orbits.map(({ aheadRad, trackRad }) => aheadRad - aheadPerEast * trackRad)
      // A fleet that is outside its box is given the time that it takes to come back.
      const roomRad = Math.max(
        reachRad,
        aheadPerEast * Math.min(...orbits.map(({ trackRad }) => Math.abs(trackRad))),
      )
      const [lowRad, highRad] = [
        Math.max(...centresRad) - roomRad,
        Math.min(...centresRad) + roomRad,
      ]
      const wantedRad = isStraight ? mean(orbits.map(({ aheadRad }) => aheadRad)) : onTrackRad
      const aheadRad =
        lowRad > highRad ? (lowRad + highRad) / 2 : Math.max(lowRad, Math.min(highRad, wantedRad))
      return { epoch, aheadRad, partedRad: Math.max(0, (lowRad - highRad) / 2) }
    })
  return {
    aheadRad: {
      epochs: Float64Array.from(points, ({ epoch }) => epoch),
      values: Float64Array.from(points, ({ aheadRad }) => aheadRad),
    },
    limitRad: ownRad + maximum(points, ({ partedRad }) => partedRad),
  }
}
