/**
 * Orbit determination for one object: screen its observations, detect its maneuvers, fit the last
 * coast, and predict it. A `TrackedOrbit` is stored as JSON, so its keys must keep their names.
 */
import { InputError } from '../../../shared/InputError'
import type { Aliases, QuarantinedRun } from '../../../shared/tracking'
import { isLow } from '../../astro/environment/earth'
import type { Dynamics } from '../../astro/forces/ForceModel'
import { circularMean, TURN_RAD, unwrap } from '../../astro/math/angles'
import { mean } from '../../astro/math/statistics'
import { keplerPeriodS, toElements, type Elements } from '../../astro/orbits/elements'
import { later } from '../../astro/time/Instant'
import { coordinatesOfElements, isNearEquatorial } from '../slots/coordinates'
import { fitTaperedLine, type SecularLine } from '../slots/secularMotion'
import { bracketBurns } from './bracketBurns'
import {
  bracketedManeuver,
  detectManeuvers,
  relocationBetween,
  type DetectedManeuver,
} from './detectManeuvers'
import { fitObservations, propagatorOf, type ObservationFit } from './fitObservations'
import { isElementSet, isPosition, type Observation } from './Observation'
import { historyOfElementSets, historyOfPositions, type OrbitHistory } from './orbitHistory'
import { screenObservations } from './quarantine'
import { rejectedRuns } from './quarantinedRuns'

export interface FitInput {
  /** In time order. */
  readonly observations: readonly Observation[]
  /** The times of burns that the log knows of. */
  readonly burns: readonly number[]
  readonly dynamics: Dynamics
}

export interface FittedOrbit {
  readonly fit: ObservationFit
  readonly dynamics: Dynamics
  /** One history for each kind of observation, and the maneuvers detected in them. */
  readonly levels: readonly OrbitHistory[]
  readonly changes: readonly DetectedManeuver[]
  /** Absent from a fit that was stored before records were screened. */
  readonly quarantined?: readonly QuarantinedRun[]
}

/** Ω, M + ω and the inclination, on the equator of date. */
export type OrbitAngles = readonly [raanRad: number, phaseRad: number, inclinationRad: number]

export interface TrackedOrbit extends FittedOrbit {
  /** The prediction with no further burn, at even steps from the fitted state. */
  readonly forecast: { readonly stepS: number; readonly bearings: readonly OrbitAngles[] }
  /** The averaged elements and the secular rates, over the first `AVERAGED_SAMPLES` of that. */
  readonly average: Omit<Elements, 'raanRad' | 'meanAnomalyRad'>
  readonly motion: SecularLine
}

export interface NoOrbit {
  readonly failure: string
}

export interface TrackedObject {
  /** Its id in plans and in the log, which never changes. */
  readonly id: string
  readonly aliases: Aliases
  /** The slot that the operator gave it; null for none, and absent if it is left to Trellis. */
  readonly pin?: string | null
  readonly orbit: TrackedOrbit | NoOrbit
}

/** Without drag, a low orbit cannot be predicted for long. */
const FORECAST_REVOLUTIONS = { high: 3200, low: 1000 }
const SAMPLES = 200
/** Added to each step's whole revolutions. As the golden section, it spreads samples round the orbit. */
const STEP_FRACTION = 0.382
/** For Galileo this part of the forecast is a year, over which the Sun's pull averages out. */
const AVERAGED_SAMPLES = 40

export function determineOrbit({ observations, burns, dynamics }: FitInput): FittedOrbit | NoOrbit {
  return orFailure(() => {
    if (observations.length === 0) throw new RangeError('no file has given its orbit yet')
    const { accepted, quarantined, jumps } = screenObservations(observations)
    const relocations = jumps.map(([before, after]) => relocationBetween(before, after))
    const { levels, changes, coastsFrom } = findManeuvers(accepted, burns, dynamics, relocations)
    const fit = fitObservations(accepted, [...burns, ...coastsFrom], dynamics)
    const runs = [...quarantined, ...rejectedRuns(fit)].sort((a, b) => a.from.localeCompare(b.from))
    const body = { ...dynamics.body, ...fit.pressure }
    return { fit, levels, changes, quarantined: runs, dynamics: { ...dynamics, body } }
  })
}

