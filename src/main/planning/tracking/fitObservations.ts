/** Chooses what to fit an orbit to: the latest stretch of data with no burn in it. */
import type { DragSource, FitParameter, ObservationKind } from '../../../shared/tracking'
import { isLow } from '../../astro/environment/earth'
import { earthOrientationAt } from '../../astro/environment/earthOrientation'
import { currentEnvironment } from '../../astro/environment/Environment'
import { withIndependent } from '../../astro/estimation/covariance'
import { fitDecay } from '../../astro/estimation/fitDecay'
import { checked, fitOrbit, type OrbitFit } from '../../astro/estimation/fitOrbit'
import { axisOfKm, sgp4Ephemeris, type ElementSet } from '../../astro/estimation/sgp4'
import { dragOf } from '../../astro/forces/drag'
import type { Dynamics, ForceSpec } from '../../astro/forces/ForceModel'
import { median, thin } from '../../astro/math/statistics'
import { norm } from '../../astro/math/vector'
import { conicOf } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import { statesAt, type Propagator } from '../../astro/propagation/Propagator'
import { DAY_S, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { hasDrag, withoutDrag } from './fitForces'
import { arcBetween } from './localOrbit'
import {
  isElementSet,
  isPosition,
  nearestTo,
  positionOf,
  separationKm,
  stateOf,
  type Observation,
  type Positions,
} from './Observation'

/** Observations are fitted with the Earth data that is installed. */
export function propagatorOf(dynamics: ForceSpec): Propagator {
  return createPropagator(dynamics, currentEnvironment())
}

export interface ObservationFit extends OrbitFit {
  readonly source: ObservationKind
  /** How many element sets or positions lie in the stretch, and when the first was. */
  readonly count: number
  readonly from: Instant
  /** The epoch of each residual. */
  readonly epochs: readonly Instant[]
  /** Absent unless the data gave the drag coefficient. */
  readonly dragSource?: DragSource
}

/** Two lunar months, over which what SGP4 leaves out of the Moon's pull averages away. */
const SPAN_S = 56 * DAY_S
/** Long enough to average out the daily terms of gravity, and short enough for one drag coefficient. */
const LOW_SPAN_S = 3 * DAY_S
/** For low positions under forces that have no drag. */
const DRAGLESS_SPAN_S = DAY_S / 2
/** Half a year of element sets shows the Y bias through all its seasons. */
const MAX_ELEMENT_SPAN_S = 183 * DAY_S
/** Bounds the cost of a fit, each pass of which propagates to every position. */
const MAX_POSITIONS = 600
/** Positions taken from SGP4: over a whole span, a low orbit's, or one revolution around each of many sets. */
const SGP4_SAMPLES = { span: 401, low: 101, revolution: 6 }
/** Fewer element sets than this are too sparse to be sampled only around their own epochs. */
const MIN_ELEMENT_SETS = 8
/** Fewer states than this say more by their own velocities than by where they lie. */
const MIN_STATES = 4
/** It takes most of a day to tell the Y bias from the size of the orbit, and polar motion from its plane. */
const MIN_LONG_SPAN_S = 0.75 * DAY_S
/** In a rounder orbit the radial pressure does next to no work, and the reflectivity stands in for it. */
const MIN_RADIAL_PRESSURE_ECCENTRICITY = 0.03
/** Precise positions are preferred to element sets that are up to this much newer. */
const PRECISE_FOR_S = 14 * DAY_S
/** How many of the last positions are tried as a first guess, so that a few outliers do no harm. */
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
  if (isOutdated) {
    const last = sets[sets.length - 1]
    return isLow(axisOfKm(last) * (1 - last.eccentricity))
      ? fitLowElementSets(sets, burns, dynamics)
      : fitElementSets(sinceLast(burns, sets), dynamics)
  }
  const breaks = positions.filter((each) => each.isAfterBreak).map(({ epoch }) => epoch)
  return fitPositions(sinceLast([...burns, ...breaks], positions), dynamics)
}

