import { DAY_S } from '../../astro/time/Instant'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { effectiveAreaM2 } from '../slots/dragSurvey'
import type { Slot } from '../slots/Slot'
import type { PlanEnd } from '../strategies/Strategy'
import type { Extrapolation } from './outlook'

/** The cost of going on past the plan's end: `upkeep`, which leaves drag out, and the drag. */
export function withDragMakeUp(
  upkeep: Extrapolation | null,
  { last, schedule: { drag, end } }: PlanEnd,
  scenario: ResolvedScenario,
  { id }: Slot,
): Extrapolation | null {
  if (!drag) return upkeep
  const { body } = scenario.forceSpecOf(id)
  // The mean mass while the tank empties.
  const massKg = ((last.massKg ?? body.massKg) + scenario.spacecraftOf(id).dryMassKg) / 2
  const dragMps2 = ((drag.meanPa.get(id) ?? 0) * effectiveAreaM2(body)) / massKg
  if (!(dragMps2 > 0)) return upkeep
  const share = { meanMps2: dragMps2, trend: drag.trend }
  const daily = { epoch: end, intervalS: DAY_S, deltaVMps: dragMps2 * DAY_S, drag: share }
  if (!upkeep) return daily
  const dragMps = dragMps2 * upkeep.intervalS
  return { ...upkeep, deltaVMps: upkeep.deltaVMps + dragMps, drag: share }
}
