/** Finds burns in a history of element sets, as steps in the semi-major axis and in the plane. */
import { EARTH, isLow } from '../../astro/environment/earth'
import { radians, TURN_RAD } from '../../astro/math/angles'
import { keplerPeriodS } from '../../astro/orbits/elements'
import { DAY_S, YEAR_S, type Instant } from '../../astro/time/Instant'
import {
  maneuverOf,
  maxDecayKm,
  riseOfKm,
  speedMps,
  type DetectedManeuver,
} from './DetectedManeuver'
import type { OrbitSample } from './orbitHistory'
import { StepSeries, type IndexSpan, type StepLimits } from './StepSeries'

/**
 * Less is no sign of thrust. Sunlight gives a spacecraft the first in about a day, and the plane of
 * a set can be out by the second for weeks.
 */
const LEAST_MPS = { alongTrack: 0.001, outOfPlane: 0.4 }
const AXIS_KM = { gross: 1, sigma: 0.04 }
const PLANE_RAD = { gross: radians(0.1), sigma: radians(0.001) }
/** A magnetic storm, or a change of attitude, multiplies drag by up to this. */
const STORM_FACTOR = 10
/** A high orbit's axis drifts by up to `resonant` under the Earth's longitude terms, and swings with the Moon. */
const DRIFT_KM_PER_DAY = { resonant: 0.2, lunar: 0.01 }
/** A set rests on the tracking of some days, so it may show a burn this late. */
export const ELEMENT_SET_LAG_S = 5 * DAY_S
/** The lead along the orbit dates a burn to within about this. */
const DATING_ERROR_S = DAY_S / 2
/** Steps with less than this between them are one maneuver, or the sets settling after it. */
const SAME_MANEUVER_S = DAY_S

interface ElementSeries {
  readonly axis: StepSeries
  readonly plane: readonly StepSeries[]
}

export function elementSetManeuvers(levels: readonly OrbitSample[]): DetectedManeuver[] {
  if (levels.length < 2) return []
  const series = seriesOf(levels)
  const spans = merged(
    levels,
    [series.axis, ...series.plane].flatMap((each) => each.findSteps()),
  )
  return spans.map((span, at) => {
    const maneuver = maneuverOver(levels, series, span, spans)
    const { from, to } = maneuver
    const rise = series.axis.measure(span, spans)
    const lateS = rise.significance > 1 ? sinceBurnS(levels, span, rise.size) - (to - from) : 0
    const earlierS = Math.min(Math.max(0, lateS + DATING_ERROR_S), ELEMENT_SET_LAG_S)
    const earliest = levels[spans[at - 1]?.last ?? 0].to
    return { ...maneuver, from: Math.max(earliest, from - earlierS) as Instant }
  })
}

/** The change across `span`, however small. That of the plane too, if the burn is known to turn it. */
export function measureElementSets(
  levels: readonly OrbitSample[],
  span: IndexSpan,
  isOutOfPlane: boolean,
): DetectedManeuver {
  return maneuverOver(levels, seriesOf(levels), span, [], isOutOfPlane)
}

function maneuverOver(
  levels: readonly OrbitSample[],
  { axis, plane }: ElementSeries,
  span: IndexSpan,
  others: readonly IndexSpan[],
  isOutOfPlane = false,
): DetectedManeuver {
  const rise = axis.measure(span, others)
  const turns = plane
    .map((each) => each.measure(span, others))
    .filter(({ significance }) => isOutOfPlane || significance > 0)
  // The plane is known far less well than the axis, and its noise would swamp a small burn.
  const isTurned = isOutOfPlane || turns.some(({ significance }) => significance > 1)
  const turnOf = (key: 'size' | 'sigma'): number =>
    isTurned ? Math.hypot(...turns.map((turn) => turn[key])) : 0
  return maneuverOf(
    { from: levels[span.first - 1].to, to: levels[span.last].from },
    levels[span.last].axisKm,
    { riseKm: rise.size, turnRad: turnOf('size') },
    { riseKm: rise.sigma, turnRad: turnOf('sigma') },
  )
}

/**
 * The sets may go on showing the old orbit after a burn, but the lead that they then find dates it:
 * the satellite has gained Δn for each second since, where Δn / n = −3 Δa / 2a.
 */
