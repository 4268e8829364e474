/** The fleet and the Sun over the turning Earth. */
import type { Triple } from '../../../shared/plan'
import type { GlobePaths, GroundLine } from '../../../shared/views'
import { positionAt } from './interpolate'

/** WGS 84. */
export const EARTH_RADIUS_KM = 6378.137
const FLATTENING = 1 / 298.257223563
const DEGREES_PER_RAD = 180 / Math.PI

export type LongitudeLatitude = GroundLine[number]

/** Its vectors are Earth-fixed. */
export interface FleetInstant {
  readonly timeMs: number
  readonly earthAngleRad: number
  readonly sunDirection: Triple
  readonly positionsKm: readonly Triple[]
}

/** Outside the paths' span, it gives their nearer end. */
export function fleetAt(ephemeris: GlobePaths, wantedMs: number): FleetInstant {
  const { fromMs, toMs, earthRateRadPerS, sunDirection, paths } = ephemeris
  const timeMs = Math.max(fromMs, Math.min(toMs, wantedMs))
  const earthAngleRad = ephemeris.earthAngleRad + (earthRateRadPerS * (timeMs - fromMs)) / 1000
  return {
    timeMs,
    earthAngleRad,
    sunDirection: turned(sunDirection, -earthAngleRad),
    positionsKm: paths.map((path) => turned(positionAt(path, timeMs), -earthAngleRad)),
  }
}

/** Turned eastward about the pole. */
export function turned([x, y, z]: Triple, angleRad: number): Triple {
  const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)]
  return [cos * x - sin * y, sin * x + cos * y, z]
}

/** Where the line from the Earth's centre meets the ellipsoid, with its geodetic latitude. */
export function groundPointOf([x, y, z]: Triple): LongitudeLatitude {
  const latitudeRad = Math.atan2(z, Math.hypot(x, y) * (1 - FLATTENING) ** 2)
  return [DEGREES_PER_RAD * Math.atan2(y, x), DEGREES_PER_RAD * latitudeRad]
}

/** The inverse of `groundPointOf`, at a distance from the Earth's centre. */
export function abovePoint(
  [longitudeDeg, latitudeDeg]: LongitudeLatitude,
  radiusKm: number,
): Triple {
  const geocentricRad = Math.atan(Math.tan(latitudeDeg / DEGREES_PER_RAD) * (1 - FLATTENING) ** 2)
  return turned(
    [radiusKm * Math.cos(geocentricRad), 0, radiusKm * Math.sin(geocentricRad)],
    longitudeDeg / DEGREES_PER_RAD,
  )
}

/** Scales the height alone, so that a point stays over the same place. */
export function withHeightScale(positionKm: Triple, heightScale: number): Triple {
  const radiusKm = Math.hypot(...positionKm)
  const factor = (EARTH_RADIUS_KM + heightScale * (radiusKm - EARTH_RADIUS_KM)) / radiusKm
  return [factor * positionKm[0], factor * positionKm[1], factor * positionKm[2]]
}

/** Into [−180, 180). */
export function wrappedDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.floor(angleDeg / 360 + 0.5)
}
