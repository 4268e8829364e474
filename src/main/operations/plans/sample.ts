import galileo from '../../../../resources/scenarios/galileo-27.json'
import type { Scenario } from '../../../shared/scenario'
import type { ConstellationEntry } from '../../../shared/views'
import { DAY_MS, DAY_S, fromUnixMs } from '../../astro/time/Instant'
import type { JobOptions } from '../../jobs/job'
import type { NewEntry } from '../../planning/log/Entry'
import type { Plan } from '../../planning/model/Plan'
import type { StepRunner } from '../../planning/model/Step'
import { planConstellation } from '../../planning/planner/planConstellation'
import { simulatePast } from '../../planning/planner/simulation'
import { surveyScenario } from '../../planning/planner/survey'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { intervalOf } from '../../planning/scheduling/schedule'
import type { Workspace } from '../../store/Workspace'
import { withPlanner } from './planScenario'

/** How the sample opens: with this many corrections flown, and the next this many days away. */
const CORRECTIONS_BEHIND = 3
const DAYS_TO_NEXT = 14

/** The paper's constellation, started long enough ago to have a past and a correction coming up. */
export function sampleScenario(nowMs: number): Scenario {
  const scenario = resolveScenario(checkScenario(galileo))
  const intervalDays = (intervalOf(scenario, surveyScenario(scenario).driftRadPerS) ?? 0) / DAY_S
  const ageDays = (CORRECTIONS_BEHIND + 1) * intervalDays - DAYS_TO_NEXT
  const midnightMs = Math.round(nowMs / DAY_MS - ageDays) * DAY_MS
  return checkScenario({ ...galileo, epoch: new Date(midnightMs).toISOString() })
}

/** Stores the sample as first planned, the simulated flight of its past, and the plan that follows. */
export async function planSample(
  workspace: Workspace,
  nowMs: number,
  options: JobOptions,
): Promise<void> {
  const scenario = resolveScenario(sampleScenario(nowMs))
  const planTwice = async (run: StepRunner): Promise<[Plan, NewEntry[], Plan]> => {
    const first = await planConstellation(scenario, run)
    const { flown, history } = await simulatePast(scenario, fromUnixMs(nowMs), run)
    return [first, flown, await planConstellation(scenario, run, history)]
  }
  const [first, flown, second] = await withPlanner(options, planTwice, 3)
  await workspace.write(() => {
    const { id } = workspace.savePlan(first)
    saveWithSimulation(workspace, second, flown, id)
  })
}

/** The entries refer to the plan that takes them in, since some of the trims first appear in it. */
export function saveWithSimulation(
  workspace: Workspace,
  plan: Plan,
  flown: readonly NewEntry[],
  constellationId: number,
): ConstellationEntry {
  const lastEntryId = workspace.lastEntryId() + flown.length
  const saved = workspace.savePlan({ ...plan, lastEntryId }, constellationId)
  workspace.append(
    constellationId,
    flown.map((entry) => ({ ...entry, planId: saved.planId })),
  )
  return saved
}
