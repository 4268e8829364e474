import { grouped, parseFields } from '../../../shared/fields'
import { InputError, problemsIn, type Problem } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Scenario } from '../../../shared/scenario'
import { EARTH, MIN_PERIGEE_HEIGHT_KM, REENTRY_HEIGHT_KM } from '../../astro/environment/earth'
import { parseForces } from '../../astro/forces/forceTable'
import { formatUtc, parseUtc } from '../../astro/time/Instant'
import { strategyOf } from '../strategies/strategyTable'
import { constraintProblems } from './checkConstraints'
import { checkEpoch } from './checkEpoch'
import { fleetProblems } from './members'
import { SCENARIO_SCHEMA } from './scenarioSchema'

/**
 * Everything that can be checked without flying. The result has its defaults filled in.
 * @throws InputError naming each field at fault.
 */
export function checkScenario(draft: unknown): Scenario {
  // A part is judged as soon as it is well formed, so that one slip does not hide the others.
  const part = <Name extends keyof Scenario>(
    name: Name,
    judge: (value: Scenario[Name]) => Iterable<Problem>,
  ): Problem[] => {
    const { data } = SCENARIO_SCHEMA.shape[name].safeParse(
      (draft as Partial<Scenario> | null)?.[name],
    )
    return data === undefined ? [] : [...judge(data as Scenario[Name])]
  }
  const problems = [
    ...problemsIn(() => parseFields(SCENARIO_SCHEMA, draft)),
    ...part('epoch', (text) => problemsIn(() => checkEpoch(text, 'epoch'))),
    ...part('lattice', latticeProblems),
    ...part('orbit', orbitProblems),
  ]
  if (problems.length > 0) throw new InputError(problems)

  const scenario = parseFields(SCENARIO_SCHEMA, draft)
  const clashes = [
    ...dragProblems(scenario),
    ...strategyProblems(scenario),
    ...fleetProblems(scenario),
    ...constraintProblems(scenario),
  ]
  if (clashes.length > 0) throw new InputError(clashes)
  return { ...scenario, epoch: formatUtc(parseUtc(scenario.epoch)) }
}

function* latticeProblems(lattice: Scenario['lattice']): Generator<Problem> {
  const { planes, satellitesPerPlane, configuration } = lattice
  if (planes * satellitesPerPlane > LIMITS.satellites) {
    yield {
      field: 'lattice.satellitesPerPlane',
      message:
        `makes ${grouped(planes * satellitesPerPlane)} satellites, and the limit is ` +
        `${grouped(LIMITS.satellites)}; with ${grouped(planes)} planes use at most ` +
        grouped(Math.floor(LIMITS.satellites / planes)),
    }
  }
  if (configuration >= planes) {
    yield {
      field: 'lattice.configuration',
      message: `must be from 0 to ${planes - 1}, one less than the planes, not ${configuration}`,
    }
  }
}

function* orbitProblems(orbit: Scenario['orbit']): Generator<Problem> {
  const { semiMajorAxisKm, eccentricity } = orbit
  const minRadiusKm = EARTH.radiusKm + MIN_PERIGEE_HEIGHT_KM
  const heightKm = semiMajorAxisKm * (1 - eccentricity) - EARTH.radiusKm
  if (heightKm < MIN_PERIGEE_HEIGHT_KM) {
    const where =
      heightKm < 0
        ? `${grouped(Math.ceil(-heightKm))} km inside the Earth`
        : `only ${Math.floor(heightKm)} km up`
    const minAxis = `at least ${grouped(Math.ceil(minRadiusKm / (1 - eccentricity)))} km`
    const maxEccentricity = Math.floor((1 - minRadiusKm / semiMajorAxisKm) * 1e4) / 1e4
    yield maxEccentricity < 0
      ? {
          field: 'orbit.semiMajorAxisKm',
          message: `puts the perigee ${where}; it counts from the Earth's centre, so use ${minAxis}`,
        }
      : {
          field: 'orbit.eccentricity',
          message: `puts the perigee ${where}; use at most ${maxEccentricity}, or a semi-major axis of ${minAxis}`,
        }
  }
}

function* dragProblems({ forces, orbit }: Scenario): Generator<Problem> {
  const heightKm = orbit.semiMajorAxisKm * (1 - orbit.eccentricity) - EARTH.radiusKm
  if (heightKm >= REENTRY_HEIGHT_KM || !parseForces(forces)?.includes('drag')) return
  yield {
    field: 'orbit.semiMajorAxisKm',
    message: `puts the perigee ${Math.floor(heightKm)} km up, and with drag an orbit re-enters at ${REENTRY_HEIGHT_KM} km; raise it, or lower the eccentricity`,
  }
}

function* strategyProblems(scenario: Scenario): Generator<Problem> {
  const { notBefore } = scenario.strategy
  if (notBefore !== undefined) yield* problemsIn(() => checkEpoch(notBefore, 'strategy.notBefore'))
  yield* strategyOf(scenario.strategy).validate(scenario)
}
