/** Where a satellite goes with no new burn, as far ahead as the next burns need to look. */
import { isLow } from '../../../astro/environment/earth'
import { radians, TURN_RAD } from '../../../astro/math/angles'
import { maximum } from '../../../astro/math/statistics'
import type { Ephemeris } from '../../../astro/propagation/Ephemeris'
import { reentryDuring } from '../../../astro/propagation/ReentryError'
import { later, type Instant } from '../../../astro/time/Instant'
import { sizeOf, usage, type Bound } from './bounds'
import type { Control } from './Control'
import { meanOrbitAt, type MeanOrbit } from './meanOrbit'

export interface Forecast {
  /** In time order, and close enough to interpolate. */
  readonly samples: readonly MeanOrbit[]
  /** When it first passes the usable part of a limit, after new burns become possible. Null if not within the plan. */
  readonly exit: Instant | null
}

export interface ForecastSpan {
  /** The flight is known from here, and new burns are possible from `from`. */
  readonly origin: Instant
  readonly from: number
  /** The plan's end, and the furthest to look past it. */
  readonly end: Instant
  readonly reach: Instant
  /** When the control last burned. */
  readonly since: Instant
  /** How far earlier corrections have turned Ω from the slot's. */
  readonly raanTurnedRad: number
}

/** The part of a limit that is used. The rest is for what sampling and averaging miss. */
export const USABLE = 0.97
/** A flight that turns back before this part needs no burn. */
export const GRAZING = 0.985
/** The step is halved if a sample is this part of a limit off the line through the two before it. */
const STEP_TOLERANCE = 0.02
/** No step is longer than this part of the time so far. */
const LONGEST_STEP = 1 / 12
/**
 * A forecast that has left the box goes on until a drifting deviation bows this many limits from its chord,
 * or another has moved this many. That is three cycles, or under two for a low orbit, whose days cost more.
 */
const ENOUGH_LIMITS = { bow: 14, lowBow: 6, moved: 7 }
/** In resonance the pull of the Earth's field changes with longitude, so a flight further off than this misleads. */
const RESONANT_REACH_RAD = radians(4)
/**
 * One that only wavers about its box ends after this many more samples, and this many times as long again. It takes fewer for a high orbit
 * whose burns are tried all round it, which makes the program far larger.
 */
const ENOUGH_MORE = { samples: 1000, roundSamples: 80, spans: 1.5 }
/** However far it has gone, it leaves room for a few stages. */
const MIN_REVOLUTIONS_AFTER_EXIT = 16

/** A flight that re-enters is forecast up to then. */
export function forecastOf(control: Control, flight: Ephemeris, span: ForecastSpan): Forecast {
  const { meter, bounds } = control
  const { periodS } = meter
  const samples = [firstSample(control, flight, span)]
  /** The index of the first sample that is outside. */
  let outside = -1
  let revolutions = 1
  let calmSteps = 0
  const isLowOrbit = isLow(control.satellite.slot.elements.semiMajorAxisKm)
  const enoughSamples =
    ENOUGH_MORE[control.choosesAngle && !isLowOrbit ? 'roundSamples' : 'samples']

  const isDone = (last: MeanOrbit): boolean => {
    if (outside === -1) return last.epoch >= span.end
    const left = samples[outside]
    const isWavering = control.choosesAngle || usageOf(bounds, last) < ENOUGH_LIMITS.moved
    const isLong =
      isWavering &&
      samples.length - outside > enoughSamples &&
      last.epoch - left.epoch > ENOUGH_MORE.spans * (left.epoch - span.since)
    if (last.epoch - left.epoch < MIN_REVOLUTIONS_AFTER_EXIT * periodS) return false
    return last.epoch >= span.reach || isLong || hasGoneFar(control, samples, left)
  }
  reentryDuring(() => {
    for (
      let last = samples[0];
      !isDone(last) || samples.length < 3;
      last = samples[samples.length - 1]
    ) {
      const epoch = later(last.epoch, revolutions * periodS)
      const before = samples.at(-2) ?? last
      const lever = before === last ? 0 : (epoch - last.epoch) / (last.epoch - before.epoch)
      const onLine = (valueOf: (orbit: MeanOrbit) => number): number =>
        valueOf(last) + lever * (valueOf(last) - valueOf(before))
      const next = meter.measure(flight, epoch, {
        phaseRad: onLine(({ aheadRad }) => aheadRad),
        raanRad: last.raanRad,
      })
      samples.push(next)

      const offLine = maximum(bounds, (bound) => {
        const [was, is, willBe] = [before, last, next].map((orbit) => bound.deviationOf(orbit))
        const [mean, x, y] = willBe.map((value, at) => value - is[at] - lever * (is[at] - was[at]))
        return sizeOf([mean, x, y]) / bound.limitAt(next)
      })
      // The error goes as the square of the step. One calm step may only be a periodic term passing through zero.
      calmSteps = offLine < STEP_TOLERANCE / 8 ? calmSteps + 1 : 0
      if (offLine > STEP_TOLERANCE) revolutions = Math.ceil(revolutions / 2)
      else if (calmSteps > 2 && 2 * revolutions * periodS < LONGEST_STEP * (epoch - span.origin))
        [revolutions, calmSteps] = [2 * revolutions, 0]

      if (outside === -1 && epoch > span.from && usageOf(bounds, next) > GRAZING)
        outside = samples.length - 1
    }
  })
  return forecastFrom(samples, bounds, span.from, span.end)
}

