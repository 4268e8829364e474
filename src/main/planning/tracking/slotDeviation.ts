/** Where a real satellite goes in its box if it makes no further burn. */
import { degrees } from '../../astro/math/angles'
import { later, type Instant } from '../../astro/time/Instant'
import type { Reading } from '../model/series'
import type { Slot } from '../slots/Slot'
import { deviationOf } from './assignSlots'
import type { TrackedOrbit } from './trackOrbit'

/** How far ahead of its slot it is, in degrees. Null before its last data, or past its forecast. */
export function predictedDeviationAt(
  { fit, forecast: { stepS, bearings } }: TrackedOrbit,
  slot: Slot,
  epoch: Instant,
): number | null {
  const steps = (epoch - fit.state.epoch) / stepS
  const before = Math.floor(steps)
  if (before < 0 || before + 1 >= bearings.length) return null
  const [fromDeg, toDeg] = [before, before + 1].map((step) =>
    degrees(deviationOf(bearings[step], later(fit.state.epoch, step * stepS), slot).phaseRad),
  )
  return fromDeg + (steps - before) * (toDeg - fromDeg)
}

/** When it left the box, if it is outside at `epoch`; or else when it next will. */
export function boxExitTime(
  readings: readonly Reading[],
  boxDeg: number,
  epoch: Instant,
): Instant | null {
  const isInside = ({ value }: Reading): boolean => Math.abs(value) <= boxDeg
  const lastInside = readings.findLastIndex((each) => each.epoch <= epoch && isInside(each))
  const out = readings.findIndex((each, index) => index > lastInside && !isInside(each))
  if (out <= 0) return out === 0 ? readings[0].epoch : null
  const [inside, outside] = [readings[out - 1], readings[out]]
  const part = (Math.sign(outside.value) * boxDeg - inside.value) / (outside.value - inside.value)
  return Math.round(inside.epoch + part * (outside.epoch - inside.epoch)) as Instant
}
