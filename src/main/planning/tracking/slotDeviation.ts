/** How far a real satellite is from a slot, now and as predicted with no further burn. */
import { degrees, wrapSigned } from '../../astro/math/angles'
import { later, type Instant } from '../../astro/time/Instant'
import type { Reading } from '../model/series'
import { offsetBetween, type LatticeCoordinates } from '../slots/coordinates'
import { limitDegOf } from '../slots/limits'
import { phaseRateOf, slotCoordinatesAt, type Slot } from '../slots/Slot'
import { coordinatesOfAngles, type OrbitAngles } from './orbitAngles'
import { longitudeDriftRadPerS, regimeOf } from './observedTrend'
import type { TrackedOrbit } from './trackOrbit'

/** In choosing the nearest slot, a degree out of plane counts as this many along it, so that the plane is chosen first. */
const PLANE_WEIGHT = 10
/** And this part of the axis counts as a radian. */
const AXIS_SCALE = 0.002

/** Satellite minus slot. */
export interface Deviation extends LatticeCoordinates {
  readonly inclinationRad: number
}

type Lead = (deviation: Deviation, slot: Slot) => number
const phaseOf: Lead = ({ phaseRad }) => phaseRad

export function deviationOf(angles: OrbitAngles, epoch: Instant, slot: Slot): Deviation {
  return {
    ...offsetBetween(
      slotCoordinatesAt(slot, epoch),
      coordinatesOfAngles(angles, slot.isEquatorial),
    ),
    inclinationRad: angles[2] - slot.elements.inclinationRad,
  }
}

/** Revolutions a day, if the slot's box is on its ground track. Otherwise 0. */
function trackRatio(slot: Slot): number {
  const { repeat } = slot
  return repeat && limitDegOf(slot, 'track') < Infinity
    ? repeat.revolutions / repeat.siderealDays
    : 0
}

/** The lead that the box applies to. A node to the east moves a ground track as a lead does. */
export function aheadInBoxRad({ phaseRad, raanRad }: Deviation, slot: Slot): number {
  return wrapSigned(phaseRad + trackRatio(slot) * raanRad)
}

/** The slot's box, as a limit on that lead. */
export function phaseLimitDeg(slot: Slot): number {
  const ofTrackDeg = trackRatio(slot) * limitDegOf(slot, 'track') || Infinity
  return Math.min(limitDegOf(slot, 'alongTrack'), limitDegOf(slot, 'longitude'), ofTrackDeg)
}

/** The deviation at the epoch of the fit. */
export function fittedDeviation({ fit, forecast }: TrackedOrbit, slot: Slot): Deviation {
  return deviationOf(forecast.bearings[0], fit.state.epoch, slot)
}

/** In height, plane and phase together. */
export function nearestSlot(orbit: TrackedOrbit, slots: readonly Slot[]): Slot | undefined {
  let [nearest, leastRad]: [Slot | undefined, number] = [undefined, Infinity]
  for (const slot of slots) {
    const heightRad =
      Math.abs(orbit.average.semiMajorAxisKm / slot.elements.semiMajorAxisKm - 1) / AXIS_SCALE
    if (heightRad > leastRad) continue
    const { raanRad, phaseRad, inclinationRad } = fittedDeviation(orbit, slot)
    const planeRad = slot.longitudeRad === null ? Math.hypot(raanRad, inclinationRad) : 0
    const costRad = heightRad + PLANE_WEIGHT * planeRad + Math.abs(phaseRad)
    if (costRad < leastRad) [nearest, leastRad] = [slot, costRad]
  }
  return nearest
}

/** The satellite's secular phase rate minus the slot's, in rad/s. */
export function driftRateOf(orbit: TrackedOrbit, slot: Slot): number {
  if (regimeOf(orbit) === 'geosynchronous') return longitudeDriftRadPerS(orbit)
  return orbit.motion.phaseRateRadPerS - (phaseRateOf(slot) ?? 0)
}

/** Degrees ahead of the slot at each sample of the forecast. */
export function predictedDeviations(orbit: TrackedOrbit, slot: Slot, lead = phaseOf): Reading[] {
  return orbit.forecast.bearings.map((_, step) => deviationAtStep(orbit, slot, step, lead))
}

/** Degrees ahead of the slot, interpolated linearly. Null before the fit or past the forecast. */
export function predictedDeviationAt(
  orbit: TrackedOrbit,
  slot: Slot,
  epoch: Instant,
  lead = phaseOf,
): number | null {
  const steps = (epoch - orbit.fit.state.epoch) / orbit.forecast.stepS
  const before = Math.floor(steps)
  if (before < 0 || before + 1 >= orbit.forecast.bearings.length) return null
  const [from, to] = [before, before + 1].map(
    (step) => deviationAtStep(orbit, slot, step, lead).value,
  )
  return from + (steps - before) * (to - from)
}

function deviationAtStep(
  { fit, forecast }: TrackedOrbit,
  slot: Slot,
  step: number,
  lead: Lead,
): Reading {
  const epoch = later(fit.state.epoch, step * forecast.stepS)
  return { epoch, value: degrees(lead(deviationOf(forecast.bearings[step], epoch, slot), slot)) }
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
