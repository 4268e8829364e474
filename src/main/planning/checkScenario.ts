import { grouped, parseFields } from '../../shared/fields'
import { InputError, type Problem } from '../../shared/InputError'
import { LIMITS } from '../../shared/limits'
import { scenarioSchema, type Scenario } from '../../shared/scenario'
import { EARTH } from '../astro/earth'
import { formatUtc, parseUtc, type Instant } from '../astro/time'

const LEAST_PERIGEE_HEIGHT_KM = 100
/** Closer to the equator than this, an orbit has no usable node. */
const LEAST_TILT_DEG = 0.01
const LAST_YEAR = 2199

/**
 * Everything that can be checked without flying. The result has its defaults filled in.
 * @throws InputError naming each field at fault.
 */
export function checkScenario(draft: unknown): Scenario {
  const scenario = parseFields(scenarioSchema, draft)
  const problems = [
    ...epochProblems(scenario),
    ...latticeProblems(scenario),
    ...orbitProblems(scenario),
  ]
  if (problems.length > 0) throw new InputError(problems)
  return { ...scenario, epoch: formatUtc(parseUtc(scenario.epoch)) }
}

/** @throws InputError for `field`. */
export function checkEpoch(text: string, field: string): Instant {
  try {
    const instant = parseUtc(text)
    if (instant < parseUtc(`${LAST_YEAR + 1}-01-01`)) return instant
    throw new RangeError(`is too far ahead; use a date up to ${LAST_YEAR}`)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw InputError.at(field, `is ${JSON.stringify(text)}, which ${error.message}`)
  }
}

function epochProblems({ epoch }: Scenario): readonly Problem[] {
  try {
    checkEpoch(epoch, 'epoch')
    return []
  } catch (error) {
    if (error instanceof InputError) return error.problems
    throw error
  }
}

function* latticeProblems({ lattice }: Scenario): Generator<Problem> {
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

function* orbitProblems({ orbit }: Scenario): Generator<Problem> {
  const { semiMajorAxisKm, eccentricity, inclinationDeg } = orbit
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
  if (inclinationDeg < LEAST_TILT_DEG || inclinationDeg > 180 - LEAST_TILT_DEG) {
    yield {
      field: 'orbit.inclinationDeg',
      message:
        'gives an equatorial orbit, which has no node for the raan strategy to turn; ' +
        `use ${LEAST_TILT_DEG}° to ${180 - LEAST_TILT_DEG}°`,
    }
  }
}
