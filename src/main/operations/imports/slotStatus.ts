/** A real satellite's status in its slot now, and when it leaves its box. */
import type { Scenario } from '../../../shared/scenario'
import type { TrackedSatellite } from '../../../shared/tracking'
import type { SatelliteStatus } from '../../../shared/views'
import { DAY_S, formatUtc, type Instant } from '../../astro/time/Instant'
import { now, nowMs } from '../../clock'
import { memberOf } from '../../planning/scenario/members'
import type { Slot } from '../../planning/slots/Slot'
import { regimeOf } from '../../planning/tracking/observedTrend'
import {
  aheadInBoxRad,
  boxExitTime,
  phaseLimitDeg,
  predictedDeviationAt,
  predictedDeviations,
} from '../../planning/tracking/slotDeviation'
import type { TrackedObject, TrackedOrbit } from '../../planning/tracking/trackOrbit'
import { BOX_ALLOWANCE } from '../../planning/verification/excursions'
import type { Fleet } from '../plans/Fleet'
import { burnsBetween, fleetStatus } from '../views/fleetStatus'

type SlotStatus = Pick<
  TrackedSatellite,
  'status' | 'reason' | 'aheadNowDeg' | 'leavesBox' | 'foreseenUntil'
>

export type SlotStatusFinder = (id: string, orbit: TrackedOrbit, slot: Slot) => SlotStatus

/** Time enough to plan, approve and fly the burn that keeps it in. Other orbits burn every few weeks as a matter of course. */
const SOON_S = { high: 180 * DAY_S, other: 2 * DAY_S }

/** A satellite that the plan has in the same slot takes the plan's status. Any other is coasted. */
export function slotStatusFinder(
  objects: readonly TrackedObject[],
  scenario: Scenario,
  fleet: Fleet | null,
): SlotStatusFinder {
  const at = now()
  const isCurrent = fleet && at >= fleet.plan.summary.start && at <= fleet.plan.summary.end
  const statuses = new Map<string, SatelliteStatus>(
    isCurrent ? fleetStatus(fleet, nowMs(), objects).map((each) => [each.id, each]) : [],
  )

  return (id, orbit, slot) => {
    const boxDeg = phaseLimitDeg(slot)
    const observedAt = orbit.fit.state.epoch
    const present = Math.max(at, observedAt) as Instant
    const planned = memberOf(scenario, id)?.slot === slot.id ? statuses.get(id) : undefined
    const aheadNowDeg = planned?.phaseDeg ?? predictedDeviationAt(orbit, slot, present)
    if (planned?.status === 'off' || aheadNowDeg === null) {
      const reason = planned?.reason ?? 'Not known: its data is too old'
      return { status: 'off', reason, aheadNowDeg: null, leavesBox: null, foreseenUntil: null }
    }

    const readings = predictedDeviations(orbit, slot, aheadInBoxRad)
    // Once it has burned, its last orbit no longer tells when it leaves.
    const isCoasting = !fleet || !burnsBetween(fleet, id, observedAt, present)
    const exit = isCoasting ? boxExitTime(readings, boxDeg, present) : null
    const foreseenUntil = isCoasting ? formatUtc(readings[readings.length - 1].epoch) : null
    const isOutside = planned
      ? planned.status === 'critical'
      : Math.abs(predictedDeviationAt(orbit, slot, present, aheadInBoxRad) ?? 0) >
        boxDeg * BOX_ALLOWANCE
    const known = { aheadNowDeg, leavesBox: exit && formatUtc(exit), foreseenUntil }
    if (isOutside) return { ...known, status: 'critical', reason: 'Outside its box' }
    if (exit === null || exit > present + SOON_S[regimeOf(orbit) === 'high' ? 'high' : 'other'])
      return { ...known, status: 'normal', reason: 'In its slot' }
    const reason = exit < present ? 'At the edge of its box' : 'Soon leaves its box'
    return { ...known, status: 'caution', reason }
  }
}
