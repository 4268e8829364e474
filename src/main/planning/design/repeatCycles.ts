import type { RepeatCycle } from '../../../shared/design'
import { EARTH } from '../../astro/environment/earth'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { nominalOrbitOf } from '../slots/preservation'
import { elementsOf } from '../slots/referenceOrbit'
import { repeatingAxisKm, revolutionsPerDay } from '../slots/repeatCycle'

/** These two keep the list short: the longest cycle offered, and the most cycles. */
const LONGEST_DAYS = 40
const MAX_CYCLES = 8
/** How far a suggested cycle may be from the orbit, as a part of its period. */
const MAX_MISS = 0.05

/** Cycles near the scenario's orbit: the shortest first, and each nearer to it than the last. */
export function suggestCycles(scenario: ResolvedScenario): RepeatCycle[] {
  const [slot, propagator] = [scenario.referenceSlot, scenario.propagatorOf()]
  const perDay = revolutionsPerDay(nominalOrbitOf(slot, propagator).motion)
  const unsized = { ...scenario.source.orbit, semiMajorAxisKm: undefined, altitudeKm: undefined }
  const cycles: RepeatCycle[] = []
  let minMiss = Infinity
  for (let siderealDays = 1; siderealDays <= LONGEST_DAYS; siderealDays++) {
    const revolutions = Math.max(1, Math.round(perDay * siderealDays))
    const miss = Math.abs(revolutions / siderealDays - perDay)
    if (miss >= minMiss || miss > MAX_MISS * perDay) continue
    minMiss = miss
    const repeat = { revolutions, siderealDays }
    // A sun-synchronous orbit has another inclination at each height.
    const { inclinationRad } = elementsOf(unsized, repeat, slot.epoch)
    if (Number.isNaN(inclinationRad)) continue
    const elements = { ...slot.elements, inclinationRad }
    const semiMajorAxisKm = repeatingAxisKm({ ...slot, elements, repeat }, propagator)
    if (semiMajorAxisKm === null) continue
    cycles.push({
      revolutions,
      siderealDays,
      semiMajorAxisKm,
      altitudeKm: semiMajorAxisKm - EARTH.radiusKm,
    })
  }
  return cycles.slice(-MAX_CYCLES)
}
