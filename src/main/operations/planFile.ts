/** Planning as the command line asks for it: from a file, into a workspace, or both. */
import { existsSync } from 'node:fs'
import { InputError } from '../../shared/InputError'
import type { ConstellationEntry } from '../../shared/views'
import { JsonFile } from '../formats/JsonFile'
import { readTextFile } from '../formats/text'
import type { JobOptions } from '../jobs/job'
import { checkScenario } from '../planning/checkScenario'
import type { Plan } from '../planning/Plan'
import { vetWorkspace } from '../store/vetWorkspace'
import { Workspace } from '../store/Workspace'
import { planScenario } from './planScenario'

export interface Planned {
  readonly plan: Plan
  /** Null when no workspace was given. */
  readonly stored: ConstellationEntry | null
}

/** The workspace is vetted before the work and opened after it, so a failure creates nothing. */
export async function planFile(
  scenarioPath: string,
  workspacePath: string | undefined,
  options: JobOptions,
): Promise<Planned> {
  const file = new JsonFile(readTextFile(scenarioPath))
  const scenario = file.read(checkScenario)
  if (workspacePath !== undefined) vetWorkspace(workspacePath)
  const plan = await planScenario(scenario, options).catch((error: unknown) => {
    throw file.locate(error)
  })
  if (workspacePath === undefined) return { plan, stored: null }
  return usingWorkspace(workspacePath, (workspace) => ({ plan, stored: workspace.savePlan(plan) }))
}

/** Plans a stored constellation again from the inputs of its latest revision. */
export async function replanWorkspace(
  workspacePath: string,
  name: string | undefined,
  options: JobOptions,
): Promise<Planned> {
  if (!existsSync(workspacePath)) {
    throw InputError.inFile(
      workspacePath,
      'there is no such workspace; give a scenario to start one',
    )
  }
  return usingWorkspace(workspacePath, async (workspace) => {
    const { id, planId } = chooseConstellation(workspace, name)
    const plan = await planScenario(checkScenario(workspace.plan(planId).summary.scenario), options)
    return { plan, stored: workspace.savePlan(plan, id) }
  })
}

function chooseConstellation(workspace: Workspace, name: string | undefined): ConstellationEntry {
  const all = workspace.constellations()
  const matching = all.filter((entry) => name === undefined || entry.name === name)
  if (matching.length === 1) return matching[0]
  if (all.length === 0) {
    throw InputError.inFile(workspace.path, 'this workspace is empty; give a scenario to plan')
  }
  const names = all.map((entry) => JSON.stringify(entry.name)).join(', ')
  throw InputError.at('--constellation', `must name one of ${names}`)
}

async function usingWorkspace<T>(
  path: string,
  work: (workspace: Workspace) => T | Promise<T>,
): Promise<T> {
  const workspace = Workspace.open(path)
  try {
    return await work(workspace)
  } finally {
    workspace.close()
  }
}
