/** Planning as the command line asks for it: from a file, into a workspace, or both. */
import { existsSync } from 'node:fs'
import type { PlanChanges } from '../../../shared/operations'
import type { BurnReport, PlanReport } from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import type { ConstellationEntry } from '../../../shared/views'
import { norm } from '../../astro/math/vector'
import { now } from '../../clock'
import { reportBurn, reportPlan } from '../../formats/exports/planReport'
import { JsonFile } from '../../formats/text/JsonFile'
import { readTextFile } from '../../formats/text/TextFile'
import type { JobOptions } from '../../jobs/job'
import type { Plan } from '../../planning/model/Plan'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { vetWorkspace } from '../../store/vetWorkspace'
import { Workspace } from '../../store/Workspace'
import { chooseConstellation, usingWorkspace } from '../session/workspaceFiles'
import { clockWarnings, currentWarnings } from '../views/currentWarnings'
import { changesOf } from '../views/fleetViews'
import { Fleet } from './Fleet'
import { planFirstRevision, planScenario } from './planScenario'
import { planInto } from './replan'

export interface Planned extends PlanReport {
  /** Null when no workspace was given. */
  readonly revision: number | null
  /** Those that the plan flies: none that is cancelled or failed. */
  readonly burns: readonly BurnReport[]
  readonly changes: PlanChanges | null
}

/** Whatever `work` finds wrong with the scenario is reported at its line in the file. */
export async function withScenarioFile<T>(
  path: string,
  work: (scenario: Scenario) => Promise<T>,
): Promise<T> {
  const file = new JsonFile(readTextFile(path))
  const scenario = file.read(checkScenario)
  try {
    return await work(scenario)
  } catch (error) {
    throw file.locate(error)
  }
}

export function planFile(
  scenarioPath: string,
  workspacePath: string | undefined,
  options: JobOptions,
): Promise<Planned> {
  return withScenarioFile(scenarioPath, async (scenario) => {
    if (workspacePath === undefined) return unstored(await planScenario(scenario, options))
    if (existsSync(workspacePath)) {
      return usingWorkspace(workspacePath, async (workspace) => {
        const { id = null } =
          workspace.constellations().find(({ name }) => name === scenario.name) ?? {}
        return stored(workspace, await planInto(workspace, scenario, id, options))
      })
    }
    // A new workspace is made only once there is a plan to put in it.
    vetWorkspace(workspacePath)
    const plan = await planFirstRevision(scenario, options)
    Workspace.open(workspacePath).close()
    return usingWorkspace(workspacePath, async (workspace) =>
      stored(workspace, await workspace.write(() => workspace.savePlan(plan))),
    )
  })
}

/** Plans a stored constellation again, from the inputs of its latest revision and its log. */
export function replanWorkspace(
  workspacePath: string,
  name: string | undefined,
  options: JobOptions,
): Promise<Planned> {
  return usingWorkspace(workspacePath, async (workspace) => {
    const { id, planId } = chooseConstellation(workspace, name)
    const scenario = checkScenario(workspace.plan(planId).summary.scenario)
    return stored(workspace, await planInto(workspace, scenario, id, options))
  })
}

function stored(workspace: Workspace, { planId, revision }: ConstellationEntry): Planned {
  const fleet = Fleet.of(workspace, planId)
  const burns = fleet.burns().filter(({ status }) => status !== 'cancelled' && status !== 'failed')
  return {
    revision,
    ...reportPlan(fleet.plan.summary),
    warnings: [...currentWarnings(fleet), ...fleet.plan.summary.warnings],
    burns,
    changes: changesOf(workspace, planId),
  }
}

function unstored(plan: Plan): Planned {
  const at = now()
  const burns = plan.burns.map((burn) =>
    reportBurn(burn, plan, {
      status: 'planned',
      overdue: burn.epoch < at,
      lapsed: false,
      simulated: false,
      commandedDeltaVMps: norm(burn.deltaVGcrfMps),
    }),
  )
  const warnings = [...clockWarnings(plan), ...plan.warnings]
  return { revision: null, ...reportPlan(plan), warnings, burns, changes: null }
}
