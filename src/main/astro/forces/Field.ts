import type { Vector3 } from '../math/vector'
import type { Instant } from '../time/Instant'

/** The forces on one satellite along one coast. */
export interface Field {
  /**
   * Writes the acceleration in km/s² to `out[at]` and the two places after it. This is the
   * integrator's inner loop, so it takes scalars and allocates nothing. It must be smooth, so it
   * leaves out the shadow.
   */
  accelerate(epoch: Instant, x: number, y: number, z: number, out: Float64Array, at: number): void
  readonly shade: Shade | null
}

/** What passing through shadow takes from a stretch of flight. */
export interface Loss {
  readonly velocityKmps: Vector3
  readonly positionKm: Vector3
}

export interface Shade {
  /** A quick test of the last place given to `accelerate`. False only if all within `reachKm` is lit. */
  mayFall(reachKm: number): boolean
  /** Over `spanS` from `epoch`, which may be negative. Null if it is all in sunlight. */
  lossOver(epoch: Instant, spanS: number, positionAfter: (elapsedS: number) => Vector3): Loss | null
}
