import { InputError, type Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import type { ScenarioCheck } from '../../../shared/views'
import type { WorkerPool } from '../../jobs/WorkerPool'
import { NO_HISTORY, type History } from '../../planning/log/History'
import { previewScenario } from '../../planning/planner/preview'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import type { Workspace } from '../../store/Workspace'
import { Fleet } from './Fleet'
import { firstHistory, withPlanner } from './planScenario'
import { historyOf, isSimulatedAgain, retractedSimulation } from './replan'

/** Answers about a scenario that is still being typed. */
export class DraftChecks {
  private running: { readonly draft: string; readonly controller: AbortController } | null = null

  constructor(
    private readonly workspace: Workspace,
    private readonly pool: WorkerPool,
  ) {}

  /** @throws InputError if a field is at fault, or the name is taken. */
  accept(draft: unknown, constellationId: number | null): Scenario {
    const scenario = checkScenario(draft)
    this.workspace.checkNameIsFree(scenario.name, constellationId)
    return scenario
  }

  /** The problems that propagating one satellite reveals. It cancels the preview of any other draft. */
  async validate(draft: unknown, constellationId: number | null): Promise<readonly Problem[]> {
    if (this.running?.draft !== JSON.stringify(draft)) this.cancel()
    try {
      const scenario = this.accept(draft, constellationId)
      this.historyFor(scenario, constellationId)
      await this.pool.run('surveyScenario', scenario, undefined)
      return []
    } catch (error) {
      return problemsOf(error)
    }
  }

  /** What is wrong with a draft, or else what its plan would look like. This flies the fleet. */
  async check(draft: unknown, constellationId: number | null): Promise<ScenarioCheck> {
    const controller = new AbortController()
    this.running = { draft: JSON.stringify(draft), controller }
    try {
      const scenario = this.accept(draft, constellationId)
      const history = this.historyFor(scenario, constellationId)
      const preview = await withPlanner({ signal: controller.signal }, (run) =>
        previewScenario(resolveScenario(scenario), run, history),
      )
      return { problems: [], preview }
    } catch (error) {
      return { problems: problemsOf(error), preview: null }
    }
  }

  cancel(): void {
    this.running?.controller.abort()
  }

  /** @throws InputError if the log leaves no room for the scenario. */
  private historyFor(scenario: Scenario, constellationId: number | null): History {
    const known = this.workspace.constellation(constellationId)
    if (!known) return firstHistory(scenario)
    const fleet = Fleet.of(this.workspace, known.planId)
    const history = historyOf(fleet, scenario, retractedSimulation(fleet, scenario))
    return isSimulatedAgain(fleet, scenario) ? NO_HISTORY : history
  }
}

function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof InputError) return error.problems
  throw error
}
