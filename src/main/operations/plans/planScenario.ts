import type { Scenario } from '../../../shared/scenario'
import { now } from '../../clock'
import { runJob, type JobOptions } from '../../jobs/job'
import { historyFrom, NO_HISTORY, type History } from '../../planning/log/history'
import type { Plan } from '../../planning/model/Plan'
import {
  planConstellation,
  type PLANNING_STEPS,
  type StepRunner,
} from '../../planning/planner/planConstellation'

/** Each step's title, and the part of the progress bar that it fills. */
const STAGES: Record<keyof typeof PLANNING_STEPS, [title: string, from: number, to: number]> = {
  surveyScenario: ['Checking the orbit', 0, 0.02],
  placeSatellite: ['Preserving the lattice', 0.02, 0.15],
  soundSatellite: ['Sounding the drift', 0.15, 0.22],
  designTransfers: ['Designing the transfers', 0.15, 0.2],
  draftSatellite: ['Finding opportunities', 0.15, 0.4],
  placeBurns: ['Fitting the constraints', 0.4, 0.45],
  simulateSatellite: ['Simulating the past', 0.15, 0.4],
  keepSatellite: ['Planning and verifying burns', 0.15, 1],
}

/** Lets `work` run planning steps on worker threads, going through them `rounds` times. */
export function withPlanner<T>(
  options: JobOptions,
  work: (run: StepRunner) => Promise<T>,
  rounds = 1,
): Promise<T> {
  let [round, reached] = [-1, 0]
  return runJob(options, (pool) =>
    work((step, items, context) => {
      const [title, least, most] = STAGES[step]
      if (step === 'surveyScenario') [round, reached] = [round + 1, 0]
      const [from, to] = [Math.max(least, reached), Math.max(most, reached)]
      const report = (fraction: number): void => {
        reached = from + fraction * (to - from)
        options.onProgress?.(title, (round + reached) / rounds)
      }
      report(0)
      return pool.map(step, items, context, report)
    }),
  )
}

/** A real fleet cannot burn in the past. An ideal lattice is planned from its epoch, whenever that is. */
export function firstHistory(scenario: Scenario): History {
  return scenario.fleet ? historyFrom(now(), scenario) : NO_HISTORY
}

export function planFirstRevision(scenario: Scenario, options: JobOptions): Promise<Plan> {
  return withPlanner(options, (run) => planConstellation(scenario, run, firstHistory(scenario)))
}

/** A study from the epoch on, with no regard for the clock or any log. */
export function planScenario(scenario: Scenario, options: JobOptions = {}): Promise<Plan> {
  return withPlanner(options, (run) => planConstellation(scenario, run))
}
