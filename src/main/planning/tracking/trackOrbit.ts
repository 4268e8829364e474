/** All that is worked out from one object's observations. */
import { InputError } from '../../../shared/InputError'
import type { Aliases, QuarantinedRun } from '../../../shared/tracking'
import { isLow } from '../../astro/environment/earth'
import { circularMean, TURN_RAD, unwrap } from '../../astro/math/angles'
import { mean } from '../../astro/math/statistics'
import { keplerPeriodS, toElements, type Elements } from '../../astro/orbits/elements'
import { later } from '../../astro/time/Instant'
import { isNearEquatorial, placeOfElements } from '../slots/coordinates'
import { fitTaperedLine, type SecularLine } from '../slots/secularMotion'
import { bracketBurns } from './bracketBurns'
import {
  bracketedManeuver,
  detectManeuvers,
  relocationBetween,
  type DetectedManeuver,
} from './detectManeuvers'
import {
  fitObservations,
  propagatorOf,
  type Dynamics,
  type ObservationFit,
} from './fitObservations'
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
  readonly levels: readonly OrbitHistory[]
  readonly changes: readonly DetectedManeuver[]
  /** Absent from a fit that was stored before records were screened. */
  readonly quarantined?: readonly QuarantinedRun[]
}

/** Ω, M + ω and the inclination, on the equator of date. */
export type OrbitAngles = readonly [raanRad: number, phaseRad: number, inclinationRad: number]

export interface TrackedOrbit extends FittedOrbit {
  /** With no further burn, from the fitted state on. */
  readonly forecast: { readonly stepS: number; readonly bearings: readonly OrbitAngles[] }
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

/** Without drag, a low orbit cannot be foreseen for long. */
const FORECAST_REVOLUTIONS = { high: 3200, low: 1000 }
const SAMPLES = 200
/** For Galileo this part of the forecast is a year, over which the Sun's pull averages out. */
const AVERAGED_SAMPLES = 40

export function determineOrbit({ observations, burns, dynamics }: FitInput): FittedOrbit | NoOrbit {
  return orFailure(() => {
    if (observations.length === 0) throw new RangeError('no file has given its orbit yet')
    const { accepted, quarantined, jumps } = screenObservations(observations)
    const { levels, changes, coastsFrom } = findManeuvers(
      { observations: accepted, burns, dynamics },
      jumps.map(([before, after]) => relocationBetween(before, after)),
    )
    const fit = fitObservations(accepted, [...burns, ...coastsFrom], dynamics)
    return {
      fit,
      levels,
      changes,
      quarantined: [...quarantined, ...rejectedRuns(fit)].sort((a, b) =>
        a.from.localeCompare(b.from),
      ),
      dynamics: { ...dynamics, body: { ...dynamics.body, ...fit.pressure } },
    }
  })
}

/** `coastsFrom` has the time at which the coast after each change begins. */
function findManeuvers(
  { observations, burns, dynamics }: FitInput,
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
  const ofPositions = historyOfPositions(
    coasting,
    [...burns, ...located.map(({ to }) => to)],
    dynamics,
  )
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

export function forecastRevolutions({
  semiMajorAxisKm,
  eccentricity,
}: Pick<Elements, 'semiMajorAxisKm' | 'eccentricity'>): number {
  return FORECAST_REVOLUTIONS[isLow(semiMajorAxisKm * (1 - eccentricity)) ? 'low' : 'high']
}

function predictMotion({
  fit: { state },
  dynamics,
}: FittedOrbit): Omit<TrackedOrbit, keyof FittedOrbit> {
  const { semiMajorAxisKm, eccentricity, inclinationRad } = toElements(state)
  const periodS = keplerPeriodS(semiMajorAxisKm)
  // A little off a whole number of turns, so that the samples go all round the orbit.
  const turns = forecastRevolutions({ semiMajorAxisKm, eccentricity }) / SAMPLES + 0.382
  const stepS = turns * periodS
  const propagator = propagatorOf(dynamics)
  const coast = propagator.coast(state)
  const flown = Array.from({ length: SAMPLES + 1 }, (_, step) =>
    toElements(propagator.forces.toEquatorial(coast.stateAt(later(state.epoch, step * stepS)))),
  )

  const early = flown.slice(0, AVERAGED_SAMPLES)
  const places = early.map((elements) =>
    placeOfElements(elements, isNearEquatorial(inclinationRad)),
  )
  const rateOf = (anglesRad: readonly number[], expectedRad: number): number => {
    let last = anglesRad[0] - expectedRad
    return (
      fitTaperedLine(anglesRad.map((angleRad) => (last = unwrap(angleRad, last + expectedRad))))
        .slope / stepS
    )
  }
  return {
    forecast: {
      stepS,
      bearings: flown.map(anglesOf),
    },
    average: {
      semiMajorAxisKm: mean(early.map((each) => each.semiMajorAxisKm)),
      eccentricity: mean(early.map((each) => each.eccentricity)),
      inclinationRad,
      argumentOfPerigeeRad: circularMean(
        early.slice(0, 3).map((each) => each.argumentOfPerigeeRad),
      ),
    },
    motion: {
      ...places[0],
      raanRateRadPerS: rateOf(
        places.map((place) => place.raanRad),
        0,
      ),
      phaseRateRadPerS: rateOf(
        places.map((place) => place.phaseRad),
        turns * TURN_RAD,
      ),
    },
  }
}

export function anglesOf(elements: Elements): OrbitAngles {
  const { raanRad, phaseRad } = placeOfElements(elements, false)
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
