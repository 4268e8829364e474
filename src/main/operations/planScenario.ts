import type { Scenario } from '../../shared/scenario'
import { runJob, type JobOptions } from '../jobs/job'
import type { Plan } from '../planning/Plan'
import {
  planConstellation,
  type PLANNING_STEPS,
  type StepRunner,
} from '../planning/planConstellation'

/** Each step's title, and the part of the progress bar that it fills. */
const STAGES: Record<keyof typeof PLANNING_STEPS, [title: string, from: number, to: number]> = {
  surveyScenario: ['Checking the orbit', 0, 0.02],
  placeSatellite: ['Preserving the lattice', 0.02, 0.15],
  keepSatellite: ['Planning and verifying burns', 0.15, 1],
}

/** Plans on worker threads. Nothing is stored. */
export function planScenario(scenario: Scenario, options: JobOptions = {}): Promise<Plan> {
  return runJob(options, (pool) => {
    const run: StepRunner = (step, items, context) => {
      const [title, from, to] = STAGES[step]
      const report = (fraction: number): void =>
        options.onProgress?.(title, from + fraction * (to - from))
      report(0)
      return pool.map(step, items, context, report)
    }
    return planConstellation(scenario, run)
  })
}
