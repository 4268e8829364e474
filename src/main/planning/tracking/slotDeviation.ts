/** How far a real satellite is from a slot, now and as predicted with no further burn. */
import type { Scenario } from '../../../shared/scenario'
import { degrees, nearestPart } from '../../astro/math/angles'
import { later, type Instant } from '../../astro/time/Instant'
import type { Reading } from '../model/series'
import { resolveScenario } from '../scenario/resolveScenario'
import { offsetBetween, coordinatesOfElements, type LatticeCoordinates } from '../slots/coordinates'
import { phaseRateOf, slotCoordinatesAt, type Slot } from '../slots/Slot'
import type { OrbitAngles, TrackedOrbit } from './trackOrbit'

/** Satellite minus slot. */
export interface Deviation extends LatticeCoordinates {
  readonly inclinationRad: number
}

export function deviationOf(
  [raanRad, phaseRad, inclinationRad]: OrbitAngles,
  epoch: Instant,
  slot: Slot,
): Deviation {
  const elements = {
    ...slot.elements,
    raanRad,
    inclinationRad,
    argumentOfPerigeeRad: 0,
    meanAnomalyRad: phaseRad,
  }
  return {
    ...offsetBetween(
      slotCoordinatesAt(slot, epoch),
      coordinatesOfElements(elements, slot.isEquatorial),
    ),
    inclinationRad: inclinationRad - slot.elements.inclinationRad,
  }
}

/** The deviation at the epoch of the fit. */
export function fittedDeviation({ fit, forecast }: TrackedOrbit, slot: Slot): Deviation {
  return deviationOf(forecast.bearings[0], fit.state.epoch, slot)
}

/** The slot nearest in phase, in the plane nearest in Ω. */
export function nearestSlot(orbit: TrackedOrbit, scenario: Scenario): Slot {
  const { planes, satellitesPerPlane } = scenario.lattice
  const { allSlots } = resolveScenario(scenario)
  const first =
    nearestPart(fittedDeviation(orbit, allSlots[0]).raanRad, planes) * satellitesPerPlane
  const { phaseRad } = fittedDeviation(orbit, allSlots[first])
  return allSlots[first + nearestPart(phaseRad, satellitesPerPlane)]
}

/** The satellite's secular phase rate minus the slots', in rad/s. */
export function driftRateOf({ motion }: TrackedOrbit, scenario: Scenario): number {
  return motion.phaseRateRadPerS - (phaseRateOf(resolveScenario(scenario).referenceSlot) ?? 0)
}

/** Degrees ahead of the slot at each sample of the forecast. */
export function predictedDeviations(orbit: TrackedOrbit, slot: Slot): Reading[] {
  return orbit.forecast.bearings.map((_, step) => deviationAtStep(orbit, slot, step))
}

/** Degrees ahead of the slot, interpolated linearly. Null before the fit or past the forecast. */
export function predictedDeviationAt(
  orbit: TrackedOrbit,
  slot: Slot,
  epoch: Instant,
): number | null {
  const steps = (epoch - orbit.fit.state.epoch) / orbit.forecast.stepS
  const before = Math.floor(steps)
  if (before < 0 || before + 1 >= orbit.forecast.bearings.length) return null
  const [from, to] = [before, before + 1].map((step) => deviationAtStep(orbit, slot, step).value)
  return from + (steps - before) * (to - from)
}

function deviationAtStep({ fit, forecast }: TrackedOrbit, slot: Slot, step: number): Reading {
  const epoch = later(fit.state.epoch, step * forecast.stepS)
  return { epoch, value: degrees(deviationOf(forecast.bearings[step], epoch, slot).phaseRad) }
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
