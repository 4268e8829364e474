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

/** What to do about satellites that leave their box, if they have drag to make up. */
export function adviceUnderDrag({ scenario, lastEntryId, burns }: PlanDraft): string | null {
  const { referenceSlot, strategy, constraints } = scenario
  if (!decays(referenceSlot, scenario.propagatorOf().forces)) return null
  const replanned =
    lastEntryId > 0
      ? ' If burns were missed, see in the Lattice view whether later ones bring it back.'
      : ''
  if (strategyOf(strategy).turnsPlane) {
    const cause = strategy.trim
      ? 'Corrections at a fixed interval cannot follow the drag'
      : 'Drag lowers the orbit, and without trims nothing raises it'
    return `${cause}. Use the in-plane strategy, which times its burns by the drag.${replanned}`
  }
  if (burns.some(({ conflicts }) => conflicts.some(({ rule }) => rule === 'thrust')))
    return `The thruster cannot keep up with the drag. Raise the thrust or the orbit.${replanned}`
  const isHeldUp =
    constraints.blackouts.length > 0 || burns.some(({ conflicts }) => conflicts.length > 0)
  const remedy = isHeldUp
    ? 'Ease the constraints that keep burns from their times, or widen the box'
    : "Widen the box, which must also hold the orbit's periodic terms, or lower the thruster's smallest impulse"
  return `Drag carries a satellite out between burns. ${remedy}.${replanned}`
}
