import { InputError } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { describeReentry, ReentryError } from '../../astro/propagation/ReentryError'
import type { Step } from '../model/Step'
import { resolveScenario } from '../scenario/resolveScenario'
import { PROBE_DRAG } from '../slots/dragSurvey'
import { STRATEGIES, strategyOf } from '../strategies/strategyTable'
import { DRAFT_SATELLITE, PLACE_BURNS } from './fitConstraints'
import { PLACE_SATELLITE } from './placeFleet'
import { PLAN_SATELLITE } from './planSatellite'
import { SIMULATE_SATELLITE } from './simulation'
import { SURVEY } from './survey'

const STEPS: readonly Step[] = [
  SURVEY,
  PLACE_SATELLITE,
  PROBE_DRAG,
  PLACE_BURNS,
  DRAFT_SATELLITE,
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
  try {
    return step.perform(item as never, resolveScenario(scenario), context as never)
  } catch (error) {
    if (!(error instanceof ReentryError) || !step.satelliteOf) throw error
    const advice = strategyOf(scenario.strategy).turnsPlane
      ? 'Use the in-plane strategy, which makes up the drag, or raise the orbit, or end the plan before then.'
      : 'The burns are too late or too weak to make up the drag. Raise the orbit or the thrust, or let the burns begin earlier.'
    const id = step.satelliteOf(item as never)
    throw InputError.at('', `${id} ${describeReentry(error.epoch)}. ${advice}`)
  }
}
