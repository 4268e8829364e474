/** What a fitted orbit does with no further burn. */
import { InputError } from '../../../shared/InputError'
import { EARTH, isLow } from '../../astro/environment/earth'
import { meanDecay, type DecayingOrbit } from '../../astro/estimation/meanDecay'
import type { Dynamics } from '../../astro/forces/ForceModel'
import { TURN_RAD, unwrap } from '../../astro/math/angles'
import { keplerPeriodS, toElements, type Elements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { secularRatesOf } from '../../astro/orbits/secularRates'
import { ReentryError } from '../../astro/propagation/ReentryError'
import { DAY_S, later, YEAR_S, type Instant } from '../../astro/time/Instant'
import { coordinatesOfElements, isNearEquatorial } from '../slots/coordinates'
import { meanElementsOf } from '../slots/meanElements'
import { fitTaperedLine, type SecularLine } from '../slots/secularMotion'
import { hasDrag, withoutDrag } from './fitForces'
import { propagatorOf } from './fitObservations'
import { anglesOf, coordinatesOfAngles, type OrbitAngles } from './orbitAngles'

/** Stored as JSON, under these keys. */
export interface PredictedMotion {
  /** At even steps from the fitted state, up to any re-entry. */
  readonly forecast: { readonly stepS: number; readonly bearings: readonly OrbitAngles[] }
  /** Mean elements on the equator of date, at the epoch of the fit. */
  readonly average: Omit<Elements, 'raanRad' | 'meanAnomalyRad'>
  /** The secular rates with no drag, since a satellite that holds a slot makes up for its decay. */
  readonly motion: SecularLine
  /** For a low orbit under drag. The re-entry is null if it is over `REENTRY_YEARS` ahead. */
  readonly decay?: { readonly fallKmPerDay: number; readonly reentry: Instant | null }
}

/** The usual limit on the time to disposal. */
const REENTRY_YEARS = 25
/** No satellite short of a drag sail comes down in that time from a higher perigee. */
const MAX_REENTRY_HEIGHT_KM = 800
/** Above this axis fly the navigation satellites, which go a year or more between burns. */
export const HIGH_AXIS_KM = 20_000
/** Lower orbits burn far sooner, and drag is too uncertain to be predicted for long. */
const FORECAST_REVOLUTIONS = { high: 3200, other: 1000 }
const SAMPLES = 200
/** Added to each step's whole revolutions. As the golden section, it spreads samples round the orbit. */
const STEP_FRACTION = 0.382
/** For Galileo this part of the forecast is a year, over which the Sun's pull averages out. */
const AVERAGED_SAMPLES = 40
/** With these between its samples, a low orbit's rates are those of a week, in which the daily terms cancel. */
const LOW_STEP_REVOLUTIONS = 2

export function forecastRevolutions(
  orbit: Pick<Elements, 'semiMajorAxisKm' | 'eccentricity'>,
): number {
  const perigeeRadiusKm = orbit.semiMajorAxisKm * (1 - orbit.eccentricity)
  const isHigh = !isLow(perigeeRadiusKm) && orbit.semiMajorAxisKm >= HIGH_AXIS_KM
  return FORECAST_REVOLUTIONS[isHigh ? 'high' : 'other']
}

/** @throws ReentryError if it comes down too soon for any plan. */
export function predictMotion(state: OrbitState, dynamics: Dynamics): PredictedMotion {
  const { epoch } = state
  const propagator = propagatorOf(dynamics)
  const elements = toElements(propagator.forces.toEquatorial(state))
  const isEquatorial = isNearEquatorial(elements.inclinationRad)
  const mean = meanElementsOf(state, { elements, epoch, isEquatorial }, propagator)
  const { semiMajorAxisKm, eccentricity, inclinationRad, argumentOfPerigeeRad } = mean
  const average = { semiMajorAxisKm, eccentricity, inclinationRad, argumentOfPerigeeRad }
  const periodS = keplerPeriodS(semiMajorAxisKm)
  const stepS = (forecastRevolutions(mean) / SAMPLES + STEP_FRACTION) * periodS

  // The Sun and Moon move a high orbit, and a low one's perigee, so those are propagated numerically.
  if (!isLow(semiMajorAxisKm * (1 + eccentricity))) {
    const feelsDrag = isLow(semiMajorAxisKm * (1 - eccentricity))
    const bearings = anglesAlong(
      state,
      feelsDrag ? dynamics : withoutDrag(dynamics),
      stepS,
      SAMPLES + 1,
    )
    const motion = lineThrough(bearings.slice(0, AVERAGED_SAMPLES), stepS, mean, isEquatorial)
    return { forecast: { stepS, bearings }, average, motion }
  }
  const shortS = (LOW_STEP_REVOLUTIONS + STEP_FRACTION) * periodS
  const early = anglesAlong(state, withoutDrag(dynamics), shortS, AVERAGED_SAMPLES)
  const motion = lineThrough(early, shortS, mean, isEquatorial)
  const start = { ...mean, epoch }
  const { path, decay } = hasDrag(dynamics)
    ? decayOf(start, dynamics, SAMPLES * stepS)
    : { path: [] }
  const endS = (decay?.reentry ?? Infinity) - epoch
  if (endS < AVERAGED_SAMPLES * stepS) throw new ReentryError(later(epoch, endS))
  const length = Math.min(SAMPLES + 1, Math.floor(endS / stepS))
  const bearings = Array.from({ length }, (_, at): OrbitAngles => {
    const elapsedS = at * stepS
    const [raanRad, phaseRad] = gainedByDecay(start, path, elapsedS)
    const nodeShare = isEquatorial ? Math.sign(Math.cos(inclinationRad)) : 0
    return [
      isEquatorial ? 0 : motion.raanRad + motion.raanRateRadPerS * elapsedS + raanRad,
      motion.phaseRad + motion.phaseRateRadPerS * elapsedS + phaseRad + nodeShare * raanRad,
      inclinationRad,
    ]
  })
  return { forecast: { stepS, bearings }, average, motion, decay }
}

/** `path` covers `spanS`, or ends at re-entry. */
function decayOf(
  start: DecayingOrbit,
  dynamics: Dynamics,
  spanS: number,
): { path: DecayingOrbit[]; decay?: PredictedMotion['decay'] } {
  const heightKm = start.semiMajorAxisKm * (1 - start.eccentricity) - EARTH.radiusKm
  const end = start.epoch + (heightKm < MAX_REENTRY_HEIGHT_KM ? REENTRY_YEARS * YEAR_S : spanS)
  const path = [start]
  for (const orbit of meanDecay(start, propagatorOf(dynamics).forces)) {
    path.push(orbit)
    if (orbit.epoch > end) break
  }
  const [next, last] = [path.at(1) ?? start, path[path.length - 1]]
  const fallKm = start.semiMajorAxisKm - next.semiMajorAxisKm
  const fallKmPerDay = (fallKm * DAY_S) / (next.epoch - start.epoch) || 0
  return { path, decay: { fallKmPerDay, reentry: last.epoch > end ? null : last.epoch } }
}

/** How far Ω and the phase have run ahead of where they would be with no drag. */
function gainedByDecay(
  start: DecayingOrbit,
  path: readonly DecayingOrbit[],
  elapsedS: number,
): [raanRad: number, phaseRad: number] {
  const next = path.findIndex(({ epoch }) => epoch > start.epoch + elapsedS)
  if (next < 1) return [0, 0]
  const [before, after] = [path[next - 1], path[next]]
  const sinceS = start.epoch + elapsedS - before.epoch
  const riseKmps = (after.semiMajorAxisKm - before.semiMajorAxisKm) / (after.epoch - before.epoch)
  const semiMajorAxisKm = before.semiMajorAxisKm + (riseKmps * sinceS) / 2
  const [since, free] = [secularRatesOf({ ...before, semiMajorAxisKm }), secularRatesOf(start)]
  const phaseOf = (orbit: DecayingOrbit): number =>
    orbit.meanAnomalyRad + orbit.argumentOfPerigeeRad
  return [
    before.raanRad -
      start.raanRad +
      since.raanRateRadPerS * sinceS -
      free.raanRateRadPerS * elapsedS,
    phaseOf(before) -
      phaseOf(start) +
      since.phaseRateRadPerS * sinceS -
      free.phaseRateRadPerS * elapsedS,
  ]
}

/** From the mean elements, at the rates that the samples show. */
function lineThrough(
  samples: readonly OrbitAngles[],
  stepS: number,
  mean: Elements,
  isEquatorial: boolean,
): SecularLine {
  const places = samples.map((angles) => coordinatesOfAngles(angles, isEquatorial))
  const rateOf = (angle: 'raanRad' | 'phaseRad', perStepRad: number): number => {
    let last = places[0][angle] - perStepRad
    const unwrapped = places.map((place) => (last = unwrap(place[angle], last + perStepRad)))
    return fitTaperedLine(unwrapped).slope / stepS
  }
  return {
    ...coordinatesOfElements(mean, isEquatorial),
    raanRateRadPerS: rateOf('raanRad', 0),
    phaseRateRadPerS: rateOf('phaseRad', (TURN_RAD * stepS) / keplerPeriodS(mean.semiMajorAxisKm)),
  }
}

/** Fewer than `count` if it comes down. @throws InputError if that is too soon to average its motion. */
function anglesAlong(
  initial: OrbitState,
  dynamics: Dynamics,
  stepS: number,
  count: number,
): OrbitAngles[] {
  const propagator = propagatorOf(dynamics)
  const coast = propagator.coast(initial)
  const flown: OrbitAngles[] = []
  try {
    while (flown.length < count) {
      const state = coast.stateAt(later(initial.epoch, flown.length * stepS))
      flown.push(anglesOf(toElements(propagator.forces.toEquatorial(state))))
    }
  } catch (error) {
    if (!(error instanceof InputError) || flown.length < AVERAGED_SAMPLES) throw error
  }
  return flown
}
