import type { Vector3 } from '../math/vector'
import type { Instant } from '../time/Instant'
import { fromRtn, type OrbitState } from './OrbitState'

export interface GcrfImpulse {
  readonly epoch: Instant
  readonly deltaVGcrfMps: Vector3
}

/** In the radial, transverse and normal axes of the state just before it. */
export interface RtnImpulse {
  readonly epoch: Instant
  readonly deltaVRtnMps: Vector3
}

/** An instantaneous change of velocity. */
export type Impulse = GcrfImpulse | RtnImpulse

export function inGcrfMps(impulse: Impulse, before: OrbitState): Vector3 {
  return 'deltaVGcrfMps' in impulse ? impulse.deltaVGcrfMps : fromRtn(before, impulse.deltaVRtnMps)
}

export function sizeMpsOf(impulse: Impulse): number {
  return Math.hypot(...('deltaVRtnMps' in impulse ? impulse.deltaVRtnMps : impulse.deltaVGcrfMps))
}
