import { SUN, type EphemerisCache } from '../environment/EphemerisCache'
import type {
  Force,
  ForceContext,
  ForceDefinition,
  ForceDiscontinuity,
  ForceState,
  MutableVector,
} from './Force'
import { ShadowCorrection } from './ShadowCorrection'

/** The pressure of sunlight on an absorbing surface, and the distance from the Sun at which it holds. */
const PRESSURE_PA = 4.56e-6
const DISTANCE_KM = 149_597_870

/**
 * Solar pressure on a sphere in full sunlight: a = P Cr (A/m) (d₀/|d|)² d̂, with d from the Sun to
 * the satellite (Montenbruck and Gill, Satellite Orbits, section 3.4). The Y bias is a constant
 * push along Sun × position, which is the panel axis of a satellite that yaws to follow the Sun.
 * The radial pressure k adds −k (r̂ · ŝ) r̂, with ŝ towards the Sun, for a body that keeps a broad
 * face to the Earth. In an eccentric orbit it does work, which the push on a sphere does not.
 */
class SolarRadiationPressure implements Force {
  readonly discontinuity?: ForceDiscontinuity
  private readonly ephemerides: EphemerisCache
  /** P Cr A d₀², which over the mass acts as a negative gravitational parameter. */
  private readonly strengthKgKm3PerS2: number
  private readonly yBiasKmps2: number
  private readonly radialKmps2: number

  constructor({ environment: { ephemerides }, body, parts }: ForceContext) {
    const strength = (PRESSURE_PA * body.reflectivity * body.areaM2 * DISTANCE_KM ** 2) / 1000
    this.ephemerides = ephemerides
    this.strengthKgKm3PerS2 = strength
    this.yBiasKmps2 = 1e-12 * (body.yBiasNmps2 ?? 0)
    this.radialKmps2 = 1e-12 * (body.radialPressureNmps2 ?? 0)
    if (parts.includes('shadow') && strength > 0)
      this.discontinuity = new ShadowCorrection(ephemerides, strength)
  }

  accelerate({ epoch, x, y, z, massKg }: Readonly<ForceState>, out: MutableVector): void {
    const values = this.ephemerides.at(epoch)
    const dx = x - values[SUN]
    const dy = y - values[SUN + 1]
    const dz = z - values[SUN + 2]
    const square = dx * dx + dy * dy + dz * dz
    const push = this.strengthKgKm3PerS2 / (massKg * square * Math.sqrt(square))
    out.x = push * dx
    out.y = push * dy
    out.z = push * dz
    if (this.radialKmps2 !== 0) {
      const perS2 =
        (this.radialKmps2 * (x * dx + y * dy + z * dz)) /
        ((x * x + y * y + z * z) * Math.sqrt(square))
      out.x += perS2 * x
      out.y += perS2 * y
      out.z += perS2 * z
    }
    if (this.yBiasKmps2 === 0) return

    const axisX = values[SUN + 1] * z - values[SUN + 2] * y
    const axisY = values[SUN + 2] * x - values[SUN] * z
    const axisZ = values[SUN] * y - values[SUN + 1] * x
    const bias = this.yBiasKmps2 / (Math.sqrt(axisX * axisX + axisY * axisY + axisZ * axisZ) || 1)
    out.x += bias * axisX
    out.y += bias * axisY
    out.z += bias * axisZ
  }
}

export const SOLAR_PRESSURE: ForceDefinition = {
  title: 'Solar pressure',
  options: { shadow: "Earth's shadow" },
  needsBody: true,
  create: (context) => new SolarRadiationPressure(context),
  describe: ({ parts, body: { yBiasNmps2, radialPressureNmps2 } }) => [
    `Solar pressure: on a sphere, ${PRESSURE_PA.toExponential()} N/m**2 at ${DISTANCE_KM} km, with ` +
      (parts.includes('shadow') ? 'the umbra and penumbra of a spherical Earth' : 'no shadow'),
    ...(yBiasNmps2
      ? [
          `Y bias: ${yBiasNmps2.toFixed(6)} nm/s**2 along the cross product of the Sun's and the satellite's geocentric positions, in shadow too`,
        ]
      : []),
    ...(radialPressureNmps2
      ? [
          `Radial pressure: ${radialPressureNmps2.toFixed(6)} nm/s**2 towards the Earth, times the cosine of the Sun's angle from the zenith, in shadow too`,
        ]
      : []),
  ],
}
