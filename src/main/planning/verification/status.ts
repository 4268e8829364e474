import type { SatelliteStatus } from '../../../shared/views'
import type { Instant } from '../../astro/time/Instant'
import type { PlanSummary } from '../model/Plan'
import { BOX_ALLOWANCE } from './verifyPlan'

/** Being near the edge of the box is normal, since the plan aims for it. */
export function statusOf(
  { trackDeg, phaseDeg }: Pick<SatelliteStatus, 'trackDeg' | 'phaseDeg'>,
  firstUnfunded: number,
  epoch: Instant,
  { scenario: { box }, campaigns }: PlanSummary,
): Pick<SatelliteStatus, 'status' | 'reason'> {
  const isOutside = (deviationDeg: number, boxDeg = Infinity): boolean =>
    Math.abs(deviationDeg) / boxDeg > BOX_ALLOWANCE
  if (isOutside(trackDeg, box.trackDeg) || isOutside(phaseDeg, box.alongTrackDeg))
    return { status: 'critical', reason: 'Outside the box' }
  if (firstUnfunded <= epoch) return { status: 'serious', reason: 'Out of propellant' }
  const next = campaigns.find(({ correction }) => correction.due > epoch)
  if (next && firstUnfunded <= next.correction.due)
    return { status: 'caution', reason: 'Next correction unfunded' }
  return { status: 'normal', reason: 'On station' }
}
