import { MOON, SUN, type EphemerisCache } from '../environment/EphemerisCache'
import type { Force, ForceDefinition, ForceState, MutableVector } from './Force'

/**
 * A body's pull on the satellite, less its pull on the Earth: a = μ [(s − r)/|s − r|³ − s/|s|³],
 * with s the body's geocentric position (Montenbruck and Gill, Satellite Orbits, section 3.3).
 */
class ThirdBody implements Force {
  constructor(
    private readonly ephemerides: EphemerisCache,
    private readonly body: number,
    private readonly muKm3PerS2: number,
  ) {}

  accelerate(state: Readonly<ForceState>, out: MutableVector): void {
    const { body, muKm3PerS2 } = this
    const values = this.ephemerides.at(state.epoch)
    const x = values[body]
    const y = values[body + 1]
    const z = values[body + 2]
    const dx = x - state.x
    const dy = y - state.y
    const dz = z - state.z
    const near = dx * dx + dy * dy + dz * dz
    const far = x * x + y * y + z * z
    const direct = muKm3PerS2 / (near * Math.sqrt(near))
    const indirect = muKm3PerS2 / (far * Math.sqrt(far))
    out.x = direct * dx - indirect * x
    out.y = direct * dy - indirect * y
    out.z = direct * dz - indirect * z
  }
}

function thirdBody(title: string, body: number, muKm3PerS2: number): ForceDefinition {
  return {
    title,
    create: ({ environment }) => new ThirdBody(environment.ephemerides, body, muKm3PerS2),
    describe: () => [`${title}: a point mass, GM ${muKm3PerS2} km**3/s**2`],
  }
}

export const SUN_GRAVITY = thirdBody('Sun', SUN, 132_712_440_041.27945)
export const MOON_GRAVITY = thirdBody('Moon', MOON, 4902.8001184575505)
