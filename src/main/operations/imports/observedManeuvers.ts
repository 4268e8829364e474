/** Sets the changes of orbit that the data shows against the plan and the log. */
import type { ObservedManeuver } from '../../../shared/tracking'
import { degrees } from '../../astro/math/angles'
import { DAY_S, formatUtc } from '../../astro/time/Instant'
import { measureManeuverAt, type DetectedManeuver } from '../../planning/tracking/detectManeuvers'
import type { TrackedOrbit } from '../../planning/tracking/trackOrbit'
import type { Fleet } from '../plans/Fleet'

/** An element set rests on the tracking of some days, so it shows a burn late. */
const LAG_S = 5 * DAY_S
/** A change this many times the burn's own size is some other maneuver. */
const MAX_RATIO = 3
/** A record is disputed if it is off by more than 3σ of the measurement plus a tenth of its Δv. */
const TOLERANCE = { sigmas: 3, fraction: 0.1 }

/** In time order. A burn that the data straddles is measured, however small. */
export function observedManeuvers(
  id: string,
  { changes, levels }: TrackedOrbit,
  fleet: Fleet | null,
): ObservedManeuver[] {
  if (!fleet) return changes.map((change) => toReport(change, null, 'unrecorded', false))
  const { logbook, plan } = fleet
  const isPlanned = plan.summary.satellites.some((each) => each.id === id)
  const isDuring = ({ from, to }: DetectedManeuver, epoch: number): boolean =>
    epoch > from - LAG_S && epoch < to + DAY_S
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
    const change = found ?? levels.map((each) => measureManeuverAt(each, epoch)).find(Boolean)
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

function toReport(
  { from, to, riseKm, turnRad, shiftRad, deltaVMps, sigmaMps }: DetectedManeuver,
  burn: string | null,
  standing: ObservedManeuver['standing'],
  canEnter: boolean,
): ObservedManeuver {
  return {
    from: formatUtc(from),
    to: formatUtc(to),
    riseKm,
    turnDeg: degrees(turnRad),
    ...(shiftRad !== undefined && { shiftDeg: degrees(shiftRad) }),
    deltaVMps,
    sigmaMps,
    burn,
    standing,
    canEnter,
  }
}
