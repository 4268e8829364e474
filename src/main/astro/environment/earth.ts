import { wrapSigned } from '../math/angles'
import { rotateAbout, type Vector3 } from '../math/vector'
import type { Instant } from '../time/Instant'
import { earthRotationAngleRad } from './earthOrientation'

/** WGS 84's μ, radius and flattening, with EGM96's J2 and J3. */
export const EARTH = {
  muKm3PerS2: 398_600.4418,
  radiusKm: 6378.137,
  j2: 1.08262668e-3,
  j3: -2.53265649e-6,
  flattening: 1 / 298.257223563,
  rotationRadPerS: 7.2921151467e-5,
} as const

/** The Kármán line. An orbit with a lower perigee re-enters at once. */
export const MIN_PERIGEE_HEIGHT_KM = 100
/** The base of the atmosphere model. An orbit that falls to it has about a revolution left. */
export const REENTRY_HEIGHT_KM = 120
/** Drag is taken to matter below this height. */
const DRAG_HEIGHT_KM = 1500

export function isLow(radiusKm: number): boolean {
  return radiusKm < EARTH.radiusKm + DRAG_HEIGHT_KM
}

/** Above the ellipsoid, to 100 m, in any axes whose z is near the pole. */
export function roughHeightKm(x: number, y: number, z: number): number {
  const square = x * x + y * y + z * z
  return Math.sqrt(square) - EARTH.radiusKm * (1 - (EARTH.flattening * z * z) / square)
}

export interface GroundPoint {
  readonly latitudeRad: number
  readonly longitudeRad: number
}

/**
 * Where the line to the Earth's centre meets the ellipsoid, in geodetic coordinates. The
 * position is in axes whose z is the Earth's pole, as `ForceModel.toEquatorial` gives them.
 */
export function groundPoint([x, y, z]: Vector3, instant: Instant): GroundPoint {
  return {
    latitudeRad: Math.atan2(z, Math.hypot(x, y) * (1 - EARTH.flattening) ** 2),
    longitudeRad: wrapSigned(Math.atan2(y, x) - earthRotationAngleRad(instant)),
  }
}

export function toEarthFixed(positionKm: Vector3, instant: Instant): Vector3 {
  return rotateAbout(positionKm, [0, 0, 1], -earthRotationAngleRad(instant))
}
