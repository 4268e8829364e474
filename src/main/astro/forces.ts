import type { ForceModelName } from '../../shared/scenario'
import { EARTH } from './earth'
import type { Instant } from './time'

export interface ForceModel {
  /**
   * Writes the acceleration in km/s² to `out[at]` and the two places after it. This is the
   * integrator's inner loop, so it takes scalars and allocates nothing.
   */
  accelerate(epoch: Instant, x: number, y: number, z: number, out: Float64Array, at: number): void
}

const MU = EARTH.muKm3PerS2
const OBLATENESS_KM2 = 1.5 * EARTH.j2 * EARTH.radiusKm ** 2

/** Central gravity and J2 about the inertial z axis, as in the paper. */
const j2: ForceModel = {
  accelerate(_epoch, x, y, z, out, at) {
    const inverseSquare = 1 / (x * x + y * y + z * z)
    const central = -MU * inverseSquare * Math.sqrt(inverseSquare)
    const oblateness = OBLATENESS_KM2 * inverseSquare
    const equatorial = central * (1 + oblateness * (1 - 5 * z * z * inverseSquare))
    out[at] = equatorial * x
    out[at + 1] = equatorial * y
    out[at + 2] = (equatorial + 2 * central * oblateness) * z
  },
}

export const FORCE_MODELS: Readonly<Record<ForceModelName, ForceModel>> = { j2 }
