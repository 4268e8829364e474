/** What a plan for a low orbit says about drag. */
import type { Warning } from '../../../shared/plan'
import { listed } from '../../../shared/wording'
import { EARTH, isLow } from '../../astro/environment/earth'
import { dragOf } from '../../astro/forces/drag'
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

/** For real satellites whose drag neither the data nor the operator has given. */
export function assumedDrag({ scenario }: PlanDraft): Warning | null {
  const { fleet = [], spacecraft } = scenario.source
  if (spacecraft.dragAreaM2 !== undefined) return null
  const { forces } = scenario.propagatorOf()
  const unknown = fleet
    .filter(({ dragCoefficient }) => dragCoefficient === undefined)
    .map(({ satellite }) => satellite)
    .filter((satellite) => decays(scenario.slotOf(satellite), forces))
  if (unknown.length === 0) return null
  const { dragCoefficient, dragAreaM2 } = dragOf(forces.body)
  return {
    code: 'assumed-drag',
    severity: 'caution',
    satellites: unknown,
    message: `The data do not give the drag of ${listed(unknown)}, so it is that of ${dragAreaM2} m² and ${forces.body.massKg} kg, with a coefficient of ${dragCoefficient}.`,
    advice:
      'The Δv against drag is in proportion, and may be several times out. Enter the real mass and drag area in the scenario.',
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
      ? ' If burns were missed, see in the Deviations view whether later ones bring it back.'
      : ''
  const cause = strategy.trim
    ? 'Corrections at a fixed interval cannot follow the drag'
    : 'Drag lowers the orbit, and without trims nothing raises it'
  return `${cause}. Use the in-plane strategy, which times its burns by the drag.${replanned}`
}
