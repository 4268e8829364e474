import { existsSync, mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import type { AppEvent } from '../../../shared/api'
import { CancelledError, messageOf } from '../../../shared/Failure'
import { InputError } from '../../../shared/InputError'
import type { ConstellationEntry, WorkspaceSummary } from '../../../shared/views'
import { nowMs } from '../../clock'
import { defaultWorkspacePath } from '../../installation'
import type { JobOptions } from '../../jobs/job'
import { WorkerPool } from '../../jobs/WorkerPool'
import { log } from '../../log'
import { vetWorkspace } from '../../store/vetWorkspace'
import { Workspace } from '../../store/Workspace'
import { WorkspaceLock } from '../../store/WorkspaceLock'
import { ImportSession } from '../imports/ImportSession'
import { amendLog, defaultOperator, type Amendment } from '../ledger/amendLog'
import { DraftChecks } from '../plans/DraftChecks'
import { Fleet } from '../plans/Fleet'
import { planInto } from '../plans/replan'
import { planSample } from '../plans/sample'
import { Studies } from '../plans/Studies'
import { FlightViews } from '../views/FlightViews'
import { JobSlot } from './JobSlot'

/** How often the workspace is checked for changes made by another process. */
const WATCH_INTERVAL_MS = 1000

export interface StationOptions {
  /** Gives the sample to a workspace that is new, or is the default one and unused. */
  readonly sample: boolean
  /** Only a host with a browser engine of its own has this. */
  readonly printPdf?: (html: string) => Promise<Uint8Array>
}

/** An open workspace and the work going on in it: what stands behind one console. */
export class Workstation {
  readonly job = new JobSlot((job) => this.announce({ type: 'job', job }))
  readonly imports = new ImportSession(this)
  readonly studies = new Studies(this.job)
  /** Apart from any job's threads, so that the views stay live while one runs. */
  readonly viewPool = new WorkerPool(1)

  readonly drafts: DraftChecks

  private readonly listeners = new Set<(event: AppEvent) => void>()
  private readonly watcher: NodeJS.Timeout

  private constructor(
    readonly workspace: Workspace,
    private readonly lock: WorkspaceLock,
    readonly printPdf: StationOptions['printPdf'],
  ) {
    this.drafts = new DraftChecks(workspace, this.viewPool)
    let seen = workspace.outsideChanges()
    this.watcher = setInterval(() => {
      if (seen === workspace.outsideChanges()) return
      seen = workspace.outsideChanges()
      this.announce({ type: 'workspace-changed' })
    }, WATCH_INTERVAL_MS)
  }

  /** @throws InputError if the workspace is refused, or open in another console. */
  static open(path: string, { sample, printPdf }: StationOptions): Workstation {
    const isDefault = path === defaultWorkspacePath()
    if (isDefault) mkdirSync(dirname(path), { recursive: true })
    const isNew = !existsSync(path)
    if (isNew) vetWorkspace(path)
    const lock = new WorkspaceLock(path)
    try {
      const station = new Workstation(Workspace.open(path), lock, printPdf)
      if (sample && station.workspace.isUnused() && (isNew || isDefault)) void station.planSample()
      return station
    } catch (error) {
      lock.release()
      throw error
    }
  }

  describe(): WorkspaceSummary {
    const { workspace, job } = this
    const all = workspace.constellations()
    return {
      path: workspace.path,
      constellations: all.filter(({ isArchived }) => !isArchived),
      archived: all.filter(({ isArchived }) => isArchived),
      job: job.progress,
      operator: defaultOperator(),
      canMakePdf: this.printPdf !== undefined,
    }
  }

  /** Plans and stores a new revision of a constellation, or with a null id a new constellation. */
  plan(draft: unknown, constellationId: number | null): Promise<ConstellationEntry> {
    const scenario = this.drafts.accept(draft, constellationId)
    return this.change(`Planning ${scenario.name}`, (options) =>
      planInto(this.workspace, scenario, constellationId, options),
    )
  }

  /** Runs a job that stores something. */
  change<T>(title: string, work: (options: JobOptions) => Promise<T>): Promise<T> {
    return this.job.run(title, (options) => this.announcing(work(options)))
  }

  /** Tells the console once a write to the workspace is done. */
  async announcing<T>(write: Promise<T>): Promise<T> {
    const result = await write
    this.announce({ type: 'workspace-changed' })
    return result
  }

  /** Adds to the log, unless the plan that the operator was looking at has been superseded. */
  amend<T>(
    planId: number,
    decide: (fleet: Fleet) => Amendment<T>,
    { dryRun = false } = {},
  ): Promise<T> {
    const { id } = this.workspace.constellationOf(planId)
    const amended = amendLog(this.workspace, id, () => decide(this.latestFleet(planId)), { dryRun })
    return dryRun ? amended : this.announcing(amended)
  }

  fleet(planId: number): Fleet {
    return Fleet.of(this.workspace, planId)
  }

  /** Changes a real fleet's objects, which are no part of the log. */
  async revise(planId: number, work: (fleet: Fleet) => Promise<void>): Promise<null> {
    await this.announcing(work(this.latestFleet(planId)))
    return null
  }

  /** @throws InputError if the plan has been superseded. */
  latestFleet(planId: number): Fleet {
    const fleet = this.fleet(planId)
    if (fleet.constellation.planId === planId) return fleet
    throw InputError.at(
      '',
      'The plan has been revised meanwhile. Look at the new revision, and try again.',
    )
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
    this.drafts.cancel()
    this.studies.close()
    this.viewPool.close()
    this.workspace.close()
    this.lock.release()
  }

  private async planSample(): Promise<void> {
    try {
      await this.change('Planning the sample', (options) =>
        planSample(this.workspace, nowMs(), options),
      )
    } catch (error) {
      if (error instanceof CancelledError) return
      log.error('The sample could not be planned:', error)
      this.announce({ type: 'job-failed', message: messageOf(error) })
    }
  }

  private announce(event: AppEvent): void {
    for (const listener of this.listeners) listener(event)
  }
}
