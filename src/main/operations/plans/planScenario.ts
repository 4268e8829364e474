import type { Scenario } from '../../../shared/scenario'
import { now } from '../../clock'
import { runJob, type JobOptions } from '../../jobs/job'
import { NO_HISTORY, type History } from '../../planning/log/History'
import { historyFrom } from '../../planning/log/readHistory'
import type { Plan } from '../../planning/model/Plan'
import type { StepRunner } from '../../planning/model/Step'
import { planConstellation } from '../../planning/planner/planConstellation'
import { SURVEY } from '../../planning/planner/survey'
import { resolveScenario } from '../../planning/scenario/resolveScenario'

/** Lets `work` run planning steps on worker threads, going through them `rounds` times. */
export function withPlanner<T>(
  options: JobOptions,
  work: (run: StepRunner) => Promise<T>,
  rounds = 1,
): Promise<T> {
  let [round, reached] = [-1, 0]
  return runJob(options, (pool) =>
    work((step, items, { source: scenario }, context) => {
      const { title, progress } = step
      if (title === SURVEY.title) [round, reached] = [round + 1, 0]
      const [from, to] = progress.map((bound) => Math.max(bound, reached))
      const report = (fraction: number): void => {
        reached = from + fraction * (to - from)
        options.onProgress?.(title, (round + reached) / rounds)
      }
      report(0)
      const results = pool.map('performStep', items, { title, scenario, context }, report)
      return results as Promise<ReturnType<typeof step.perform>[]>
    }),
  )
}

/** A real fleet cannot burn in the past. An ideal lattice is planned from its epoch, whenever that is. */
export function firstHistory(scenario: Scenario): History {
  return scenario.fleet ? historyFrom(now(), resolveScenario(scenario)) : NO_HISTORY
}

export function planFirstRevision(scenario: Scenario, options: JobOptions): Promise<Plan> {
  return planScenario(scenario, options, firstHistory(scenario))
}

/** With no `history`, a study from the epoch on that has no regard for the clock or any log. */
export function planScenario(
  scenario: Scenario,
  options: JobOptions = {},
  history = NO_HISTORY,
): Promise<Plan> {
  return withPlanner(options, (run) => planConstellation(resolveScenario(scenario), run, history))
}