/** `coastsFrom` has the time at which the coast after each change begins. */
function findManeuvers(
  observations: readonly Observation[],
  burns: readonly number[],
  dynamics: Dynamics,
  jumps: readonly DetectedManeuver[],
): Pick<FittedOrbit, 'levels' | 'changes'> & { coastsFrom: number[] } {
  const positions = observations.filter(isPosition)
  const located = [
    ...jumps,
    ...bracketBurns(positions, propagatorOf(dynamics)).map(bracketedManeuver),
  ]
  const coasting = positions.filter(
    ({ epoch }) => !located.some(({ from, to }) => epoch > from && epoch < to),
  )
  const breaks = [...burns, ...located.map(({ to }) => to)]
  const ofPositions = historyOfPositions(coasting, breaks, dynamics)
  const ofSets = historyOfElementSets(observations.filter(isElementSet))
  const gradual = detectManeuvers(ofPositions, located)
  const overlap = (a: DetectedManeuver, b: DetectedManeuver): boolean =>
    a.from < b.to && b.from < a.to
  const changes = [...located, ...gradual, ...detectManeuvers(ofSets)]
    .filter((change, index, all) => !all.slice(0, index).some((other) => overlap(change, other)))
    .sort((a, b) => a.from - b.from)
  // Thrust too gentle to locate may last to the end of the data, and the last arc is then the best there is.
  const lastArcFrom = ofPositions.levels.at(-1)?.from ?? Infinity
  return {
    levels: [ofPositions, ofSets].filter(({ levels }) => levels.length > 0),
    changes,
    coastsFrom: [...changes, ...jumps].map((change) =>
      gradual.includes(change) ? Math.min(change.to, lastArcFrom) : change.to,
    ),
  }
}

export function trackOrbit(input: FitInput): TrackedOrbit | NoOrbit {
  const fitted = determineOrbit(input)
  return 'failure' in fitted ? fitted : orFailure(() => ({ ...fitted, ...predictMotion(fitted) }))
}

export function forecastRevolutions(
  orbit: Pick<Elements, 'semiMajorAxisKm' | 'eccentricity'>,
): number {
  const perigeeRadiusKm = orbit.semiMajorAxisKm * (1 - orbit.eccentricity)
  return FORECAST_REVOLUTIONS[isLow(perigeeRadiusKm) ? 'low' : 'high']
}

function predictMotion({ fit, dynamics }: FittedOrbit): Omit<TrackedOrbit, keyof FittedOrbit> {
  const initial = toElements(fit.state)
  const { inclinationRad } = initial
  const turns = forecastRevolutions(initial) / SAMPLES + STEP_FRACTION
  const stepS = turns * keplerPeriodS(initial.semiMajorAxisKm)
  const propagator = propagatorOf(dynamics)
  const coast = propagator.coast(fit.state)
  const flown = Array.from({ length: SAMPLES + 1 }, (_, step) =>
    toElements(propagator.forces.toEquatorial(coast.stateAt(later(fit.state.epoch, step * stepS)))),
  )

  const early = flown.slice(0, AVERAGED_SAMPLES)
  const places = early.map((each) => coordinatesOfElements(each, isNearEquatorial(inclinationRad)))
  const rateOf = (angle: 'raanRad' | 'phaseRad', perStepRad: number): number => {
    let last = places[0][angle] - perStepRad
    const unwrapped = places.map((place) => (last = unwrap(place[angle], last + perStepRad)))
    return fitTaperedLine(unwrapped).slope / stepS
  }
  const perigeesRad = early.slice(0, 3).map((each) => each.argumentOfPerigeeRad)
  return {
    forecast: { stepS, bearings: flown.map(anglesOf) },
    average: {
      semiMajorAxisKm: mean(early.map((each) => each.semiMajorAxisKm)),
      eccentricity: mean(early.map((each) => each.eccentricity)),
      inclinationRad,
      argumentOfPerigeeRad: circularMean(perigeesRad),
    },
    motion: {
      ...places[0],
      raanRateRadPerS: rateOf('raanRad', 0),
      phaseRateRadPerS: rateOf('phaseRad', turns * TURN_RAD),
    },
  }
}

export function anglesOf(elements: Elements): OrbitAngles {
  const { raanRad, phaseRad } = coordinatesOfElements(elements, false)
  return [raanRad, phaseRad, elements.inclinationRad]
}

function orFailure<T>(work: () => T): T | NoOrbit {
  try {
    return work()
  } catch (error) {
    if (error instanceof RangeError || error instanceof InputError)
      return { failure: error.message }
    throw error
  }
}

export function hasOrbit<T extends Pick<TrackedObject, 'orbit'>>(
  object: T,
): object is T & { readonly orbit: TrackedOrbit } {
  return !('failure' in object.orbit)
}
