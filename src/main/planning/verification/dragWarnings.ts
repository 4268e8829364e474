/** What a plan for a low orbit says about drag. */
import type { Warning } from '../../../shared/plan'
import { EARTH, isLow } from '../../astro/environment/earth'
import { maximum } from '../../astro/math/statistics'
import type { PlanDraft } from '../model/Plan'
import { decays } from '../slots/withoutDrag'
import { strategyOf } from '../strategies/strategyTable'

export function noDrag({ scenario }: PlanDraft): Warning | null {
  const perigeeKm = -maximum(
    scenario.slots,
    ({ elements }) => -elements.semiMajorAxisKm * (1 - elements.eccentricity),
  )
  if (!isLow(perigeeKm) || scenario.propagatorOf().forces.hasDrag) return null
  return {
    code: 'no-drag',
    severity: 'caution',
    message: `The perigee is ${Math.round(perigeeKm - EARTH.radiusKm)} km up, and these forces leave out drag.`,
    advice:
      'Plan with the forces full+drag. Without drag the budget is too low, and the track drifts east faster than shown.',
    epoch: null,
  }
}

/** What to do about satellites that leave their box, if corrections at a fixed interval have drag to make up. */
export function adviceUnderDrag({ scenario, lastEntryId }: PlanDraft): string | null {
  const { referenceSlot, strategy } = scenario
  if (!strategyOf(strategy).turnsPlane || !decays(referenceSlot, scenario.propagatorOf().forces))
    return null
  const replanned =
    lastEntryId > 0
      ? ' If burns were missed, see in the Lattice view whether later ones bring it back.'
      : ''
  const cause = strategy.trim
    ? 'Corrections at a fixed interval cannot follow the drag'
    : 'Drag lowers the orbit, and without trims nothing raises it'
  return `${cause}. Use the in-plane strategy, which times its burns by the drag.${replanned}`
}
