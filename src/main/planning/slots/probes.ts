import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { isResonant } from './secularMotion'

/** Each probe is flown to the end of the plan, so this bounds the time that scheduling takes. */
const MAX_PROBES = 8

/** How many satellites stand for a fleet: one a plane, or more in resonance, where each drifts its own way. */
export function probeCount(scenario: ResolvedScenario, satellites: number): number {
  const isEachUnlike = isResonant(scenario.referenceSlot, scenario.propagatorOf())
  const planes = new Set(scenario.allSlots.map(({ plane }) => plane)).size
  return Math.min(isEachUnlike ? satellites : planes, MAX_PROBES)
}
