import { degrees } from '../../astro/math/angles'
import { maximum, spreadOver } from '../../astro/math/statistics'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { initialOrbitOf } from '../slots/preservation'
import { ReferenceTrack } from '../slots/ReferenceTrack'

/** Slots tried in each pass. Few, since this only words an error. */
const MAX_SAMPLED = 6
const MAX_PASSES = 8
/** The margin on the box offered: for rounding, and under the Sun and Moon for a slot that was not sampled. */
const MARGIN = { steady: 1.01, unsteady: 1.1 }

/**
 * A track box that takes `durationS` to cross. The drift differs between planes, and with the span
 * that it is measured over, so it is measured again on a few slots in each box that is tried.
 */
export function minBoxDeg(
  scenario: ResolvedScenario,
  driftRadPerS: number,
  phaseRateRadPerS: number,
  durationS: number,
): number {
  const { slots, horizonDays } = scenario
  const sample = spreadOver(slots, MAX_SAMPLED).map((slot) => ({
    slot,
    propagator: scenario.propagatorOf(slot.id),
    initial: initialOrbitOf(slot, scenario, phaseRateRadPerS).initial,
  }))
  const margin = scenario.propagatorOf().forces.isTimeInvariant ? MARGIN.steady : MARGIN.unsteady
  const crossedDeg = (rateRadPerS: number): number => degrees(Math.abs(rateRadPerS) * durationS)

  let trackDeg = margin * crossedDeg(driftRadPerS)
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const neededDeg = maximum(sample, ({ slot, initial, propagator }) => {
      const tried = { ...slot, box: { ...slot.box, trackDeg } }
      const track = new ReferenceTrack(initial, phaseRateRadPerS, tried, propagator)
      return crossedDeg(track.driftToEdge(horizonDays))
    })
    if (margin * neededDeg <= trackDeg) break
    trackDeg = margin * neededDeg
  }
  return trackDeg
}
