import type { CampaignReport } from '../../../shared/plan'
import { signed } from './format'

/** How far a correction turns Ω, as a fact to show, if it does. */
export function effectOf({ raanShiftDeg }: CampaignReport): Record<string, string> {
  return raanShiftDeg === 0 ? {} : { 'Node shift': `${signed(raanShiftDeg, 2)}°` }
}