/** The observations from the last burn among them on. */
function sinceLast<T extends Observation>(burns: readonly number[], all: readonly T[]): T[] {
  const { epoch: last } = all[all.length - 1]
  const since = burns.reduce((a, b) => (b <= last ? Math.max(a, b) : a), -Infinity)
  return all.filter(({ epoch }) => epoch >= since)
}

/**
 * One SGP4 state is a kilometre or so out in its axis, which grows to degrees in a year. So the
 * orbit is fitted to SGP4's positions over many weeks, each from the element set nearest in time.
 */
function fitElementSets(all: readonly ElementSet[], dynamics: Dynamics): ObservationFit {
  const last = all[all.length - 1]
  const within = (spanS: number): ElementSet[] =>
    all.filter(({ epoch }) => epoch >= last.epoch - spanS)
  const run = within(MAX_ELEMENT_SPAN_S)
  try {
    if (run.length < MIN_ELEMENT_SETS || last.epoch - run[0].epoch < SPAN_S / 2)
      return fitOverSpan(within(SPAN_S), SPAN_S, dynamics)
    // A set is best near its own epoch, so with enough of them none is extrapolated.
    const periodS = DAY_S / last.meanMotionRevPerDay
    const epochs = thin(run, MAX_POSITIONS / SGP4_SAMPLES.revolution).flatMap(({ epoch }) =>
      around(epoch, periodS, SGP4_SAMPLES.revolution),
    )
    return fitSgp4(run, epochs, dynamics, ['yBiasNmps2'])
  } catch (error) {
    // Sets that no one orbit fits hide a maneuver, or some of them are of another object.
    if (error instanceof RangeError && all.length > 1) return fitOverSpan([last], SPAN_S, dynamics)
    throw error
  }
}

/**
 * The state comes from the last set, with drag left out of both SGP4 and the forces, so that their
 * two atmospheres need not agree. The drag coefficient comes from the decay.
 */
function fitLowElementSets(
  sets: readonly ElementSet[],
  burns: readonly number[],
  dynamics: Dynamics,
): ObservationFit {
  const last = { ...sets[sets.length - 1], bstar: 0 }
  const epochs = around(last.epoch, LOW_SPAN_S, SGP4_SAMPLES.low)
  const fit = fitSgp4([last], epochs, withoutDrag(dynamics), [])
  const decay = feelsDrag(dynamics) && fitDecay(sets, burns, propagatorOf(dynamics).forces)
  if (!decay) return fit
  return {
    ...fit,
    pressure: { dragCoefficient: decay.dragCoefficient },
    covariance: fit.covariance && withIndependent(fit.covariance, 'dragCoefficient', decay.sigma),
    dragSource: decay.source,
  }
}

function feelsDrag(dynamics: Dynamics): boolean {
  return hasDrag(dynamics) && dragOf(dynamics.body).dragAreaM2 > 0
}

/** Extrapolates a few element sets over a span centred on them. */
function fitOverSpan(sets: ElementSet[], spanS: number, dynamics: Dynamics): ObservationFit {
  const middle = (sets[0].epoch + sets[sets.length - 1].epoch) / 2
  return fitSgp4(sets, around(middle, spanS, SGP4_SAMPLES.span), dynamics, [])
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
  estimable: FitParameter[],
): ObservationFit {
  const sgp4 = sets.map((set) => ({ ...sgp4Ephemeris(set), epoch: set.epoch }))
  const last = sgp4[sgp4.length - 1]
  const states = epochs.sort((a, b) => a - b).map((epoch) => nearestTo(epoch, sgp4).stateAt(epoch))
  const guess = last.stateAt(roundToMillisecond(last.epoch))
  const fit = fitOrbit(states, guess, propagatorOf(dynamics), { estimable })
  return { ...fit, source: 'elements', count: sets.length, from: sets[0].epoch, epochs }
}

