import type { CampaignReport, PlanReport, StrategyKind } from '../../../shared/plan'
import { signed } from './format'

export const STRATEGY_NAMES: Readonly<Record<StrategyKind, string>> = {
  raan: 'Plane change (raan)',
  'in-plane': 'Tangential (in-plane)',
  lambert: 'Two impulses (lambert)',
}

/** How far a correction turns Ω, as a fact to show, if it does. */
export function effectOf({ kind, raanShiftDeg }: CampaignReport): Record<string, string> {
  return kind === 'in-plane' ? {} : { ΔΩ: `${signed(raanShiftDeg, 2)}°` }
}

/** The deviation that the plan holds: the ground track's, or else that from the slot. */
export function heldBy({ scenario: { box } }: PlanReport): {
  quantity: 'trackDeg' | 'phaseDeg'
  name: string
  box?: number
} {
  return box.trackDeg
    ? { quantity: 'trackDeg', name: 'Track, east', box: box.trackDeg }
    : { quantity: 'phaseDeg', name: 'Ahead of slot', box: box.alongTrackDeg }
}
