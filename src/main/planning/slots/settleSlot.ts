/** Makes a slot exact under the scenario's forces, where the scenario gave it only in part. */
import { InputError } from '../../../shared/InputError'
import { degrees } from '../../astro/math/angles'
import type { Propagator } from '../../astro/propagation/Propagator'
import { DAY_S } from '../../astro/time/Instant'
import type { InitialOrbit } from '../model/PlacedFleet'
import { limitDegOf } from './limits'
import { meanElementsOf } from './meanElements'
import { preserveRate } from './preservation'
import { MEAN_SUN_RAD_PER_S, repeatingRateRadPerS } from './referenceOrbit'
import type { SlotRates } from './secularMotion'
import { phaseRateOf, type Slot } from './Slot'

/** The slot at the inclination that turns its node with the mean Sun, if that was left out. dΩ/dt goes as cos i. */
export function withSunSynchronousInclination(
  slot: Slot,
  propagator: Propagator,
  phaseRateRadPerS: number,
): Slot {
  if (!slot.isSunSynchronous || !slot.derived.inclination) return slot
  const { motion } = preserveRate(slot, propagator, phaseRateRadPerS)
  const inclinationRad = Math.acos(
    (Math.cos(motion.meanInclinationRad) * MEAN_SUN_RAD_PER_S) / motion.raanRateRadPerS,
  )
  if (!(Math.abs(inclinationRad - slot.elements.inclinationRad) < 0.1))
    throw InputError.at(
      'orbit.localTimeOfAscendingNode',
      'cannot be kept under these forces; use j2 or more, or a lower orbit',
    )
  return { ...slot, elements: { ...slot.elements, inclinationRad } }
}

/**
 * The slot that an optimiser steers by: mean elements that move at constant rates. Unless the scenario
 * gives them, those are `natural`, or what its local time and its ground track call for.
 */
export function withMeanMotion(
  slot: Slot,
  { initial, motion }: InitialOrbit,
  natural: SlotRates,
  propagator: Propagator,
  isIdeal: boolean,
): Slot {
  const raanRateRadPerS = slot.isSunSynchronous ? MEAN_SUN_RAD_PER_S : natural.raanRateRadPerS
  const phaseRateRadPerS =
    slot.repeat && limitDegOf(slot, 'track') < Infinity
      ? repeatingRateRadPerS(slot.repeat, raanRateRadPerS)
      : natural.phaseRateRadPerS
  const rates = slot.rates ?? {
    raanDegPerDay: degrees(raanRateRadPerS) * DAY_S,
    phaseDegPerDay: degrees(phaseRateRadPerS) * DAY_S,
  }
  const own = meanElementsOf(initial, slot, propagator)
  const isConverted = isIdeal && !slot.areElementsMean && slot.longitudeRad === null
  // The axis that gives the slot's rate, by Kepler's third law.
  const growth = (motion.phaseRateRadPerS / (phaseRateOf({ ...slot, rates }) ?? NaN)) ** (2 / 3)
  return {
    ...slot,
    rates,
    areElementsMean: true,
    elements: {
      ...(isConverted ? own : slot.elements),
      semiMajorAxisKm: growth * own.semiMajorAxisKm,
    },
  }
}
