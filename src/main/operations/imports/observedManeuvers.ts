/** Sets the changes of orbit that the data shows against the plan and the log. */
import type { MeasuredManeuver, ObservedManeuver } from '../../../shared/tracking'
import { degrees } from '../../astro/math/angles'
import { DAY_S, formatUtc } from '../../astro/time/Instant'
import { componentsOf, type DetectedManeuver } from '../../planning/tracking/DetectedManeuver'
import { measureManeuverAt } from '../../planning/tracking/detectManeuvers'
import { ELEMENT_SET_LAG_S } from '../../planning/tracking/elementSetManeuvers'
import type { ObservationFit } from '../../planning/tracking/fitObservations'
import { meanAxisKm } from '../../planning/tracking/localOrbit'
import type { FittedOrbit, TrackedOrbit } from '../../planning/tracking/trackOrbit'
import type { Fleet } from '../plans/Fleet'

/** A change this many times the burn's own size is some other maneuver. */
const MAX_RATIO = 3
/** A record is disputed if it is off by more than 3σ of the measurement plus a tenth of its Δv. */
const TOLERANCE = { sigmas: 3, fraction: 0.1 }

/** In time order. A burn that the data straddles is measured, however small. */
export function observedManeuvers(
  id: string,
  { changes, levels, fit }: TrackedOrbit,
  fleet: Fleet | null,
): ObservedManeuver[] {
  const toReport = (
    change: DetectedManeuver,
    burn: string | null,
    standing: ObservedManeuver['standing'],
    canEnter: boolean,
  ): ObservedManeuver => ({ ...toMeasured(change, fit), burn, standing, canEnter })
  if (!fleet) return changes.map((change) => toReport(change, null, 'unrecorded', false))
  const { logbook, plan } = fleet
  const isPlanned = plan.summary.satellites.some((each) => each.id === id)
  const isDuring = ({ from, to }: DetectedManeuver, epoch: number): boolean =>
    epoch > from - ELEMENT_SET_LAG_S && epoch < to + DAY_S
  const unexplained = new Set(changes)

  const measured = fleet.maneuversOf(id).flatMap((burn): ObservedManeuver[] => {
    const step = logbook.lastStepOf(burn.id)
    const isFlown = step?.kind === 'executed'
    if (!isFlown && !logbook.isOpen(burn.id)) return []
    const epoch = isFlown ? step.epoch : burn.epoch
    const outsideS = ({ from, to }: DetectedManeuver): number => Math.max(from - epoch, epoch - to)
    const found = changes
      .filter((change) => isDuring(change, epoch))
      .sort((a, b) => outsideS(a) - outsideS(b))
      .at(0)
    const change =
      found ??
      levels
        .map((each) => measureManeuverAt(each, epoch, burn.kind === 'out-of-plane'))
        .find(Boolean)
    const expectedMps = (isFlown ? step.deltaVMps : undefined) ?? burn.deltaVMps
    if (!change || change.deltaVMps > MAX_RATIO * (expectedMps + change.sigmaMps)) return []
    unexplained.delete(change)
    const toleranceMps = TOLERANCE.sigmas * change.sigmaMps + TOLERANCE.fraction * expectedMps
    const verdict =
      Math.abs(change.deltaVMps - expectedMps) > toleranceMps ? 'disputed' : 'recorded'
    return [toReport(change, burn.id, isFlown ? verdict : 'open', !isFlown)]
  })

  const uses = logbook
    .standingFor(id)
    .filter(({ kind }) => kind === 'relocation' || kind === 'collision-avoidance')
  const others = Array.from(unexplained, (change): ObservedManeuver => {
    const isRecorded = uses.some(({ epoch }) => isDuring(change, epoch))
    if (isRecorded) return toReport(change, null, 'recorded', false)
    return toReport(change, null, 'unrecorded', isPlanned && change.to >= plan.summary.start)
  })
  return [...measured, ...others].sort((a, b) => a.from.localeCompare(b.from))
}

/** What the data alone says of each maneuver, in time order. */
export function measuredManeuvers({ changes, fit }: FittedOrbit): MeasuredManeuver[] {
  return changes.map((change) => toMeasured(change, fit))
}

function toMeasured(change: DetectedManeuver, { state }: ObservationFit): MeasuredManeuver {
  const { from, to, riseKm, turnRad, shiftRad, deltaVMps, sigmaMps } = change
  const implied = componentsOf(meanAxisKm(state), change)
  return {
    from: formatUtc(from),
    to: formatUtc(to),
    riseKm,
    turnDeg: degrees(turnRad),
    ...(shiftRad !== undefined && { shiftDeg: degrees(shiftRad) }),
    deltaVMps,
    alongTrackMps: change.alongTrackMps ?? implied.alongTrackMps,
    outOfPlaneMps: change.outOfPlaneMps ?? implied.outOfPlaneMps,
    sigmaMps,
  }
}
