import type { CampaignReport, PlanReport } from '../../../shared/plan'
import { signed } from './format'

/** How far a correction turns Ω, as a fact to show, if it does. */
export function effectOf({ raanShiftDeg }: CampaignReport): Record<string, string> {
  return raanShiftDeg === 0 ? {} : { ΔΩ: `${signed(raanShiftDeg, 2)}°` }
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
