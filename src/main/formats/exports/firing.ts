import type { BurnReport } from '../../../shared/plan'

/** When the thruster fires, in Unix time. A burn is centred on its epoch. */
export function firingOf({ timeMs, durationS }: BurnReport): {
  ignitionMs: number
  cutoffMs: number
} {
  const halfMs = Math.round(500 * durationS)
  return { ignitionMs: timeMs - halfMs, cutoffMs: timeMs + halfMs }
}

export function describeFiring(burn: BurnReport): string {
  const { ignitionMs, cutoffMs } = firingOf(burn)
  return `Ignition ${new Date(ignitionMs).toISOString()}, cut-off ${new Date(cutoffMs).toISOString()}`
}
