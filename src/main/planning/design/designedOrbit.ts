import type { DesignReport } from '../../../shared/design'
import { degrees } from '../../astro/math/angles'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { nominalOrbitOf } from '../slots/preservation'
import { repeatingAxisKm } from '../slots/repeatCycle'
import { withSunSynchronousInclination } from '../slots/settleSlot'
import type { Slot } from '../slots/Slot'

interface DesignedOrbit extends Pick<
  DesignReport,
  'semiMajorAxisKm' | 'inclinationDeg' | 'repeatingAxisKm'
> {
  readonly phaseRateRadPerS: number
}

/** The first slot's orbit, with what the scenario leaves out worked out under its forces. */
export function designedOrbit(scenario: ResolvedScenario): DesignedOrbit {
  const [given, propagator] = [scenario.referenceSlot, scenario.propagatorOf()]
  const rateOf = (slot: Slot): number => nominalOrbitOf(slot, propagator).motion.phaseRateRadPerS
  const tilted = withSunSynchronousInclination(given, propagator, rateOf(given))
  const axisKm = repeatingAxisKm(tilted, propagator)
  const semiMajorAxisKm = (given.derived.axis ? axisKm : null) ?? given.elements.semiMajorAxisKm
  return {
    repeatingAxisKm: axisKm,
    semiMajorAxisKm,
    inclinationDeg: degrees(tilted.elements.inclinationRad),
    phaseRateRadPerS: rateOf({ ...tilted, elements: { ...tilted.elements, semiMajorAxisKm } }),
  }
}
