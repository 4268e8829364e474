/** Brings orbit files into a fleet, or makes a new one of them. Either is stored whole or not at all. */
import { InputError } from '../../../shared/InputError'
import { freeName } from '../../../shared/names'
import type { ImportOutcome, ImportPreview, NewFleet } from '../../../shared/tracking'
import type { ConstellationEntry } from '../../../shared/views'
import { total } from '../../astro/math/statistics'
import { partOf, type JobOptions } from '../../jobs/job'
import type { Plan } from '../../planning/model/Plan'
import { dragLimitNotes } from '../../planning/tracking/fleetScenario'
import type { TrackedStore } from '../../store/TrackedStore'
import type { Workspace } from '../../store/Workspace'
import { Fleet } from '../plans/Fleet'
import { planFirstRevision } from '../plans/planScenario'
import type { SlotSource } from './chooseSlots'
import { createFleet, type UnplannedFleet } from './createFleet'
import type { ImportBatch } from './ImportBatch'
import { changesFleet, notesOf, reconcile, type ObjectUpdate } from './reconcile'
import { withFits, type FitCache } from './refit'

/** The part of a new fleet's progress bar that the fit takes. Planning has the rest. */
const FIT_SHARE = 0.3

/**
 * The real fleet that already has some of these objects, the most recently planned first. Failing
 * that, one whose satellites share a placeholder id with them, as those of one operator do.
 */
export function findFleetFor(
  workspace: Workspace,
  batch: ImportBatch,
  isArchived = false,
): ConstellationEntry | undefined {
  let related: ConstellationEntry | undefined
  for (const constellation of workspace.constellations()) {
    if (constellation.isArchived !== isArchived) continue
    const store = workspace.tracked(constellation.id)
    if (store.objects().length === 0) continue
    const updates = [...reconcile(batch.objects, store).values()]
    if (updates.some(({ known }) => known)) return constellation
    if (updates.some(({ sharesIdWith }) => sharesIdWith.length > 0)) related ??= constellation
  }
  return related
}

/** What to tell an operator who is about to start a second ledger for the same satellites. */
export function archivedFleetNote(workspace: Workspace, batch: ImportBatch): string | null {
  const archived = findFleetFor(workspace, batch, true)
  if (!archived) return null
  return `${archived.name}, which is archived, has some of these satellites. Bring it back to add to it. A new fleet would have none of its fuel history.`
}

/** With no `store`, every record is new. */
export function previewImport(
  batch: ImportBatch,
  store: TrackedStore | null = null,
): Omit<ImportPreview, 'token'> {
  const updates = reconcile(batch.objects, store)
  const { files, notes, objects } = batch.inspect((id) => updates.get(id)?.all)
  return {
    files,
    notes: [...notes, ...notesOf(updates.values())],
    constellationId: store?.constellationId ?? null,
    objects: objects.map((object) => {
      const { known = null, fresh = [] } = updates.get(object.id) ?? {}
      return { ...object, knownAs: known?.id ?? null, newRecords: fresh.length }
    }),
  }
}

/** The plan is left as it is. The next replan starts from the new orbits. */
export async function addToFleet(
  workspace: Workspace,
  constellation: ConstellationEntry,
  batch: ImportBatch,
  options: JobOptions,
): Promise<ImportOutcome> {
  const { plan, logbook } = Fleet.of(workspace, workspace.inUse(constellation.id).planId)
  const { scenario } = plan.summary
  if (!scenario.fleet) {
    throw InputError.at(
      '',
      `${constellation.name} is an ideal lattice, and takes no orbit data. Import the files as a new constellation, under another name.`,
    )
  }
  const store = workspace.tracked(constellation.id)
  const updates = [...reconcile(batch.objects, store).values()].filter(changesFleet)
  const fitted = await withFits(updates, scenario, logbook, options)
  await workspace.write(() => {
    workspace.inUse(constellation.id)
    for (const each of fitted) store.save(each, each.fresh)
    for (const { id, absorbs } of updates) {
      if (absorbs === null) continue
      if (logbook.allFor(absorbs).length > 0)
        throw InputError.at(
          '',
          `These files show that ${absorbs} and ${id} are one satellite, but ${absorbs} has entries in the log. Forget ${id}, and import again.`,
        )
      store.remove(absorbs)
    }
  })
  return outcomeOf(constellation.id, updates, dragLimitNotes(scenario, store.objects()))
}

export async function planNewFleet(
  batch: ImportBatch,
  source: SlotSource,
  fleet: NewFleet,
  options: JobOptions,
  cache?: FitCache,
): Promise<UnplannedFleet & { plan: Plan }> {
  const created = await createFleet(batch, source, fleet, partOf(options, 0, FIT_SHARE), cache)
  const plan = await planFirstRevision(created.scenario, partOf(options, FIT_SHARE, 1))
  return { ...created, plan }
}

/** If the fleet's name is taken, it is given a free one with `mayRename`, and refused without. */
export function storeFleet(
  workspace: Workspace,
  { scenario, updates, plan }: UnplannedFleet & { plan: Plan },
  mayRename = true,
): Promise<ImportOutcome> {
  return workspace.write(() => {
    if (!mayRename) workspace.checkNameIsFree(scenario.name, null)
    const taken = new Set(workspace.constellations().map(({ name }) => name))
    const name = freeName(scenario.name, taken)
    const { id } = workspace.savePlan({ ...plan, scenario: { ...scenario, name } })
    const store = workspace.tracked(id)
    for (const each of updates) {
      store.save(each, each.fresh)
      store.pin(each.id, each.pin)
    }
    return outcomeOf(id, updates, dragLimitNotes(scenario, updates))
  })
}

function outcomeOf(
  constellationId: number,
  updates: readonly ObjectUpdate[],
  notes: readonly string[],
): ImportOutcome {
  return {
    constellationId,
    addedObjects: updates.filter(({ known }) => !known).length,
    addedRecords: total(updates, ({ fresh }) => fresh.length),
    notes: [...notesOf(updates), ...notes],
  }
}
