import type { Warning } from '../../../shared/plan'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Propagator } from '../../astro/propagation/Propagator'
import { describeReentry, reentryDuring } from '../../astro/propagation/ReentryError'
import { formatUtc, later, YEAR_S } from '../../astro/time/Instant'
import type { Slot } from '../slots/Slot'
import { decays } from '../slots/withoutDrag'

/** What the tables of a decaying orbit leave unsaid, with its re-entry if that comes within `years`. */
export function decayWarning(
  slot: Slot,
  initial: OrbitState,
  propagator: Propagator,
  years: number,
): Warning | null {
  if (!decays(slot, propagator.forces)) return null
  const end = later(initial.epoch, years * YEAR_S)
  const reentry = reentryDuring(() => propagator.coast(initial).stateAt(end))
  const fate = reentry === null ? `sinks, but lasts over ${years} years` : describeReentry(reentry)
  return {
    code: 'decay',
    severity: 'caution',
    message: `The tables describe the slots, and so leave out drag. With no burn, ${slot.id} ${fate}.`,
    advice: 'Plan it with the optimal or in-plane strategy to see what making up the drag costs.',
    epoch: reentry === null ? null : formatUtc(reentry),
  }
}
