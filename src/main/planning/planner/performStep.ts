import type { Scenario } from '../../../shared/scenario'
import type { Step } from '../model/Step'
import { resolveScenario } from '../scenario/resolveScenario'
import { PROBE_DRAG } from '../slots/dragSurvey'
import { STRATEGIES } from '../strategies/strategyTable'
import { DRAFT_SATELLITE, PLACE_BURNS } from './fitConstraints'
import { namingReentry } from './namingReentry'
import { PLACE_SATELLITE } from './placeFleet'
import { PLAN_SATELLITE } from './planSatellite'
import { SIMULATE_SATELLITE } from './simulation'
import { SURVEY } from './survey'

const STEPS: readonly Step[] = [
  SURVEY,
  namingReentry(PLACE_SATELLITE, (slot) => slot),
  PROBE_DRAG,
  PLACE_BURNS,
  ...[DRAFT_SATELLITE, PLAN_SATELLITE, SIMULATE_SATELLITE].map((step) =>
    namingReentry(step, ({ slot }) => slot),
  ),
  ...Object.values(STRATEGIES).flatMap(({ steps }) => steps ?? []),
]

/** A worker's end of a `StepRunner`. */
export function performStep(
  item: unknown,
  { title, scenario, context }: { title: string; scenario: Scenario; context: unknown },
): unknown {
  const step = STEPS.find((each) => each.title === title)
  if (!step) throw new Error(`The step "${title}" is not registered`)
  return step.perform(item as never, resolveScenario(scenario), context as never)
}