/** Finds the exit between two samples, by bisection. */
export function forecastFrom(
  samples: readonly MeanOrbit[],
  bounds: readonly Bound[],
  from: number,
  end: number,
): Forecast {
  const isBeyond = (orbit: MeanOrbit, part: number): boolean =>
    orbit.epoch > from && usageOf(bounds, orbit) > part
  let index = samples.findIndex((orbit) => isBeyond(orbit, GRAZING))
  if (index === -1) return { samples, exit: null }
  while (index > 0 && isBeyond(samples[index - 1], USABLE)) index--
  let inside = Math.max(from, samples[index - 1]?.epoch ?? from)
  let outside: number = samples[index].epoch
  for (let pass = 0; pass < 12; pass++) {
    const middle = (inside + outside) / 2
    if (usageOf(bounds, meanOrbitAt(samples, middle)) > USABLE) outside = middle
    else inside = middle
  }
  return { samples, exit: inside < end ? (inside as Instant) : null }
}

/** The largest part of a limit that is taken up. */
function usageOf(bounds: readonly Bound[], orbit: MeanOrbit): number {
  return maximum(bounds, (bound) => usage(bound, orbit))
}

/** Whole turns are counted so that it is nearest its box. */
function firstSample(
  { meter, satellite }: Control,
  flight: Ephemeris,
  span: ForecastSpan,
): MeanOrbit {
  const epoch = later(span.origin, meter.periodS / 2)
  const { raanTurnedRad: raanRad } = span
  const sample = meter.measure(flight, epoch, { phaseRad: 0, raanRad })
  const { spacingRad } = satellite.grid
  const turns = Math.round(sample.trackRad / spacingRad)
  return {
    ...sample,
    aheadRad: sample.aheadRad - turns * TURN_RAD,
    trackRad: sample.trackRad - turns * spacingRad,
  }
}

function hasGoneFar(
  { bounds, satellite, isResonant }: Control,
  samples: readonly MeanOrbit[],
  atExit: MeanOrbit,
): boolean {
  const [first, last] = [samples[0], samples[samples.length - 1]]
  const middle = meanOrbitAt(samples, (first.epoch + last.epoch) / 2)
  const hasLooked = last.epoch - atExit.epoch > (atExit.epoch - first.epoch) / 2
  const bow = ENOUGH_LIMITS[isLow(satellite.slot.elements.semiMajorAxisKm) ? 'lowBow' : 'bow']
  return bounds.some((bound) => {
    const [start, half, left, end] = [first, middle, atExit, last].map((orbit) =>
      bound.deviationOf(orbit),
    )
    const limit = bound.limitAt(last)
    if (!bound.drifts) return sizeOf(end) - sizeOf(left) > ENOUGH_LIMITS.moved * limit
    if (
      isResonant &&
      Math.abs(end[0]) - Math.abs(left[0]) > Math.max(RESONANT_REACH_RAD, 2 * limit)
    )
      return true
    return hasLooked && Math.abs(half[0] - (start[0] + end[0]) / 2) > bow * limit
  })
}
