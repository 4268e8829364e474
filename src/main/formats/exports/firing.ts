import { describeHold } from '../../../shared/burnKinds'
import type { BurnReport } from '../../../shared/plan'
import { formatUtc, later, type Instant } from '../../astro/time/Instant'

/** When the thruster fires, in Unix time. A burn is centred on its epoch. */
export function firingOf({ timeMs, durationS }: BurnReport): {
  ignitionMs: number
  cutoffMs: number
} {
  return { ignitionMs: timeMs - halfMs(durationS), cutoffMs: timeMs + halfMs(durationS) }
}

export function reportFiring(
  epoch: Instant,
  durationS: number,
): Pick<BurnReport, 'ignition' | 'cutoff'> {
  const halfS = halfMs(durationS) / 1000
  return { ignition: formatUtc(later(epoch, -halfS)), cutoff: formatUtc(later(epoch, halfS)) }
}

export function describeFiring({ ignition, cutoff, thrustFrame }: BurnReport): string {
  return `Ignition ${ignition}, cut-off ${cutoff}${thrustFrame ? `, ${describeHold(thrustFrame)}` : ''}`
}

function halfMs(durationS: number): number {
  return Math.round(500 * durationS)
}
