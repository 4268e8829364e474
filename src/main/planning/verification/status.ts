import type { SatelliteStatus } from '../../../shared/views'
import type { Instant } from '../../astro/time/Instant'
import type { PlanSummary } from '../model/Plan'
import { BOX_ALLOWANCE } from './flyPlan'

/** A satellite's status at a time. Being near the edge of the box is normal, since the plan aims for it. */
export function statusOf(
  {
    id,
    trackDeg,
    phaseDeg,
    firstUnfunded,
  }: Omit<SatelliteStatus, 'status' | 'reason'> & { firstUnfunded: number },
  epoch: Instant,
  { scenario, campaigns }: PlanSummary,
): SatelliteStatus {
  const nextDue =
    campaigns.find(({ correction }) => correction.due > epoch)?.correction.due ?? -Infinity
  const runsOutBy = (deadline: number): boolean => firstUnfunded <= deadline
  const judge = (): Pick<SatelliteStatus, 'status' | 'reason'> => {
    const { trackDeg: trackBoxDeg = Infinity, alongTrackDeg = Infinity } = scenario.box
    if (
      Math.max(Math.abs(trackDeg) / trackBoxDeg, Math.abs(phaseDeg) / alongTrackDeg) > BOX_ALLOWANCE
    ) {
      return { status: 'critical', reason: 'Outside the box' }
    }
    if (runsOutBy(epoch)) return { status: 'serious', reason: 'Out of propellant' }
    if (runsOutBy(nextDue)) return { status: 'caution', reason: 'Next correction unfunded' }
    return { status: 'normal', reason: 'On station' }
  }
  return { id, trackDeg, phaseDeg, ...judge() }
}
