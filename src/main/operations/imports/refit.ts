/** Fits a fleet's orbits on worker threads, and fits them again when the log or the forces change. */
import { createHash } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import type { Scenario } from '../../../shared/scenario'
import { dragOf } from '../../astro/forces/drag'
import type { Body } from '../../astro/forces/Force'
import { now } from '../../clock'
import { runJob, type JobOptions } from '../../jobs/job'
import type { Logbook } from '../../planning/log/Logbook'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { areSameForces } from '../../planning/scenario/sameScenario'
import { hasDrag } from '../../planning/tracking/fitForces'
import { hasOrbit, type FitInput, type TrackedObject } from '../../planning/tracking/trackOrbit'
import type { Fleet } from '../plans/Fleet'
import { needsFit, type ObjectUpdate } from './reconcile'

export type FittedUpdate = ObjectUpdate & TrackedObject

/** The fits of one batch of files, by the observations and forces that each was made from. */
export type FitCache = Map<string, TrackedObject['orbit']>

/** The epochs of the burns that were flown. An approved burn whose time has passed most likely was. */
function knownBurns(logbook: Logbook, satellite: string): number[] {
  const at = now()
  return logbook
    .standingFor(satellite)
    .filter((entry) =>
      entry.burn
        ? logbook.lastStepOf(entry.burn.id) === entry &&
          (entry.kind === 'executed' || (entry.kind === 'approved' && entry.epoch < at))
        : entry.kind === 'relocation' || entry.kind === 'collision-avoidance',
    )
    .map(({ epoch }) => epoch)
}

/** The solar pressure of the earlier fit, with the Cd A/m that the plan has, which the operator may have set. */
function priorOf(fitted: Body, planned: Body): Body {
  const { dragAreaM2, dragCoefficient } = dragOf(planned)
  return { ...fitted, dragCoefficient, dragAreaM2: (dragAreaM2 * fitted.massKg) / planned.massKg }
}

/** Each satellite's orbit, by its id. */
async function fitAll(
  satellites: readonly Pick<ObjectUpdate, 'id' | 'known' | 'all'>[],
  scenario: Scenario,
  logbook: Logbook,
  options: JobOptions,
  cache: FitCache = new Map(),
): Promise<Map<string, TrackedObject['orbit']>> {
  const inputs = satellites.map(({ id, known, all }): FitInput => {
    const planned = resolveScenario(scenario).forceSpecOf(id)
    const body =
      known && hasOrbit(known) ? priorOf(known.orbit.dynamics.body, planned.body) : planned.body
    return { observations: all, burns: knownBurns(logbook, id), dynamics: { ...planned, body } }
  })
  const keys = inputs.map((input) =>
    createHash('sha256').update(JSON.stringify(input)).digest('hex'),
  )
  const missing = [...keys.keys()].filter((at) => !cache.has(keys[at]))
  if (missing.length > 0) {
    const orbits = await runJob(options, (pool) =>
      pool.map(
        'trackOrbit',
        missing.map((at) => inputs[at]),
        undefined,
        (done) => options.onProgress?.('Fitting orbits', done),
      ),
    )
    missing.forEach((at, index) => cache.set(keys[at], orbits[index]))
  }
  return new Map(
    satellites.map(({ id }, at) => [id, cache.get(keys[at]) as TrackedObject['orbit']]),
  )
}

/** An object that has gained only an alias keeps its fit. */
export async function withFits(
  updates: readonly ObjectUpdate[],
  scenario: Scenario,
  logbook: Logbook,
  options: JobOptions,
  cache?: FitCache,
): Promise<FittedUpdate[]> {
  const orbits = await fitAll(updates.filter(needsFit), scenario, logbook, options, cache)
  return updates.flatMap((update) => {
    const orbit = orbits.get(update.id) ?? update.known?.orbit
    return orbit ? [{ ...update, orbit }] : []
  })
}

/** Whether its fit spans a burn that was logged since, or was made under other forces or constant weather. */
export function isOutdated(
  object: TrackedObject,
  logbook: Logbook,
  { forces, spaceWeather }: Scenario,
): boolean {
  if (!hasOrbit(object)) return false
  const { fit, dynamics } = object.orbit
  return (
    !areSameForces(dynamics.forces, forces) ||
    (hasDrag(dynamics) && !isDeepStrictEqual(dynamics.spaceWeather, spaceWeather)) ||
    knownBurns(logbook, object.id).some((burn) => burn > fit.from && burn <= fit.state.epoch)
  )
}

/** The fleet's objects, with every outdated fit made again and stored. */
export async function refitOutdated(
  { workspace, constellation, logbook }: Fleet,
  scenario: Scenario,
  options: JobOptions,
): Promise<readonly TrackedObject[]> {
  const store = workspace.tracked(constellation.id)
  const objects = store.objects()
  const outdated = objects.filter((object) => isOutdated(object, logbook, scenario))
  if (outdated.length === 0) return objects
  const satellites = outdated.map((known) => ({
    ...known,
    known,
    all: store.observations(known.id),
  }))
  const orbits = await fitAll(satellites, scenario, logbook, options)
  await workspace.write(() => {
    for (const each of outdated)
      store.save({ ...each, orbit: orbits.get(each.id) ?? each.orbit }, [])
  })
  return store.objects()
}
