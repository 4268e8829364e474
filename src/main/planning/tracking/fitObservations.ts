/** Chooses what to fit an orbit to: the latest stretch of data with no burn in it. */
import { isLow } from '../../astro/environment/earth'
import { currentEnvironment } from '../../astro/environment/Environment'
import {
  checked,
  fitOrbit,
  type Fix,
  type OrbitFit,
  type Pressure,
} from '../../astro/estimation/fitOrbit'
import { axisOfKm, sgp4Ephemeris, type ElementSet } from '../../astro/estimation/sgp4'
import type { ForceSpec } from '../../astro/forces/ForceModel'
import { median, thin } from '../../astro/math/statistics'
import { norm, subtract } from '../../astro/math/vector'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import { statesAt, type Propagator } from '../../astro/propagation/Propagator'
import { DAY_S, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { arcBetween } from './localOrbit'
import {
  isElementSet,
  isPosition,
  nearestTo,
  positionOf,
  stateOf,
  type Observation,
  type PositionObservation,
} from './Observation'

export type Dynamics = Required<ForceSpec>

/** Observations are fitted with the Earth data that is installed. */
export function propagatorOf(dynamics: ForceSpec): Propagator {
  return createPropagator(dynamics, currentEnvironment())
}

export interface ObservationFit extends OrbitFit {
  readonly source: 'elements' | 'positions'
  /** How many element sets or positions lie in the stretch, and when the first was. */
  readonly count: number
  readonly from: Instant
  /** Of the residuals. */
  readonly epochs: readonly Instant[]
}

/** Two lunar months, over which what SGP4 leaves out of the Moon's pull averages away. */
const SPAN_S = 56 * DAY_S
/** Drag is not modelled, so a low orbit is fitted over a short span. */
const LOW_SPAN_S = DAY_S / 2
/** Half a year of element sets shows the Y bias through all its seasons. */
const MAX_ELEMENT_SPAN_S = 183 * DAY_S
const SGP4_SAMPLES = 401
const SAMPLES_PER_SET = 6
const MIN_RUN = 8
const MAX_POSITIONS = 600
/** Precise positions are preferred to element sets that are up to this much newer. */
const PRECISE_FOR_S = 14 * DAY_S
const SEEDS = 5

/**
 * `observations` are in time order, and `burns` are times that the fit must not span.
 * @throws RangeError saying why no orbit can be had.
 */
export function fitObservations(
  observations: readonly Observation[],
  burns: readonly number[],
  dynamics: Dynamics,
): ObservationFit {
  const [sets, positions] = [observations.filter(isElementSet), observations.filter(isPosition)]
  const lastPrecise = positions.at(-1)?.epoch ?? -Infinity
  const lastSet = sets.at(-1)?.epoch ?? -Infinity
  const isOutdated =
    lastSet > lastPrecise + PRECISE_FOR_S ||
    burns.some((burn) => burn > lastPrecise && burn < lastSet)
  if (isOutdated) return fitElementSets(sinceLast(burns, sets), dynamics)
  const breaks = positions.filter((each) => each.isAfterBreak).map(({ epoch }) => epoch)
  return fitPositions(sinceLast([...burns, ...breaks], positions), dynamics)
}

function sinceLast<T extends Observation>(
  burns: readonly number[],
  observations: readonly T[],
): T[] {
  const { epoch: last } = observations[observations.length - 1]
  const since = burns.reduce(
    (latest, burn) => (burn <= last ? Math.max(latest, burn) : latest),
    -Infinity,
  )
  return observations.filter(({ epoch }) => epoch >= since)
}

/**
 * One SGP4 state is a kilometre or so out in its axis, which grows to degrees in a year. So the
 * orbit is fitted to SGP4's positions over many weeks, each from the element set nearest in time.
 */
function fitElementSets(all: readonly ElementSet[], dynamics: Dynamics): ObservationFit {
  const last = all[all.length - 1]
  if (isLow(axisOfKm(last) * (1 - last.eccentricity)))
    return fitStretched([{ ...last, bstar: 0 }], LOW_SPAN_S, dynamics)
  const within = (spanS: number): ElementSet[] =>
    all.filter(({ epoch }) => epoch >= last.epoch - spanS)
  const run = within(MAX_ELEMENT_SPAN_S)
  try {
    if (run.length < MIN_RUN || last.epoch - run[0].epoch < SPAN_S / 2)
      return fitStretched(within(SPAN_S), SPAN_S, dynamics)
    // A set is best near its own epoch, so a long run of them is not stretched any further.
    const periodS = DAY_S / last.meanMotionRevPerDay
    const epochs = thin(run, MAX_POSITIONS / SAMPLES_PER_SET).flatMap(({ epoch }) =>
      around(epoch, periodS, SAMPLES_PER_SET),
    )
    return fitSgp4(run, epochs, dynamics, ['yBiasNmps2'])
  } catch (error) {
    // Sets that no one orbit fits hide a maneuver, or some of them are of another object.
    if (error instanceof RangeError && all.length > 1) return fitStretched([last], SPAN_S, dynamics)
    throw error
  }
}

function fitStretched(
  sets: readonly ElementSet[],
  spanS: number,
  dynamics: Dynamics,
): ObservationFit {
  const middle = (sets[0].epoch + sets[sets.length - 1].epoch) / 2
  return fitSgp4(sets, around(middle, spanS, SGP4_SAMPLES), dynamics, [])
}

function around(middle: number, widthS: number, count: number): Instant[] {
  return Array.from(
    { length: count },
    (_, index) => (middle + widthS * ((index + 0.5) / count - 0.5)) as Instant,
  )
}

function fitSgp4(
  sets: readonly ElementSet[],
  epochs: Instant[],
  dynamics: Dynamics,
  estimable: Pressure[],
): ObservationFit {
  const last = sets[sets.length - 1]
  const paths = sets.map((set) => ({ epoch: set.epoch, path: sgp4Ephemeris(set) }))
  const gcrf = epochs
    .sort((a, b) => a - b)
    .map((epoch) => nearestTo(epoch, paths).path.stateAt(epoch))
  const guess = paths[paths.length - 1].path.stateAt(roundToMillisecond(last.epoch))
  const fit = fitOrbit(gcrf, guess, propagatorOf(dynamics), estimable)
  return {
    ...fit,
    source: 'elements',
    count: sets.length,
    from: sets[0].epoch,
    epochs: gcrf.map(({ epoch }) => epoch),
  }
}

export function fitPositions(
  all: readonly PositionObservation[],
  dynamics: Dynamics,
  mayFitPressure = true,
): ObservationFit {
  const last = all[all.length - 1]
  const spanS = isLow(median(thin(all, 20).map(({ positionKm }) => norm(positionKm))))
    ? LOW_SPAN_S
    : SPAN_S
  const positions = all.filter(({ epoch }) => epoch >= last.epoch - spanS)
  const chosen = thin(positions, MAX_POSITIONS)
  const gcrf = chosen.map(positionOf)
  const about = { source: 'positions', count: positions.length, from: positions[0].epoch } as const
  // A few states say more by their own velocities than by where they lie.
  if (last.velocityKmps && positions.length < 4) {
    return {
      ...about,
      state: checked(stateOf(last)),
      pressure: {},
      rmsM: 0,
      residualsM: [0],
      isRejected: [false],
      epochs: [last.epoch],
    }
  }
  // It takes days for the Y bias to part from the size of the orbit.
  const isLong = last.epoch - positions[0].epoch > 2 * DAY_S
  const tried: Pressure[] = mayFitPressure
    ? isLong
      ? ['reflectivity', 'yBiasNmps2']
      : ['reflectivity']
    : []
  const guess = firstGuess(chosen, gcrf, propagatorOf(dynamics))
  return {
    ...fitOrbit(gcrf, guess, propagatorOf(dynamics), tried),
    ...about,
    epochs: gcrf.map(({ epoch }) => epoch),
  }
}

/** Any one record may be wild, so several are tried, and the one that best predicts its neighbours wins. */
function firstGuess(
  positions: readonly PositionObservation[],
  gcrf: readonly Fix[],
  propagator: Propagator,
): OrbitState {
  const recent = gcrf.slice(-4 * SEEDS)
  const { epoch } = gcrf[gcrf.length - 1]
  let cause = new RangeError('it has too few positions close together to give an orbit')
  const tries = [...positions.keys()].slice(-SEEDS).flatMap((index) => {
    try {
      const seed = positions[index].velocityKmps
        ? stateOf(positions[index])
        : stateFromPositions(gcrf[index - 1], gcrf[index])
      if (!seed) return []
      const [guess, ...flown] = statesAt(propagator, checked(seed), [
        roundToMillisecond(epoch),
        ...recent.map((position) => position.epoch),
      ])
      return [
        {
          guess,
          missKm: median(
            flown.map((state, at) => norm(subtract(state.positionKm, recent[at].positionKm))),
          ),
        },
      ]
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      cause = error
      return []
    }
  })
  if (tries.length === 0) throw cause
  return tries.reduce((a, b) => (b.missKm < a.missKm ? b : a)).guess
}

/** The state at `to`, if the two are well under half a revolution apart. */
export function stateFromPositions(from: Fix | undefined, to: Fix): OrbitState | null {
  const arc = from && arcBetween(from, to)
  return arc ? { ...to, velocityKmps: arc.arrivalKmps } : null
}
