import type { Scenario } from '../../../shared/scenario'
import { now } from '../../clock'
import { runJob, type JobOptions } from '../../jobs/job'
import type { Logbook } from '../../planning/log/Logbook'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { areSameForces } from '../../planning/scenario/sameScenario'
import type { Observation } from '../../planning/tracking/Observation'
import { hasOrbit, type FitInput, type TrackedObject } from '../../planning/tracking/trackOrbit'
import type { Fleet } from '../plans/Fleet'

export interface FitRequest {
  readonly id: string
  readonly observations: readonly Observation[]
  readonly known: TrackedObject | null
}

/** An approved burn whose time has passed was most likely flown. */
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

export function fitAll(
  requests: readonly FitRequest[],
  scenario: Scenario,
  logbook: Logbook,
  options: JobOptions,
): Promise<TrackedObject['orbit'][]> {
  const input = requests.map(({ id, observations, known }): FitInput => {
    const { forces, body } = resolveScenario(scenario).forceSpecOf(id)
    // What an earlier fit told of the spacecraft holds until a later one tells better.
    const learnt = known && hasOrbit(known) ? known.orbit.dynamics.body : body
    return { observations, burns: knownBurns(logbook, id), dynamics: { forces, body: learnt } }
  })
  return runJob(options, (pool) =>
    pool.map('trackOrbit', input, undefined, (fraction) =>
      options.onProgress?.('Fitting orbits', fraction),
    ),
  )
}

/** Fits that span a burn logged since, or were made under other forces. */
export function isOutdated(object: TrackedObject, logbook: Logbook, { forces }: Scenario): boolean {
  if (!hasOrbit(object)) return false
  const { fit, dynamics } = object.orbit
  return (
    !areSameForces(dynamics.forces, forces) ||
    knownBurns(logbook, object.id).some((burn) => burn > fit.from && burn <= fit.state.epoch)
  )
}

/** The fleet's objects, with every outdated fit made again and stored. */
export async function refitOutdated(
  { workspace, constellation, logbook }: Fleet,
  scenario: Scenario,
  options: JobOptions,
): Promise<TrackedObject[]> {
  const store = workspace.tracked(constellation.id)
  const objects = store.objects()
  const outdated = objects.filter((object) => isOutdated(object, logbook, scenario))
  if (outdated.length === 0) return objects
  const requests = outdated.map((known) => ({
    id: known.id,
    known,
    observations: store.observations(known.id),
  }))
  const orbits = await fitAll(requests, scenario, logbook, options)
  await workspace.write(() =>
    outdated.forEach((object, index) => store.save({ ...object, orbit: orbits[index] }, [])),
  )
  return store.objects()
}
