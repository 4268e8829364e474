import { randomUUID } from 'node:crypto'
import type { RequestOf } from '../../../shared/api'
import { InputError } from '../../../shared/InputError'
import type { ImportOutcome, ImportPreview } from '../../../shared/tracking'
import type { JobOptions } from '../../jobs/job'
import type { Workspace } from '../../store/Workspace'
import type { JobSlot } from '../session/JobSlot'
import { ImportBatch, latestObservable } from './ImportBatch'
import {
  addToFleet,
  archivedFleetNote,
  findFleetFor,
  planNewFleet,
  previewImport,
  storeFleet,
} from './importOrbits'

/** What an import needs of the workstation. */
interface ImportHost {
  readonly workspace: Workspace
  readonly job: JobSlot
  change<T>(title: string, work: (options: JobOptions) => Promise<T>): Promise<T>
}

/** Holds a console's files between their preview and their import, so that they are sent and read once. */
export class ImportSession {
  private pending: { readonly token: string; readonly batch: ImportBatch } | null = null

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
      this.pending = { token: randomUUID(), batch }
      const preview = previewImport(batch, fleet && workspace.tracked(fleet.id))
      const archived = fleet ? null : archivedFleetNote(workspace, batch)
      const notes = archived ? [archived, ...preview.notes] : preview.notes
      return { token: this.pending.token, ...preview, notes }
    })
  }

  commit(request: RequestOf<'import.commit'>): Promise<ImportOutcome> {
    const { token, picked, constellationId, slots, ...fleet } = request
    const { station, pending } = this
    const { workspace } = station
    if (pending?.token !== token)
      throw InputError.at('', 'Other files have been read since. Choose these again.')
    const batch = pending.batch.only(picked)
    return station.change('Importing orbits', async (options) => {
      if (constellationId !== null) {
        const known = workspace.constellation(constellationId)
        if (!known) throw InputError.at('constellationId', 'is not in this workspace')
        return addToFleet(workspace, known, batch, options)
      }
      if (fleet.name !== undefined) workspace.checkNameIsFree(fleet.name, null)
      const source =
        typeof slots === 'string' ? slots : workspace.plan(slots.planId).summary.scenario
      const created = await planNewFleet(batch, source, fleet, options)
      return storeFleet(workspace, created, fleet.name === undefined)
    })
  }
}
