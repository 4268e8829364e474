/** How a satellite has really been flown, from the history of its element sets. */
import { EARTH, isLow } from '../../astro/environment/earth'
import { axisOfKm, type ElementSet } from '../../astro/estimation/sgp4'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { radians, unwrap } from '../../astro/math/angles'
import { maximum, mean, median, thin, total } from '../../astro/math/statistics'
import { toElements } from '../../astro/orbits/elements'
import { secularRatesOf } from '../../astro/orbits/secularRates'
import { DAY_S, YEAR_S, type Instant } from '../../astro/time/Instant'
import { isNearEquatorial } from '../slots/coordinates'
import { coordinatesAfter, type SecularLine } from '../slots/secularMotion'
import { stateOf } from './Observation'
import { anglesOf, coordinatesOfAngles } from './orbitAngles'
import { HIGH_AXIS_KM, type PredictedMotion } from './predictMotion'

/** Stored as JSON, under these keys. */
export interface ObservedTrend {
  /** The line that it has kept to over the last `spanS`, burns included, at the epoch of the fit. */
  readonly line?: SecularLine & { readonly spanS: number; readonly swingRad: number }
  /** The change of its mean axis over the last month or so, and over the last week. */
  readonly riseKm: number
  readonly lateRiseKm: number
  /** The most that it climbed in that month. */
  readonly climbKm: number
}

const MIN_SETS = 5
const WEEK_S = 7 * DAY_S
/** Over which the change of height is measured. */
export const TREND_SPAN_S = 35 * DAY_S
/** Enough to follow the swing between burns, and to count whole turns from each to the next. */
const SAMPLES = 24
/**
 * A line is sought over the longest span, then over halves of it. The shortest outlasts the periodic
 * terms, and the swing is wider than any box in which such an orbit is kept.
 */
const SEARCH = {
  low: { longestS: 90 * DAY_S, shortestS: WEEK_S, swingRad: radians(1) },
  geosynchronous: { longestS: 90 * DAY_S, shortestS: 2 * WEEK_S, swingRad: radians(0.3) },
  medium: { longestS: YEAR_S, shortestS: 2 * WEEK_S, swingRad: radians(1) },
  high: { longestS: 3 * YEAR_S, shortestS: 8 * WEEK_S, swingRad: radians(3) },
}
/** As a fraction of the Earth's rate: 3.6° a day, which takes in a graveyard orbit. */
const GEOSYNCHRONOUS_MISMATCH = 0.01

export type Regime = keyof typeof SEARCH

export function regimeOf({ average, motion }: Pick<PredictedMotion, 'average' | 'motion'>): Regime {
  if (isLow(average.semiMajorAxisKm)) return 'low'
  if (Math.abs(motion.phaseRateRadPerS / EARTH.rotationRadPerS - 1) < GEOSYNCHRONOUS_MISMATCH)
    return 'geosynchronous'
  return average.semiMajorAxisKm < HIGH_AXIS_KM ? 'medium' : 'high'
}

/** Of a geosynchronous satellite, eastwards. Its rate over the years ahead is no guide, so without a history its axis gives it. */
export function longitudeDriftRadPerS({
  trend,
  average,
}: Pick<PredictedMotion, 'average'> & { readonly trend?: ObservedTrend }): number {
  const { raanRateRadPerS, phaseRateRadPerS } = trend?.line ?? secularRatesOf(average)
  return raanRateRadPerS + phaseRateRadPerS - EARTH.rotationRadPerS
}

/** `sets` are in time order. Undefined if there are too few, over too short a time, before `epoch`. */
export function observedTrend(
  sets: readonly ElementSet[],
  epoch: Instant,
  predicted: PredictedMotion,
  forces: ForceModel,
): ObservedTrend | undefined {
  const within = (spanS: number): ElementSet[] => sets.filter((set) => set.epoch >= epoch - spanS)
  const month = within(TREND_SPAN_S)
  if (month.length < MIN_SETS || epoch - month[0].epoch < WEEK_S) return undefined

  const { longestS, shortestS, swingRad } = SEARCH[regimeOf(predicted)]
  let line: ObservedTrend['line']
  for (let some = within(longestS); !line; some = within((epoch - some[0].epoch) / 2)) {
    if (some.length < MIN_SETS || epoch - some[0].epoch < shortestS) break
    const found = lineOf(thin(some, SAMPLES), epoch, predicted, forces)
    if (found.swingRad <= swingRad) line = found
  }

  // Medians of three, so that one bad set is no climb.
  const axesKm = month.slice(2).map((_, at) => median(month.slice(at, at + 3).map(axisOfKm)))
  const lastKm = axesKm[axesKm.length - 1]
  let lowestKm = Infinity
  return {
    line,
    riseKm: lastKm - axesKm[0],
    lateRiseKm: lastKm - axesKm[Math.max(0, axesKm.length - Math.max(2, within(WEEK_S).length))],
    climbKm: maximum(axesKm, (axisKm) => axisKm - (lowestKm = Math.min(lowestKm, axisKm))),
  }
}

/** Least squares on the departures from the present motion, whose whole turns are counted backwards. */
function lineOf(
  sets: readonly ElementSet[],
  epoch: Instant,
  { motion, average }: PredictedMotion,
  forces: ForceModel,
): NonNullable<ObservedTrend['line']> {
  const isEquatorial = isNearEquatorial(average.inclinationRad)
  const latestFirst = sets.toReversed()
  const timesS = latestFirst.map((set) => set.epoch - epoch)
  const places = latestFirst.map((set) =>
    coordinatesOfAngles(anglesOf(toElements(forces.toEquatorial(stateOf(set)))), isEquatorial),
  )
  const middleS = mean(timesS)
  const fitted = (angle: 'raanRad' | 'phaseRad'): [start: number, slope: number, swing: number] => {
    let last = 0
    const offsets = places.map((place, at) => {
      const offsetRad = place[angle] - coordinatesAfter(motion, timesS[at])[angle]
      return { timeS: timesS[at], rad: (last = unwrap(offsetRad, last)) }
    })
    const slope =
      total(offsets, ({ timeS, rad }) => (timeS - middleS) * rad) /
      total(timesS, (timeS) => (timeS - middleS) ** 2)
    const start = mean(offsets.map(({ rad }) => rad)) - slope * middleS
    return [
      start,
      slope,
      maximum(offsets, ({ timeS, rad }) => Math.abs(rad - start - slope * timeS)),
    ]
  }
  const [[raanRad, raanSlope], [phaseRad, phaseSlope, swingRad]] = [
    fitted('raanRad'),
    fitted('phaseRad'),
  ]
  return {
    raanRad: motion.raanRad + raanRad,
    phaseRad: motion.phaseRad + phaseRad,
    raanRateRadPerS: motion.raanRateRadPerS + raanSlope,
    phaseRateRadPerS: motion.phaseRateRadPerS + phaseSlope,
    spanS: epoch - sets[0].epoch,
    swingRad,
  }
}