/** With `isStateOnly`, the spacecraft and the Earth's pole are taken as they are given. */
export function fitPositions(
  all: Positions,
  dynamics: Dynamics,
  isStateOnly = false,
): ObservationFit {
  const last = all[all.length - 1]
  const radiusKm = median(thin(all, 20).map(({ positionKm }) => norm(positionKm)))
  const lowSpanS = hasDrag(dynamics) ? LOW_SPAN_S : DRAGLESS_SPAN_S
  const spanS = isLow(radiusKm) ? lowSpanS : SPAN_S
  const positions = all.filter(({ epoch }) => epoch >= last.epoch - spanS)
  const about = { source: 'positions', count: positions.length, from: positions[0].epoch } as const
  if (last.velocityKmps && positions.length < MIN_STATES) {
    const exact = { rmsM: 0, residualsM: [0], isRejected: [false], epochs: [last.epoch] }
    return { ...about, state: checked(stateOf(last)), pressure: {}, ...exact }
  }
  const isLong = last.epoch - about.from > MIN_LONG_SPAN_S
  const chosen = thin(positions, MAX_POSITIONS)
  const propagator = propagatorOf(dynamics)
  const guess = firstGuess(chosen, propagator)
  const fit = fitOrbit(chosen.map(positionOf), guess, propagator, {
    estimable: isStateOnly ? [] : estimableFor(guess, dynamics, isLong && !isLow(radiusKm)),
    lacksPolarMotion: !isStateOnly && isLong && chosen.every(lacksOrientation),
  })
  return {
    ...fit,
    ...about,
    epochs: chosen.map(({ epoch }) => epoch),
    ...(fit.pressure.dragCoefficient !== undefined && { dragSource: 'positions' }),
  }
}

/** In a low orbit, drag hides the fine terms of solar pressure. */
function estimableFor(
  guess: OrbitState,
  dynamics: Dynamics,
  isLongAndHigh: boolean,
): FitParameter[] {
  const { perigeeRadiusKm, eccentricity } = conicOf(guess)
  const names: (FitParameter | false)[] = [
    isLow(perigeeRadiusKm) && feelsDrag(dynamics) && 'dragCoefficient',
    'reflectivity',
    isLongAndHigh && eccentricity > MIN_RADIAL_PRESSURE_ECCENTRICITY && 'radialPressureNmps2',
    isLongAndHigh && 'yBiasNmps2',
  ]
  return names.filter((name) => name !== false)
}

/** Whether it is fixed to the Earth, at a time that the Earth-orientation data does not cover. */
export function lacksOrientation(observation: Observation): boolean {
  if (isElementSet(observation) || observation.frame !== 'itrf') return false
  const { xpRad, ypRad } = earthOrientationAt(observation.epoch)
  return xpRad === 0 && ypRad === 0
}

/** Of the states that the last positions give, the one with the least median residual over the rest. */
function firstGuess(positions: Positions, propagator: Propagator): OrbitState {
  const recent = positions.slice(-4 * SEEDS).map(positionOf)
  const epochs = recent.map(({ epoch }) => epoch)
  const guessEpoch = roundToMillisecond(epochs[epochs.length - 1])
  let cause = new RangeError('it has too few positions close together to give an orbit')
  const tries = [...positions.keys()].slice(-SEEDS).flatMap((index) => {
    try {
      const seed = stateAtPosition(positions, index)
      if (!seed) return []
      const [guess, ...predicted] = statesAt(propagator, checked(seed), [guessEpoch, ...epochs])
      const residualsKm = predicted.map((each, at) => separationKm(each, recent[at]))
      return { guess, residualKm: median(residualsKm) }
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      cause = error
      return []
    }
  })
  if (tries.length === 0) throw cause
  return tries.reduce((a, b) => (b.residualKm < a.residualKm ? b : a)).guess
}

/** A missing velocity is that of the Lambert arc from the position before. Null if there is none. */
export function stateAtPosition(positions: Positions, index: number): OrbitState | null {
  const state = stateOf(positions[index])
  if (positions[index].velocityKmps) return state
  const arc = index > 0 && arcBetween(positionOf(positions[index - 1]), state)
  return arc ? { ...state, velocityKmps: arc.arrivalKmps } : null
}
