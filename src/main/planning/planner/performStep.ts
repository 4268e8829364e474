import type { Scenario } from '../../../shared/scenario'
import type { Step } from '../model/Step'
import { resolveScenario } from '../scenario/resolveScenario'
import { STRATEGIES } from '../strategies/strategyTable'
import { DRAFT_SATELLITE, PLACE_BURNS } from './fitConstraints'
import { PREDICT } from './followSchedule'
import { PLACE_SATELLITE } from './placeFleet'
import { PLAN_SATELLITE } from './planSatellite'
import { SIMULATE_SATELLITE } from './simulation'
import { SURVEY } from './survey'

const STEPS: readonly Step[] = [
  SURVEY,
  PLACE_SATELLITE,
  PREDICT,
  DRAFT_SATELLITE,
  PLACE_BURNS,
  PLAN_SATELLITE,
  SIMULATE_SATELLITE,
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
