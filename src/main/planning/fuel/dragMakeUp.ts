import { DAY_S } from '../../astro/time/Instant'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { effectiveAreaM2 } from '../slots/dragSurvey'
import type { Slot } from '../slots/Slot'
import type { PlanEnd } from '../strategies/Strategy'
import { strategyOf } from '../strategies/strategyTable'
import type { Extrapolation } from './outlook'

/**
 * The cost of going on past the plan's end, if drag goes on at the plan's mean. Plane changes come on
 * top of it, while tangential burns are mostly that same make-up.
 */
export function withDragMakeUp(
  upkeep: Extrapolation | null,
  { last, schedule: { dragPa, end } }: PlanEnd,
  scenario: ResolvedScenario,
  { id }: Slot,
): Extrapolation | null {
  if (!dragPa) return upkeep
  const { body } = scenario.forceSpecOf(id)
  // The mean mass while the tank empties.
  const massKg = ((last.massKg ?? body.massKg) + scenario.spacecraftOf(id).dryMassKg) / 2
  const dragMps2 = (dragPa * effectiveAreaM2(body)) / massKg
  const daily = { epoch: end, intervalS: DAY_S, deltaVMps: dragMps2 * DAY_S }
  if (!upkeep) return dragMps2 > 0 ? daily : null
  const dragMps = dragMps2 * upkeep.intervalS
  if (strategyOf(scenario.strategy).turnsPlane)
    return { ...upkeep, deltaVMps: upkeep.deltaVMps + dragMps }
  return upkeep.deltaVMps > dragMps ? upkeep : daily
}
