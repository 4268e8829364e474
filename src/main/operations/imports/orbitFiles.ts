/** Orbit files as the command line asks for them. */
import { existsSync } from 'node:fs'
import { InputError } from '../../../shared/InputError'
import type { Warning } from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import type {
  ImportOutcome,
  ImportPreview,
  NewFleet,
  QuarantinedRun,
  Roster,
} from '../../../shared/tracking'
import type { ConstellationEntry } from '../../../shared/views'
import { formatUtc } from '../../astro/time/Instant'
import { now } from '../../clock'
import { partOf, runJob, type JobOptions } from '../../jobs/job'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { staleOrbits } from '../../planning/verification/orbitAge'
import { vetWorkspace } from '../../store/vetWorkspace'
import { Workspace } from '../../store/Workspace'
import { Fleet } from '../plans/Fleet'
import { planFirstRevision } from '../plans/planScenario'
import { chooseConstellation, usingWorkspace } from '../session/workspaceFiles'
import { currentWarnings } from '../views/currentWarnings'
import { publishedSlots, type SlotSource } from './chooseSlots'
import type { ImportBatch } from './ImportBatch'
import {
  addToFleet,
  archivedFleetNote,
  createFleet,
  findFleetFor,
  previewImport,
  storeFleet,
  withFreeName,
} from './importOrbits'
import { rosterOf } from './roster'

export interface FittedState {
  readonly id: string
  readonly epoch: string
  readonly positionKm: readonly number[]
  readonly velocityKmps: readonly number[]
  readonly reflectivity: number
  readonly areaM2: number
  readonly massKg: number
  readonly yBiasNmps2?: number
  readonly rmsM: number
}

export interface ImportRequest extends NewFleet {
  readonly slots: SlotSource
  readonly workspace?: string
  readonly constellation?: string
}

export interface Imported
  extends Pick<Roster, 'satellites' | 'unplanned'>, Omit<ImportOutcome, 'constellationId'> {
  readonly stored: boolean
  readonly vacantSlots: readonly string[]
  readonly scenario: Scenario
  /** Those that follow from the clock and the log. */
  readonly warnings: readonly Warning[]
}

/** Area and mass are those of a Galileo-class spacecraft, and the fitted reflectivity makes up for them. */
export async function fitFiles(
  batch: ImportBatch,
  options: JobOptions,
): Promise<{
  states: FittedState[]
  failures: string[]
  quarantined: (QuarantinedRun & { id: string })[]
}> {
  const dynamics = resolveScenario(publishedSlots()[0]).forceSpecOf()
  const objects = [...batch.objects].filter(([, { observations }]) => observations.length > 0)
  const input = objects.map(([, { observations }]) => ({ observations, burns: [], dynamics }))
  const orbits = await runJob(options, (pool) =>
    pool.map('determineOrbit', input, undefined, (fraction) =>
      options.onProgress?.('Fitting orbits', fraction),
    ),
  )
  const [states, failures]: [FittedState[], string[]] = [[], []]
  orbits.forEach((orbit, index) => {
    const [id] = objects[index]
    if ('failure' in orbit) {
      failures.push(`${id} has no orbit: ${orbit.failure}`)
      return
    }
    const {
      state: { epoch, positionKm, velocityKmps },
      rmsM,
    } = orbit.fit
    const { reflectivity, areaM2, massKg, yBiasNmps2 } = orbit.dynamics.body
    states.push({
      id,
      epoch: formatUtc(epoch),
      positionKm,
      velocityKmps,
      reflectivity,
      areaM2,
      massKg,
      yBiasNmps2,
      rmsM,
    })
  })
  if (states.length === 0)
    throw InputError.at('', failures.at(0) ?? 'These files only name objects, and hold no orbit.')
  const quarantined = orbits.flatMap((orbit, index) =>
    'failure' in orbit
      ? []
      : (orbit.quarantined ?? []).map((run) => ({ id: objects[index][0], ...run })),
  )
  return { states, failures, quarantined }
}

/** Goes into the fleet that is named, or that knows these objects; otherwise into a new one. */
export async function importFiles(
  batch: ImportBatch,
  request: ImportRequest,
  options: JobOptions,
): Promise<Imported> {
  const { slots, workspace: path, constellation } = request
  if (path === undefined) {
    const { scenario, objects, updates } = await createFleet(batch, slots, request, options)
    const addedRecords = updates.reduce((sum, { all }) => sum + all.length, 0)
    return toImported(
      rosterOf(objects, scenario, null),
      scenario,
      { addedObjects: objects.length, addedRecords, notes: [] },
      null,
    )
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
      return known && report(workspace, await addToFleet(workspace, known, batch, options))
    })
    if (added) return added
  } else vetWorkspace(path)

  // A new workspace is made only once there is a plan to put in it.
  const created = await createFleet(batch, slots, request, partOf(options, 0, 0.3))
  const plan = await planFirstRevision(created.scenario, partOf(options, 0.3, 1))
  Workspace.open(path).close()
  return usingWorkspace(path, async (workspace) => {
    const { scenario } = withFreeName(created, workspace)
    return report(workspace, await storeFleet(workspace, created, { ...plan, scenario }))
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
  added: Omit<ImportOutcome, 'constellationId'> = { addedObjects: 0, addedRecords: 0, notes: [] },
): Imported {
  const { scenario } = fleet.plan.summary
  const objects = fleet.workspace.tracked(fleet.constellation.id).objects()
  if (objects.length === 0)
    throw InputError.at(
      '',
      `${scenario.name} has no imported satellites. Start a real fleet with "trellis import".`,
    )
  return toImported(rosterOf(objects, scenario, fleet), scenario, added, fleet)
}

function report(workspace: Workspace, { constellationId, ...added }: ImportOutcome): Imported {
  const { planId = 0 } = workspace.constellation(constellationId) ?? {}
  return reportFleet(Fleet.of(workspace, planId), added)
}

function toImported(
  { satellites, slots, unplanned }: Roster,
  scenario: Scenario,
  added: Omit<ImportOutcome, 'constellationId'>,
  fleet: Fleet | null,
): Imported {
  return {
    stored: fleet !== null,
    ...added,
    satellites,
    vacantSlots: slots.filter(({ isVacant }) => isVacant).map(({ id }) => id),
    unplanned,
    scenario,
    warnings: fleet ? currentWarnings(fleet) : [staleOrbits(scenario, now()) ?? []].flat(),
  }
}
