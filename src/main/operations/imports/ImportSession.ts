import { randomUUID } from 'node:crypto'
import type { RequestOf } from '../../../shared/api'
import { InputError } from '../../../shared/InputError'
import type { FleetProposal, ImportOutcome, ImportPreview } from '../../../shared/tracking'
import type { JobOptions } from '../../jobs/job'
import type { Workspace } from '../../store/Workspace'
import type { JobSlot } from '../session/JobSlot'
import type { SlotSource } from './chooseSlots'
import { createFleet } from './createFleet'
import { ImportBatch, latestObservable } from './ImportBatch'
import {
  addToFleet,
  archivedFleetNote,
  findFleetFor,
  planNewFleet,
  previewImport,
  storeFleet,
} from './importOrbits'
import type { FitCache } from './refit'
import { rosterOf } from './roster'

/** What an import needs of the workstation. */
interface ImportHost {
  readonly workspace: Workspace
  readonly job: JobSlot
  change<T>(title: string, work: (options: JobOptions) => Promise<T>): Promise<T>
}

/** Holds a console's files between their preview and their import, so that they are sent and read once. */
export class ImportSession {
  private pending: {
    readonly token: string
    readonly batch: ImportBatch
    readonly fits: FitCache
  } | null = null

  constructor(private readonly station: ImportHost) {}

  preview({ files }: RequestOf<'import.preview'>): Promise<ImportPreview> {
    return this.station.job.run('Reading orbit files', async (options) => {
      const raw = files.map(({ fileName, base64 }) => ({
        name: fileName,
        bytes: Buffer.from(base64, 'base64'),
      }))
      const { workspace } = this.station
      const batch = await ImportBatch.read(raw, options, latestObservable())
      const fleet = findFleetFor(workspace, batch)
      this.pending = { token: randomUUID(), batch, fits: new Map() }
      const preview = previewImport(batch, fleet && workspace.tracked(fleet.id))
      const archived = fleet ? null : archivedFleetNote(workspace, batch)
      const notes = archived ? [archived, ...preview.notes] : preview.notes
      return { token: this.pending.token, ...preview, notes }
    })
  }

  /** The new fleet that `commit` would make of the same request. Its fits are kept for that. */
  structure(request: RequestOf<'import.structure'>): Promise<FleetProposal> {
    const { batch, fits, source } = this.newFleetOf(request)
    return this.station.job.run('Finding planes and slots', async (options) => {
      const { scenario, updates } = await createFleet(batch, source, request, options, fits)
      const { satellites, planes, summary } = rosterOf(updates, scenario, null)
      const { name, horizonDays, forces } = scenario
      return { name, horizonDays, forces, summary, planes, satellites }
    })
  }

  commit({ constellationId, ...request }: RequestOf<'import.commit'>): Promise<ImportOutcome> {
    const { workspace } = this.station
    const { batch, fits, source } = this.newFleetOf(request)
    return this.station.change('Importing orbits', async (options) => {
      if (constellationId !== null) {
        const known = workspace.constellation(constellationId)
        if (!known) throw InputError.at('constellationId', 'is not in this workspace')
        return addToFleet(workspace, known, batch, options)
      }
      if (request.name !== undefined) workspace.checkNameIsFree(request.name, null)
      const created = await planNewFleet(batch, source, request, options, fits)
      return storeFleet(workspace, created, request.name === undefined)
    })
  }

  private newFleetOf({ token, picked, slots }: RequestOf<'import.structure'>): {
    batch: ImportBatch
    fits: FitCache
    source: SlotSource
  } {
    const { station, pending } = this
    if (pending?.token !== token)
      throw InputError.at('', 'Other files have been read since. Choose these again.')
    const source =
      typeof slots === 'string' ? slots : station.workspace.plan(slots.planId).summary.scenario
    return { batch: pending.batch.only(picked), fits: pending.fits, source }
  }
}
