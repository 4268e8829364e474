/** Orbit files as the command line asks for them. */
import { existsSync } from 'node:fs'
import { InputError } from '../../../shared/InputError'
import type { Warning } from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import type { ImportOutcome, ImportPreview, NewFleet, Roster } from '../../../shared/tracking'
import type { ConstellationEntry } from '../../../shared/views'
import { total } from '../../astro/math/statistics'
import { now } from '../../clock'
import { type JobOptions } from '../../jobs/job'
import { dragLimitNotes } from '../../planning/tracking/fleetScenario'
import type { TrackedObject } from '../../planning/tracking/trackOrbit'
import { staleOrbits } from '../../planning/verification/orbitAge'
import { vetWorkspace } from '../../store/vetWorkspace'
import { Workspace } from '../../store/Workspace'
import { Fleet } from '../plans/Fleet'
import { chooseConstellation, usingWorkspace } from '../session/workspaceFiles'
import { currentWarnings } from '../views/currentWarnings'
import { type SlotSource } from './chooseSlots'
import { createFleet } from './createFleet'
import type { ImportBatch } from './ImportBatch'
import {
  addToFleet,
  archivedFleetNote,
  findFleetFor,
  planNewFleet,
  previewImport,
  storeFleet,
} from './importOrbits'
import { rosterOf } from './roster'

type Additions = Omit<ImportOutcome, 'constellationId'>

export interface ImportRequest extends NewFleet {
  readonly slots: SlotSource
  readonly workspace?: string
  readonly constellation?: string
}

export interface Imported
  extends Pick<Roster, 'satellites' | 'unplanned' | 'planes' | 'summary'>, Additions {
  readonly stored: boolean
  readonly vacantSlots: readonly string[]
  readonly scenario: Scenario
  /** Those that follow from the clock and the log, and those of a new fleet's first plan. */
  readonly warnings: readonly Warning[]
}

/** Goes into the fleet that is named, or that knows these objects; otherwise into a new one. */
export async function importFiles(
  batch: ImportBatch,
  request: ImportRequest,
  options: JobOptions,
): Promise<Imported> {
  const { slots, workspace: path, constellation } = request
  if (path === undefined) {
    const { scenario, updates } = await createFleet(batch, slots, request, options)
    const addedRecords = total(updates, ({ all }) => all.length)
    const notes = dragLimitNotes(scenario, updates)
    const added = { addedObjects: updates.length, addedRecords, notes }
    return toImported(updates, scenario, added, null)
  }

  if (existsSync(path) || constellation !== undefined) {
    const added = await usingWorkspace(path, async (workspace) => {
      const known = destinationOf(workspace, batch, request)
      if (known && Object.values(request.spacecraft ?? {}).some((figure) => figure !== undefined)) {
        throw InputError.at(
          '',
          `These objects go into ${known.name}, which has its spacecraft already. Change that in its scenario, or start another fleet with --name.`,
        )
      }
      if (known && (request.roles ?? request.boxDeg ?? request.horizonDays) !== undefined) {
        throw InputError.at(
          '',
          `These objects go into ${known.name}, which has its slots already. Change a role with "trellis fleet", and the box or the horizon in its scenario.`,
        )
      }
      return known && reportImport(workspace, await addToFleet(workspace, known, batch, options))
    })
    if (added) return added
  } else vetWorkspace(path)

  // A new workspace is made only once there is a plan to put in it.
  const created = await planNewFleet(batch, slots, request, options)
  Workspace.open(path).close()
  return usingWorkspace(path, async (workspace) => {
    const report = reportImport(workspace, await storeFleet(workspace, created))
    return { ...report, warnings: [...report.warnings, ...created.plan.warnings] }
  })
}

/** What an import would add to a workspace, which need not exist yet. */
export async function previewFiles(
  batch: ImportBatch,
  request: ImportRequest,
): Promise<Omit<ImportPreview, 'token'>> {
  const { workspace: path, constellation } = request
  if (path === undefined || !(existsSync(path) || constellation)) return previewImport(batch)
  return usingWorkspace(path, (workspace) => {
    const fleet = destinationOf(workspace, batch, request)
    return previewImport(batch, fleet && workspace.tracked(fleet.id))
  })
}

/** The fleet that the request names, or else the one that has some of the objects. */
function destinationOf(
  workspace: Workspace,
  batch: ImportBatch,
  { constellation, slots, ...request }: ImportRequest,
): ConstellationEntry | undefined {
  if (constellation !== undefined) return chooseConstellation(workspace, constellation)
  const name = request.name ?? (typeof slots === 'string' ? undefined : slots.name)
  if (name !== undefined) return workspace.constellations().find((entry) => entry.name === name)
  const known = findFleetFor(workspace, batch)
  const archived = known ? null : archivedFleetNote(workspace, batch)
  if (archived) throw InputError.at('', `${archived} To start one all the same, give it a --name.`)
  return known
}

export function reportFleet(
  fleet: Fleet,
  added: Additions = { addedObjects: 0, addedRecords: 0, notes: [] },
): Imported {
  const { scenario } = fleet.plan.summary
  const objects = fleet.workspace.tracked(fleet.constellation.id).objects()
  if (objects.length === 0)
    throw InputError.at(
      '',
      `${scenario.name} has no imported satellites. Start a real fleet with "trellis import".`,
    )
  return toImported(objects, scenario, added, fleet)
}

function reportImport(workspace: Workspace, outcome: ImportOutcome): Imported {
  const { constellationId, ...added } = outcome
  return reportFleet(
    Fleet.of(workspace, workspace.constellation(constellationId)?.planId ?? 0),
    added,
  )
}

function toImported(
  objects: readonly TrackedObject[],
  scenario: Scenario,
  added: Additions,
  fleet: Fleet | null,
): Imported {
  const { satellites, slots, unplanned, planes, summary } = rosterOf(objects, scenario, fleet)
  return {
    stored: fleet !== null,
    ...added,
    summary,
    planes,
    satellites,
    vacantSlots: slots.filter(({ isVacant }) => isVacant).map(({ id }) => id),
    unplanned,
    scenario,
    warnings: fleet ? currentWarnings(fleet) : [staleOrbits(scenario, now()) ?? []].flat(),
  }
}
