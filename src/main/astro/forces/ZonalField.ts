import { EARTH } from '../environment/earth'
import type { Instant } from '../time/Instant'
import type { Field } from './Field'

const MU = EARTH.muKm3PerS2

/** Central gravity, J2 and J3 about the inertial z axis, as in the paper. */
export class ZonalField implements Field {
  readonly shade = null
  private readonly oblatenessKm2: number
  private readonly pearKm3: number

  constructor(j2: number, j3: number) {
    this.oblatenessKm2 = 1.5 * j2 * EARTH.radiusKm ** 2
    this.pearKm3 = 2.5 * j3 * EARTH.radiusKm ** 3
  }

  accelerate(_: Instant, x: number, y: number, z: number, out: Float64Array, at: number): void {
    // The root and the division do not wait for each other.
    const square = x * x + y * y + z * z
    const inverseSquare = 1 / square
    const central = -MU * Math.sqrt(square) * (inverseSquare * inverseSquare)
    const sineSquared = z * z * inverseSquare
    const oblateness = this.oblatenessKm2 * inverseSquare
    let equatorial = 1 + oblateness * (1 - 5 * sineSquared)
    let polarKm = 2 * oblateness * z
    if (this.pearKm3 !== 0) {
      const pear = this.pearKm3 * inverseSquare
      equatorial += pear * z * inverseSquare * (3 - 7 * sineSquared)
      polarKm += pear * (3 * sineSquared - 0.6)
    }
    out[at] = central * (equatorial * x)
    out[at + 1] = central * (equatorial * y)
    out[at + 2] = central * (equatorial * z + polarKm)
  }
}
