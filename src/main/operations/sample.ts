import galileo from '../../../resources/scenarios/galileo-27.json'
import type { Scenario } from '../../shared/scenario'
import { DAY_MS, fromUnixMs } from '../astro/time'
import type { JobOptions } from '../jobs/job'
import { checkScenario } from '../planning/checkScenario'
import { historyFor } from '../planning/log/history'
import { Logbook } from '../planning/log/Logbook'
import { layOut, planConstellation } from '../planning/planConstellation'
import { surveyScenario } from '../planning/survey'
import type { Workspace } from '../store/Workspace'
import { withPlanner } from './planScenario'

const CORRECTIONS_BEHIND = 3
const DAYS_TO_NEXT = 14

/** The paper's constellation, started long enough ago to have a past and a correction coming up. */
export function sampleScenario(nowMs: number): Scenario {
  const { intervalDays } = surveyScenario(checkScenario(galileo)).preview
  const ageDays = (CORRECTIONS_BEHIND + 1) * (intervalDays ?? 0) - DAYS_TO_NEXT
  const midnightMs = Math.round(nowMs / DAY_MS - ageDays) * DAY_MS
  return checkScenario({ ...galileo, epoch: new Date(midnightMs).toISOString() })
}

/** Stores the sample as first planned, the simulated flight of its past, and the plan that follows. */
export async function planSample(
  workspace: Workspace,
  nowMs: number,
  options: JobOptions,
): Promise<void> {
  const scenario = sampleScenario(nowMs)
  const until = fromUnixMs(nowMs)
  const { first, flown, second } = await withPlanner(
    options,
    async (run) => {
      const first = await planConstellation(scenario, run)
      const { subjects, schedule } = await layOut(scenario, run)
      const past = {
        ...schedule,
        corrections: schedule.corrections.slice(0, CORRECTIONS_BEHIND + 1),
      }
      const flown = (
        await run('simulateSatellite', subjects, { scenario, schedule: past, until })
      ).flat()
      const history = historyFor(scenario, {
        logbook: Logbook.EMPTY.with(flown),
        previous: first,
        now: until,
        overdueBurns: () => [],
        scenarioOfPlan: () => scenario,
      })
      return { first, flown, second: await planConstellation(scenario, run, history) }
    },
    3,
  )

  workspace.transact(() => {
    workspace.savePlan(first)
    // Some of the trims first appear in the second plan, so the entries refer to that one.
    const lastEntryId = workspace.lastEntryId() + flown.length
    const { id, planId } = workspace.savePlan({ ...second, lastEntryId })
    workspace.append(
      id,
      flown.sort((a, b) => a.epoch - b.epoch).map((entry) => ({ ...entry, planId })),
    )
  })
}
