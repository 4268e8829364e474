import type { SatelliteStatus } from '../../../shared/views'
import type { Instant } from '../../astro/time/Instant'
import type { Campaign, Excursion } from '../model/Plan'
import { BOX_ALLOWANCE } from './excursions'

/** Being near the edge of the box is normal, since the plan aims for it. */
export function statusOf(
  deviationsDeg: SatelliteStatus['deviationsDeg'],
  excursions: readonly Excursion[],
  firstUnfunded: number,
  epoch: Instant,
  campaigns: readonly Campaign[],
): Pick<SatelliteStatus, 'status' | 'reason'> {
  const passed = excursions.filter(
    ({ limit }) => Math.abs(deviationsDeg[limit.quantity] ?? 0) > limit.limitDeg * BOX_ALLOWANCE,
  )
  if (passed.some(({ isHeld }) => isHeld)) return { status: 'critical', reason: 'Outside the box' }
  if (firstUnfunded <= epoch) return { status: 'serious', reason: 'Out of propellant' }
  const next = campaigns.find(({ correction }) => correction.due > epoch)
  if (next && firstUnfunded <= next.correction.due)
    return { status: 'caution', reason: 'Next correction unfunded' }
  if (passed.length > 0) return { status: 'caution', reason: 'Past a plane limit' }
  return { status: 'normal', reason: 'On station' }
}
