import { DEFAULT_DRAG_COEFFICIENT } from '../../../shared/forces'
import { Atmosphere, ATMOSPHERE_CEILING_KM } from '../environment/Atmosphere'
import { EARTH, REENTRY_HEIGHT_KM } from '../environment/earth'
import type { EphemerisCache } from '../environment/EphemerisCache'
import type { Body, Force, ForceContext, ForceDefinition, ForceState, MutableVector } from './Force'

const CEILING_RADIUS_KM = EARTH.radiusKm + ATMOSPHERE_CEILING_KM

/**
 * Drag in an atmosphere that turns with the Earth: a = −½ ρ Cd (A/m) |w| w, with w = v − ω × r
 * (Montenbruck and Gill, Satellite Orbits, section 3.5).
 */
class Drag implements Force {
  readonly usesVelocity = true
  readonly floorKm = REENTRY_HEIGHT_KM
  private readonly ephemerides: EphemerisCache
  private readonly atmosphere: Atmosphere
  /** ½ Cd A, and the 1,000 m of a km. */
  private readonly factorM3PerKm: number

  constructor({ environment, weather, body }: ForceContext) {
    const { dragCoefficient, dragAreaM2 } = dragOf(body)
    this.ephemerides = environment.ephemerides
    this.atmosphere = new Atmosphere(environment.earth, weather)
    this.factorM3PerKm = 500 * dragCoefficient * dragAreaM2
  }

  accelerate(state: Readonly<ForceState>, out: MutableVector): void {
    const { epoch, x, y, z } = state
    if (x * x + y * y + z * z > CEILING_RADIUS_KM * CEILING_RADIUS_KM) {
      out.x = out.y = out.z = 0
      return
    }
    const m = this.ephemerides.toItrfAt(epoch)
    const densityKgPerM3 = this.atmosphere.densityKgPerM3(
      epoch,
      m[0] * x + m[1] * y + m[2] * z,
      m[3] * x + m[4] * y + m[5] * z,
      m[6] * x + m[7] * y + m[8] * z,
    )
    const windX = state.vx - EARTH.rotationRadPerS * (m[7] * z - m[8] * y)
    const windY = state.vy - EARTH.rotationRadPerS * (m[8] * x - m[6] * z)
    const windZ = state.vz - EARTH.rotationRadPerS * (m[6] * y - m[7] * x)
    const speedKmps = Math.sqrt(windX * windX + windY * windY + windZ * windZ)
    const perS = ((-this.factorM3PerKm * speedKmps) / state.massKg) * densityKgPerM3
    out.x = perS * windX
    out.y = perS * windY
    out.z = perS * windZ
  }
}

/** With the defaults filled in. */
export function dragOf({
  areaM2,
  dragAreaM2 = areaM2,
  dragCoefficient = DEFAULT_DRAG_COEFFICIENT,
}: Body): { dragAreaM2: number; dragCoefficient: number } {
  return { dragAreaM2, dragCoefficient }
}

export const DRAG: ForceDefinition = {
  title: 'Drag',
  needsBody: true,
  create: (context) => new Drag(context),
  describe: ({ weather }) => [
    `Drag: on a sphere, NRLMSISE-00 with anomalous oxygen and daily Ap, turning with the Earth, from ${REENTRY_HEIGHT_KM} to ${ATMOSPHERE_CEILING_KM} km`,
    ...weather.describe(),
  ],
}
