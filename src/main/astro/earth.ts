import { TURN_RAD, wrapPositive, wrapSigned } from './angles'
import { DAY_S, toUnixMs, type Instant } from './time'
import { rotateAbout, type Vector3 } from './vector'

export const EARTH = {
  muKm3PerS2: 398_600.4418,
  radiusKm: 6378.137,
  j2: 1.08262668e-3,
  flattening: 1 / 298.257223563,
  rotationRadPerS: 7.2921151467e-5,
} as const

export interface GroundPoint {
  readonly latitudeRad: number
  readonly longitudeRad: number
}

/** The Earth rotation angle of the IERS Conventions (2010), Eq. 5.15, with UTC standing for UT1. */
export function earthRotationAngleRad(instant: Instant): number {
  const days = (toUnixMs(instant) - Date.UTC(2000, 0, 1, 12)) / 1000 / DAY_S
  return wrapPositive(TURN_RAD * ((days % 1) + 0.779057273264 + 0.00273781191135448 * days))
}

/**
 * Where the line to the Earth's centre meets the ellipsoid, in geodetic coordinates. The Earth
 * turns about the inertial z axis, as it does in the J2 model.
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
