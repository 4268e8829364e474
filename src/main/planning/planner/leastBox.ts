import type { Scenario } from '../../../shared/scenario'
import { degrees } from '../../astro/math/angles'
import { forcesOf } from '../scenario/forcesOf'
import { occupiedSlots } from '../slots/lattice'
import { orbitAsSeen, preserveRate } from '../slots/preservation'
import { ReferenceTrack } from '../slots/ReferenceTrack'
import { spreadOver } from './scheduleFleet'

const MOST_SAMPLED = 6
const MOST_PASSES = 8
/** For rounding; and under the Sun and Moon, for a slot that drifts faster than those sampled. */
const MARGIN = { steady: 1.01, unsteady: 1.1 }

/**
 * A track box that takes `durationS` to cross. The drift differs between planes, and with the span
 * that it is measured over, so it is measured again on a few slots in each box that is tried.
 */
export function leastBoxDeg(
  scenario: Scenario,
  driftRadPerS: number,
  phaseRateRadPerS: number,
  durationS: number,
): number {
  const slots = occupiedSlots(scenario)
  const sample = spreadOver(slots, Math.min(slots.length, MOST_SAMPLED)).map((slot) => ({
    forces: forcesOf(scenario, slot.id),
    orbit: orbitAsSeen(slot.id, scenario) ?? preserveRate(slot, scenario, phaseRateRadPerS),
  }))
  const margin = forcesOf(scenario).isSteady ? MARGIN.steady : MARGIN.unsteady
  const crossedDeg = (rateRadPerS: number): number => degrees(Math.abs(rateRadPerS) * durationS)

  let trackDeg = margin * crossedDeg(driftRadPerS)
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const tried = { ...scenario, box: { ...scenario.box, trackDeg } }
    const neededDeg = Math.max(
      ...sample.map(({ orbit, forces }) =>
        crossedDeg(
          new ReferenceTrack(orbit.initial, phaseRateRadPerS, tried, forces).driftToEdge(),
        ),
      ),
    )
    if (margin * neededDeg <= trackDeg) break
    trackDeg = margin * neededDeg
  }
  return trackDeg
}