function sinceBurnS(
  levels: readonly OrbitSample[],
  { first, last }: IndexSpan,
  riseKm: number,
): number {
  const { axisKm } = levels[first - 1]
  const driftRadPerS = (byKm: number): number =>
    (-1.5 * byKm * TURN_RAD) / (axisKm * keplerPeriodS(axisKm))
  let aheadRad = 0
  for (let at = first; at <= last; at++) {
    const [before, after] = [levels[at - 1], levels[at]]
    aheadRad +=
      (after.aheadRad ?? 0) + driftRadPerS(before.axisKm - axisKm) * (after.to - before.to)
  }
  return aheadRad / driftRadPerS(riseKm)
}

function seriesOf(levels: readonly OrbitSample[]): ElementSeries {
  const epochs = levels.map(({ to }) => to)
  const axesKm = levels.map(({ axisKm }) => axisKm)
  const plane = [0, 1].map((component) => {
    let sumRad = 0
    const anglesRad = levels.map(({ tiltRad }) => (sumRad += tiltRad?.[component] ?? 0))
    return new StepSeries(epochs, anglesRad, planeLimits(levels, component === 0))
  })
  return { axis: new StepSeries(epochs, axesKm, axisLimits(levels)), plane }
}

function axisLimits(levels: readonly OrbitSample[]): StepLimits {
  return {
    ...AXIS_KM,
    least: riseOfKm(levels[0].axisKm, LEAST_MPS.alongTrack),
    glitchS: 0,
    naturalRate(at, trendKmps) {
      const { axisKm } = levels[at]
      const [fallKm, riseKm] = isLow(axisKm)
        ? [maxDecayKm(axisKm, DAY_S), riseOfKm(axisKm, LEAST_MPS.alongTrack)]
        : [DRIFT_KM_PER_DAY.resonant, DRIFT_KM_PER_DAY.resonant]
      return Math.max(-fallKm / DAY_S, Math.min(riseKm / DAY_S, trendKmps))
    },
    driftBounds(before, after, rateKmps) {
      const { axisKm } = levels[after]
      const spanS = levels[after].to - levels[before].to
      if (isLow(axisKm)) {
        const stormKm =
          STORM_FACTOR * Math.max(0, -(rateKmps ?? -Infinity)) * Math.max(spanS, DAY_S)
        return [-Math.min(stormKm, maxDecayKm(axisKm, spanS)), 0]
      }
      const slackKm = (DRIFT_KM_PER_DAY.lunar * spanS) / DAY_S
      const driftKm = 2 * (rateKmps ?? 0) * spanS
      return [Math.min(0, driftKm) - slackKm, Math.max(0, driftKm) + slackKm]
    },
  }
}

function planeLimits(levels: readonly OrbitSample[], isNode: boolean): StepLimits {
  return {
    ...PLANE_RAD,
    least: LEAST_MPS.outOfPlane / speedMps(levels[0].axisKm),
    glitchS: ELEMENT_SET_LAG_S,
    naturalRate: (_, trendRadPerS) => trendRadPerS,
    driftBounds(before, after, rateRadPerS) {
      const [{ axisKm, to }, start] = [levels[after], levels[before]]
      const spanS = to - start.to
      const driftRad = 2 * (rateRadPerS ?? 0) * spanS
      // J2 turns the plane at up to ¾ J2 (R/a)² n, which goes as a^−3.5, so a new axis moves the node.
      const precessionRadPerS =
        (0.75 * EARTH.j2 * (EARTH.radiusKm / axisKm) ** 2 * TURN_RAD) / keplerPeriodS(axisKm)
      const growth = isNode ? Math.abs(Math.log(axisKm / start.axisKm)) : 0
      const slackRad =
        3.5 * growth * precessionRadPerS * (spanS + ELEMENT_SET_LAG_S) +
        (4 * PLANE_RAD.gross * spanS) / YEAR_S
      return [Math.min(0, driftRad) - slackRad, Math.max(0, driftRad) + slackRad]
    },
  }
}

/** In order, with those that overlap or nearly do made one. */
function merged(levels: readonly OrbitSample[], spans: readonly IndexSpan[]): IndexSpan[] {
  const all: IndexSpan[] = []
  for (const span of spans.toSorted((a, b) => a.first - b.first)) {
    const open = all.at(-1)
    if (open && levels[span.first - 1].to - levels[open.last].to < SAME_MANEUVER_S)
      all[all.length - 1] = { first: open.first, last: Math.max(open.last, span.last) }
    else all.push(span)
  }
  return all
}
