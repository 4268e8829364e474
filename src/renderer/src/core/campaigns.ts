import type { CampaignReport, PlanReport } from '../../../shared/plan'
import { catalog } from './catalog'

export type Timing = 'past' | 'next' | 'later'

/** A correction stays the next one until its last burn is made. */
export function nextCampaign(plan: PlanReport, timeMs: number): CampaignReport | null {
  const isAhead = ({ dueMs, lastBurnMs, raanShiftDeg, burns }: CampaignReport): boolean =>
    Math.max(dueMs, lastBurnMs) > timeMs && (burns > 0 || raanShiftDeg !== 0)
  return plan.campaigns.find(isAhead) ?? null
}

export function nearestCampaign(plan: PlanReport, timeMs: number): CampaignReport | null {
  const distanceMs = ({ dueMs }: CampaignReport): number => Math.abs(dueMs - timeMs)
  return plan.campaigns.reduce<CampaignReport | null>(
    (best, each) => (best && distanceMs(best) <= distanceMs(each) ? best : each),
    null,
  )
}

export function timingOf(campaign: CampaignReport, next: CampaignReport | null): Timing {
  if (!next || campaign.number < next.number) return 'past'
  return campaign.number === next.number ? 'next' : 'later'
}

export function whyNoCampaigns({ intervalDays, scenario }: PlanReport): string {
  if (!catalog.strategies[scenario.strategy.kind].turnsPlane)
    return 'Every satellite stays in its box to the end of the plan without a burn.'
  return intervalDays === null
    ? 'The track does not drift, so no corrections are needed.'
    : 'The plan ends before the first correction is due. Lengthen it in the scenario to see one.'
}
