import type { ForceModel } from '../../astro/forces/ForceModel'
import { degrees } from '../../astro/math/angles'
import { toElements, toState } from '../../astro/orbits/elements'
import { DAY_S } from '../../astro/time/Instant'
import type { SlotRates } from './secularMotion'
import { inSlotAxes, type Slot } from './Slot'
import { decays } from './withoutDrag'

/**
 * The slot that a satellite is measured against. One that moved with the fleet would sink with it,
 * so under drag it is fixed at the rates of the conservative forces, unless a track box holds it.
 */
export function fixedUnderDrag(slot: Slot, motion: SlotRates, forces: ForceModel): Slot {
  if (!decays(slot, forces) || slot.rates || slot.box.trackDeg !== undefined) return slot
  const fixed = {
    ...slot,
    rates: {
      raanDegPerDay: degrees(motion.raanRateRadPerS) * DAY_S,
      phaseDegPerDay: degrees(motion.phaseRateRadPerS) * DAY_S,
    },
  }
  if (slot.areElementsMean) return fixed
  // Osculating elements are given in GCRF.
  const elements = toElements(inSlotAxes(toState(slot.elements, slot.epoch), fixed, forces))
  return { ...fixed, elements }
}
