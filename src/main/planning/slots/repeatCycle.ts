import { LIMITS } from '../../../shared/limits'
import { EARTH } from '../../astro/environment/earth'
import type { Propagator } from '../../astro/propagation/Propagator'
import { nominalOrbitOf } from './preservation'
import type { SlotRates } from './secularMotion'
import type { Slot } from './Slot'

/** Revolutions in a nodal day: the rate of M + ω over ω⊕ − dΩ/dt. */
export function revolutionsPerDay(motion: SlotRates): number {
  return motion.phaseRateRadPerS / (EARTH.rotationRadPerS - motion.raanRateRadPerS)
}

/** The shortest cycle that misses by no more than a hundredth of a revolution. */
export function nearestCycle(perDay: number): [revolutions: number, days: number] {
  let days = 1
  while (Math.abs(perDay * days - Math.round(perDay * days)) > 0.01) days++
  return [Math.round(perDay * days), days]
}

/**
 * The semi-major axis at which a slot's ground track repeats, in the slot's kind of elements. Each
 * pass scales it by Kepler's third law, a ∝ n^(−2/3). Null if it has no cycle, or the axis lies outside the limits.
 */
export function repeatingAxisKm(slot: Slot, propagator: Propagator): number | null {
  const { elements, repeat } = slot
  if (!repeat) return null
  let { semiMajorAxisKm } = elements
  for (let pass = 0; pass < 8; pass++) {
    const { motion } = nominalOrbitOf(
      { ...slot, elements: { ...elements, semiMajorAxisKm } },
      propagator,
    )
    const growth =
      ((revolutionsPerDay(motion) * repeat.siderealDays) / repeat.revolutions) ** (2 / 3)
    semiMajorAxisKm *= growth
    const isUnderground = semiMajorAxisKm * (1 - elements.eccentricity) < EARTH.radiusKm
    if (isUnderground || semiMajorAxisKm > LIMITS.semiMajorAxisKm) return null
    if (Math.abs(growth - 1) < 1e-7) break
  }
  return semiMajorAxisKm
}
