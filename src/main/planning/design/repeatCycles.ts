import type { RepeatCycle } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { EARTH } from '../../astro/environment/earth'
import { firstSatellite, repeatingAxisKm, revolutionsPerDay } from '../planner/survey'

const LONGEST_DAYS = 40
const MOST_CYCLES = 8
/** As a part of the period. */
const MOST_MISS = 0.05

/** Cycles near the scenario's orbit: the shortest first, and each nearer to it than the last. */
export function suggestCycles(scenario: Scenario): RepeatCycle[] {
  const perDay = revolutionsPerDay(firstSatellite(scenario).motion)
  const cycles: RepeatCycle[] = []
  let leastMiss = Infinity
  for (let siderealDays = 1; siderealDays <= LONGEST_DAYS; siderealDays++) {
    const revolutions = Math.max(1, Math.round(perDay * siderealDays))
    const miss = Math.abs(revolutions / siderealDays - perDay)
    if (miss >= leastMiss || miss > MOST_MISS * perDay) continue
    leastMiss = miss
    const semiMajorAxisKm = repeatingAxisKm({ ...scenario, repeat: { revolutions, siderealDays } })
    if (semiMajorAxisKm === null) continue
    cycles.push({
      revolutions,
      siderealDays,
      semiMajorAxisKm,
      altitudeKm: semiMajorAxisKm - EARTH.radiusKm,
    })
  }
  return cycles.slice(-MOST_CYCLES)
}
