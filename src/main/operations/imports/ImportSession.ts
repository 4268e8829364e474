import { randomUUID } from 'node:crypto'
import type { RequestOf } from '../../../shared/api'
import { InputError } from '../../../shared/InputError'
import type { ImportOutcome, ImportPreview } from '../../../shared/tracking'
import { partOf, type JobOptions } from '../../jobs/job'
import type { Workspace } from '../../store/Workspace'
import { planFirstRevision } from '../plans/planScenario'
import type { JobSlot } from '../session/JobSlot'
import { ImportBatch, latestObservable } from './ImportBatch'
import {
  addToFleet,
  archivedFleetNote,
  createFleet,
  findFleetFor,
  previewImport,
  storeFleet,
  withFreeName,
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

  commit({
    token,
    picked,
    constellationId,
    slots,
    ...fleet
  }: RequestOf<'import.commit'>): Promise<ImportOutcome> {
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
      const created = withFreeName(
        await createFleet(batch, source, fleet, partOf(options, 0, 0.3)),
        workspace,
      )
      return storeFleet(
        workspace,
        created,
        await planFirstRevision(created.scenario, partOf(options, 0.3, 1)),
      )
    })
  }
}
