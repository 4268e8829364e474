import { existsSync, mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import type { AppEvent } from '../../shared/api'
import { CancelledError, messageOf } from '../../shared/Failure'
import { InputError } from '../../shared/InputError'
import type { ConstellationEntry, ScenarioCheck, WorkspaceSummary } from '../../shared/views'
import type { Scenario } from '../../shared/scenario'
import { defaultWorkspacePath } from '../installation'
import { WorkerPool } from '../jobs/WorkerPool'
import { checkScenario } from '../planning/checkScenario'
import { vetWorkspace } from '../store/vetWorkspace'
import { Workspace } from '../store/Workspace'
import { WorkspaceLock } from '../store/WorkspaceLock'
import { FlightViews } from './FlightViews'
import { JobSlot } from './JobSlot'
import { planScenario } from './planScenario'
import { sampleScenario } from './sample'

const WATCH_INTERVAL_MS = 1000

/** An open workspace and the work going on in it: what stands behind one console. */
export class Workstation {
  readonly job = new JobSlot((job) => this.announce({ type: 'job', job }))

  private readonly listeners = new Set<(event: AppEvent) => void>()
  /** Apart from any job's threads, so that the views stay live while one runs. */
  private readonly viewPool = new WorkerPool(1)
  private readonly watcher: NodeJS.Timeout

  private constructor(
    readonly workspace: Workspace,
    private readonly lock: WorkspaceLock,
  ) {
    let seen = workspace.outsideChanges()
    this.watcher = setInterval(() => {
      if (seen === workspace.outsideChanges()) return
      seen = workspace.outsideChanges()
      this.announce({ type: 'workspace-changed' })
    }, WATCH_INTERVAL_MS)
  }

  /**
   * With `sample`, a workspace that is new, or the default one while empty, gets the sample.
   * @throws InputError if the workspace is refused, or open in another console.
   */
  static open(path: string, { sample }: { readonly sample: boolean }): Workstation {
    const isDefault = path === defaultWorkspacePath()
    if (isDefault) mkdirSync(dirname(path), { recursive: true })
    const isNew = !existsSync(path)
    if (isNew) vetWorkspace(path)
    const lock = new WorkspaceLock(path)
    try {
      const station = new Workstation(Workspace.open(path), lock)
      const isEmpty = station.workspace.constellations().length === 0
      if (sample && isEmpty && (isNew || isDefault)) void station.planSample()
      return station
    } catch (error) {
      lock.release()
      throw error
    }
  }

  describe(): WorkspaceSummary {
    const { workspace, job } = this
    return { path: workspace.path, constellations: workspace.constellations(), job: job.progress }
  }

  /** What is wrong with a draft scenario, or else what its plan would look like. */
  async check(draft: unknown, constellationId: number | null): Promise<ScenarioCheck> {
    try {
      const scenario = this.accept(draft, constellationId)
      const { preview } = await this.viewPool.run('surveyScenario', scenario, undefined)
      return { problems: [], preview }
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems, preview: null }
      throw error
    }
  }

  /** Plans and stores a new revision of a constellation, or with a null id a new constellation. */
  plan(draft: unknown, constellationId: number | null): Promise<ConstellationEntry> {
    const scenario = this.accept(draft, constellationId)
    return this.job.run(`Planning ${scenario.name}`, async (options) => {
      const stored = this.workspace.savePlan(await planScenario(scenario, options), constellationId)
      this.announce({ type: 'workspace-changed' })
      return stored
    })
  }

  flightViews(planId: number): FlightViews {
    return new FlightViews(this.workspace.plan(planId), this.viewPool)
  }

  /** Returns the way to stop listening. */
  listen(listener: (event: AppEvent) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  close(): void {
    this.listeners.clear()
    clearInterval(this.watcher)
    this.job.cancel()
    this.viewPool.close()
    this.workspace.close()
    this.lock.release()
  }

  private accept(draft: unknown, constellationId: number | null): Scenario {
    const scenario = checkScenario(draft)
    this.workspace.checkNameIsFree(scenario.name, constellationId)
    return scenario
  }

  private async planSample(): Promise<void> {
    try {
      await this.plan(sampleScenario(Date.now()), null)
    } catch (error) {
      if (error instanceof CancelledError) return
      this.announce({ type: 'job-failed', message: messageOf(error) })
    }
  }

  private announce(event: AppEvent): void {
    for (const listener of this.listeners) listener(event)
  }
}
