/**
 * Orbit determination for one object: screen its observations, detect its maneuvers, fit the last
 * coast, and predict it. A `TrackedOrbit` is stored as JSON, so its keys must keep their names.
 */
import { DEFAULT_DRAG_COEFFICIENT } from '../../../shared/forces'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Aliases, QuarantinedRun } from '../../../shared/tracking'
import { isLow } from '../../astro/environment/earth'
import { dragOf } from '../../astro/forces/drag'
import type { Dynamics } from '../../astro/forces/ForceModel'
import { circularMean, TURN_RAD, unwrap } from '../../astro/math/angles'
import { mean } from '../../astro/math/statistics'
import { keplerPeriodS, toElements, type Elements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { describeReentry, ReentryError } from '../../astro/propagation/ReentryError'
import { later } from '../../astro/time/Instant'
import { coordinatesOfElements, isNearEquatorial } from '../slots/coordinates'
import { fitTaperedLine, type SecularLine } from '../slots/secularMotion'
import { bracketBurns } from './bracketBurns'
import type { DetectedManeuver } from './DetectedManeuver'
import { bracketedManeuver, detectManeuvers, relocationBetween } from './detectManeuvers'
import { hasDrag, withoutDrag } from './fitForces'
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
  /** The prediction with no further burn, at even steps from the fitted state, up to any re-entry. */
  readonly forecast: { readonly stepS: number; readonly bearings: readonly OrbitAngles[] }
  /** The averaged elements and the secular rates, over the first `AVERAGED_SAMPLES` of that, with no drag. */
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

/** Drag is too uncertain for a low orbit to be predicted for long. */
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
    // The drag coefficient is not yet known, and too large a one would make a coast look like a climb.
    const { levels, changes, coastsFrom } = findManeuvers(
      accepted,
      burns,
      withoutDrag(dynamics),
      relocations,
    )
    const fitted = fitSpacecraft(accepted, [...burns, ...coastsFrom], dynamics)
    const runs = [...quarantined, ...rejectedRuns(fitted.fit)].sort((a, b) =>
      a.from.localeCompare(b.from),
    )
    return { ...fitted, levels, changes, quarantined: runs }
  })
}

/** A drag coefficient over the limit means that the area is far too small, so that is raised instead. */
function fitSpacecraft(
  observations: readonly Observation[],
  burns: readonly number[],
  dynamics: Dynamics,
): Pick<FittedOrbit, 'fit' | 'dynamics'> {
  const fit = fitObservations(observations, burns, dynamics)
  const body = { ...dynamics.body, ...fit.pressure }
  const { dragAreaM2, dragCoefficient } = dragOf(body)
  if (dragCoefficient <= LIMITS.dragCoefficient) return { fit, dynamics: { ...dynamics, body } }
  const raised = {
    dragAreaM2: (dragAreaM2 * dragCoefficient) / DEFAULT_DRAG_COEFFICIENT,
    dragCoefficient: DEFAULT_DRAG_COEFFICIENT,
  }
  return fitSpacecraft(observations, burns, { ...dynamics, body: { ...dynamics.body, ...raised } })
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
  const flown = elementsAlong(fit.state, dynamics, stepS, SAMPLES + 1)
  // Slots take these rates, and a satellite that holds one makes up for its decay.
  const early = hasDrag(dynamics)
    ? elementsAlong(fit.state, withoutDrag(dynamics), stepS, AVERAGED_SAMPLES)
    : flown.slice(0, AVERAGED_SAMPLES)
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

/** Fewer than `count` if it re-enters. @throws ReentryError if that is too soon for it to hold a slot. */
function elementsAlong(
  initial: OrbitState,
  dynamics: Dynamics,
  stepS: number,
  count: number,
): Elements[] {
  const propagator = propagatorOf(dynamics)
  const coast = propagator.coast(initial)
  const flown: Elements[] = []
  try {
    while (flown.length < count) {
      const state = coast.stateAt(later(initial.epoch, flown.length * stepS))
      flown.push(toElements(propagator.forces.toEquatorial(state)))
    }
  } catch (error) {
    if (!(error instanceof ReentryError) || flown.length < AVERAGED_SAMPLES) throw error
  }
  return flown
}

export function anglesOf(elements: Elements): OrbitAngles {
  const { raanRad, phaseRad } = coordinatesOfElements(elements, false)
  return [raanRad, phaseRad, elements.inclinationRad]
}

function orFailure<T>(work: () => T): T | NoOrbit {
  try {
    return work()
  } catch (error) {
    if (error instanceof ReentryError) return { failure: `it ${describeReentry(error.epoch)}` }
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
