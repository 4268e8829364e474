import egm96 from '../../../../resources/tables/egm96.json'
import { EARTH } from '../environment/earth'
import { orientationSpan } from '../environment/earthOrientation'
import { POLAR_MOTION, POLE, SPIN, type EphemerisCache } from '../environment/EphemerisCache'
import { wrapSigned } from '../math/angles'
import type { Force, ForceDefinition, ForceState, MutableVector } from './Force'
import { Geopotential, MAX_DEGREE } from './Geopotential'

/**
 * The field adds harmonics of up to 13 a revolution. Their size falls as the 12th power of distance
 * and the error as about that power of the step, so the steps needed fall in proportion to distance.
 */
const STEPS_AT_THE_SURFACE = 135

/**
 * The geopotential in GCRF: the position is turned into ITRF by the celestial pole, the rotation
 * angle and polar motion (IERS Conventions 2010, Eq. 5.1), and the acceleration is turned back.
 * The central term is added in GCRF, which spares it the rounding of the two rotations.
 */
class EarthGravity implements Force {
  constructor(
    private readonly ephemerides: EphemerisCache,
    private readonly field: Geopotential,
  ) {}

  accelerate({ epoch, x, y, z }: Readonly<ForceState>, out: MutableVector): void {
    const values = this.ephemerides.at(epoch)
    const poleX = values[POLE]
    const poleY = values[POLE + 1]
    const xp = values[POLAR_MOTION]
    const yp = values[POLAR_MOTION + 1]
    const tilt = poleX * poleX + poleY * poleY
    const poleZ = Math.sqrt(1 - tilt)
    const a = 0.5 + tilt / 8
    const angleRad = wrapSigned(values[SPIN] + EARTH.rotationRadPerS * epoch)
    const cosine = Math.cos(angleRad)
    const sine = Math.sin(angleRad)

    const along = poleX * x + poleY * y
    const trueX = x - poleX * (a * along + z)
    const trueY = y - poleY * (a * along + z)
    const trueZ = along + poleZ * z
    const spunX = cosine * trueX + sine * trueY
    const spunY = cosine * trueY - sine * trueX
    this.field.accelerate(
      spunX + xp * trueZ,
      spunY - yp * trueZ,
      trueZ - xp * spunX + yp * spunY,
      out,
    )

    const backX = out.x - xp * out.z
    const backY = out.y + yp * out.z
    const pullZ = out.z + xp * out.x - yp * out.y
    const pullX = cosine * backX - sine * backY
    const pullY = cosine * backY + sine * backX
    const pullAlong = poleX * pullX + poleY * pullY
    const square = x * x + y * y + z * z
    const central = -egm96.muKm3PerS2 / (square * Math.sqrt(square))
    out.x = central * x + (pullX + poleX * (pullZ - a * pullAlong))
    out.y = central * y + (pullY + poleY * (pullZ - a * pullAlong))
    out.z = central * z + (poleZ * pullZ - pullAlong)
  }
}

export const EGM96: ForceDefinition = {
  title: `EGM96, ${MAX_DEGREE}×${MAX_DEGREE}`,
  isGravityField: true,
  isEarthFixed: true,
  stepsPerRevolution: (perigeeRadiusKm) =>
    (STEPS_AT_THE_SURFACE * EARTH.radiusKm) / perigeeRadiusKm,
  create: ({ environment }, perigeeRadiusKm) =>
    new EarthGravity(environment.ephemerides, Geopotential.above(perigeeRadiusKm)),
  describe({ environment }) {
    const span = orientationSpan(environment.earth)
    const known = span ? `IERS finals2000A from ${span.from} to ${span.to}, and else ` : ''
    return [
      `Gravity: EGM96, tide-free, to degree and order ${MAX_DEGREE} in ITRF, GM ${egm96.muKm3PerS2} km**3/s**2, radius ${egm96.radiusKm} km`,
      `Earth orientation: ${known}UT1 = UTC and no polar motion`,
    ]
  },
}
