/** The Earth's field moves a low orbit's mean elements to and fro several times a day, and no burn should chase that. */
import type { Coast } from '../../../astro/propagation/Ephemeris'
import { DAY_S, later } from '../../../astro/time/Instant'
import { greatestMagnitude } from '../../model/series'
import { fitTaperedLine } from '../../slots/secularMotion'
import { LEAST_ROOM, type Bound } from './bounds'
import type { MeanOrbit, MeanOrbitMeter } from './meanOrbit'

const SPAN_S = 3 * DAY_S
/** A higher orbit has too few revolutions in that span to tell, and daily terms that are negligible. */
const MIN_REVOLUTIONS = 16
/** Over a whole repeat cycle the terms add up to about this much more than in a few days. */
const PEAK_FACTOR = 1.15

/** One for each revolution of the first few days. */
export function dailySamples(meter: MeanOrbitMeter, coast: Coast): MeanOrbit[] {
  const length = Math.floor(SPAN_S / meter.periodS)
  if (length < MIN_REVOLUTIONS) return []
  const samples: MeanOrbit[] = []
  for (let turn = 0.5; turn < length; turn++) {
    const near = { phaseRad: samples.at(-1)?.aheadRad ?? 0, raanRad: 0 }
    samples.push(meter.measure(coast, later(coast.origin.epoch, turn * meter.periodS), near))
  }
  return samples
}

/** The bound, widened if its daily terms leave too little room. Verification then reports the box as left. */
export function withRoom(bound: Bound, samples: readonly MeanOrbit[]): Bound {
  if (samples.length === 0) return bound
  const values = samples.map((orbit) => bound.deviationOf(orbit)[0])
  const { start, slope } = fitTaperedLine(values)
  const peak =
    PEAK_FACTOR * greatestMagnitude(values.map((value, at) => value - start - slope * at))
  const limit = bound.limitAt(samples[0])
  const needed = peak + LEAST_ROOM * limit
  return needed <= limit ? bound : { ...bound, isWidened: true, limitAt: () => needed }
}
