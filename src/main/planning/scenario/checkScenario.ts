import { grouped, parseFields } from '../../../shared/fields'
import { InputError, problemsIn, type Problem } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import { scenarioSchema, type Scenario } from '../../../shared/scenario'
import { EARTH } from '../../astro/environment/earth'
import { formatUtc, parseUtc } from '../../astro/time/Instant'
import { constraintProblems } from './checkConstraints'
import { checkEpoch } from './checkEpoch'
import { fleetProblems } from './members'

const LEAST_PERIGEE_HEIGHT_KM = 100
/** Closer to the equator than this, an orbit has no usable node. */
const LEAST_TILT_DEG = 0.01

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
    const { data } = scenarioSchema.shape[name].safeParse(
      (draft as Partial<Scenario> | null)?.[name],
    )
    return data === undefined ? [] : [...judge(data as Scenario[Name])]
  }
  const problems = [
    ...problemsIn(() => parseFields(scenarioSchema, draft)),
    ...part('epoch', (text) => problemsIn(() => checkEpoch(text, 'epoch'))),
    ...part('lattice', latticeProblems),
    ...part('orbit', orbitProblems),
  ]
  if (problems.length > 0) throw new InputError(problems)

  const scenario = parseFields(scenarioSchema, draft)
  const clashes = [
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
  const leastRadiusKm = EARTH.radiusKm + LEAST_PERIGEE_HEIGHT_KM
  const heightKm = semiMajorAxisKm * (1 - eccentricity) - EARTH.radiusKm
  if (heightKm < LEAST_PERIGEE_HEIGHT_KM) {
    const where =
      heightKm < 0
        ? `${grouped(Math.ceil(-heightKm))} km inside the Earth`
        : `only ${Math.floor(heightKm)} km up`
    const leastAxis = `at least ${grouped(Math.ceil(leastRadiusKm / (1 - eccentricity)))} km`
    const mostEccentricity = Math.floor((1 - leastRadiusKm / semiMajorAxisKm) * 1e4) / 1e4
    yield mostEccentricity < 0
      ? {
          field: 'orbit.semiMajorAxisKm',
          message: `puts the perigee ${where}; it counts from the Earth's centre, so use ${leastAxis}`,
        }
      : {
          field: 'orbit.eccentricity',
          message: `puts the perigee ${where}; use at most ${mostEccentricity}, or a semi-major axis of ${leastAxis}`,
        }
  }
}

function* strategyProblems({
  strategy: { kind, notBefore },
  orbit,
  box,
}: Scenario): Generator<Problem> {
  if (notBefore !== undefined) yield* problemsIn(() => checkEpoch(notBefore, 'strategy.notBefore'))
  if (kind !== 'in-plane' && Math.abs(orbit.inclinationDeg - 90) > 90 - LEAST_TILT_DEG) {
    const message = `gives an equatorial orbit, which has no node for the ${kind} strategy to turn; use the in-plane strategy`
    yield { field: 'orbit.inclinationDeg', message }
  }
  if (box.trackDeg === undefined && (kind !== 'in-plane' || box.alongTrackDeg === undefined)) {
    const other =
      kind === 'in-plane'
        ? 'give alongTrackDeg to hold a slot instead'
        : 'use the in-plane strategy to hold a slot instead'
    yield {
      field: 'box.trackDeg',
      message: `is missing; give a number from 0.001 to 30, or ${other}`,
    }
  }
}
