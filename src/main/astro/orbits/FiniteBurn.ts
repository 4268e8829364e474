import type { Vector3 } from '../math/vector'
import { later, type Instant } from '../time/Instant'

/** The g₀ of specific impulse. */
export const STANDARD_GRAVITY_MPS2 = 9.80665

export const THRUST_FRAMES = ['gcrf', 'rtn', 'velocity'] as const

/** Constant thrust, with no ramps. */
export interface FiniteBurn {
  readonly ignition: Instant
  readonly durationS: number
  readonly thrustN: number
  readonly ispS: number
  /** The axes in which the direction stays fixed. RTN and the velocity turn with the satellite. */
  readonly frame: (typeof THRUST_FRAMES)[number]
  /** A unit vector. For `velocity` it is [1, 0, 0] or [−1, 0, 0]. */
  readonly direction: Vector3
  /** At ignition, if that is known better than from the flight before. */
  readonly massKg?: number
}

export function cutoffOf({ ignition, durationS }: FiniteBurn): Instant {
  return later(ignition, durationS)
}

export function isLit(burn: FiniteBurn, epoch: Instant): boolean {
  return burn.ignition <= epoch && epoch < cutoffOf(burn)
}

export function massFlowKgPerS({ thrustN, ispS }: FiniteBurn): number {
  return thrustN / (ispS * STANDARD_GRAVITY_MPS2)
}
