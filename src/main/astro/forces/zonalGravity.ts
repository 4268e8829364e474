import { EARTH } from '../environment/earth'
import type { Force, ForceDefinition, ForceState, MutableVector } from './Force'

const { muKm3PerS2: MU, radiusKm: RADIUS_KM } = EARTH
const GM = `GM ${MU} km**3/s**2`
const AXIS = `about the GCRF z axis, ${GM}, radius ${RADIUS_KM} km`
const [J2_TEXT, J3_TEXT] = [`J2 ${EARTH.j2.toExponential()}`, `J3 ${EARTH.j3.toExponential()}`]

/**
 * Central gravity, J2 and J3 about the inertial z axis, as in the paper: the gradient of
 * U = (μ/r) [1 − Σ Jₙ (R/r)ⁿ Pₙ(z/r)] (Vallado, Fundamentals of Astrodynamics, chapter 8).
 */
class ZonalGravity implements Force {
  /** (3/2) J2 R², in km², and (5/2) J3 R³, in km³. */
  private readonly j2Term: number
  private readonly j3Term: number

  constructor(j2: number, j3: number) {
    this.j2Term = 1.5 * j2 * RADIUS_KM ** 2
    this.j3Term = 2.5 * j3 * RADIUS_KM ** 3
  }

  accelerate({ x, y, z }: Readonly<ForceState>, out: MutableVector): void {
    // Arranged so that the processor can take the root and the reciprocal at the same time.
    const square = x * x + y * y + z * z
    const inverseSquare = 1 / square
    const central = -MU * Math.sqrt(square) * (inverseSquare * inverseSquare)
    const sineSquared = z * z * inverseSquare
    const j2 = this.j2Term * inverseSquare
    let equatorial = 1 + j2 * (1 - 5 * sineSquared)
    let polarKm = 2 * j2 * z
    if (this.j3Term !== 0) {
      const j3 = this.j3Term * inverseSquare
      equatorial += j3 * z * inverseSquare * (3 - 7 * sineSquared)
      polarKm += j3 * (3 * sineSquared - 0.6)
    }
    out.x = central * (equatorial * x)
    out.y = central * (equatorial * y)
    out.z = central * (equatorial * z + polarKm)
  }
}

function zonal(title: string, j2: number, j3: number, description: string): ForceDefinition {
  return {
    title,
    isGravityField: true,
    isTimeInvariant: true,
    create: () => new ZonalGravity(j2, j3),
    describe: () => [`Gravity: ${description}`],
  }
}

export const POINT_MASS = zonal('Point mass', 0, 0, `a point mass, ${GM}`)
export const J2 = zonal('J2', EARTH.j2, 0, `${J2_TEXT} ${AXIS}`)
export const J2_J3 = zonal('J2 and J3', EARTH.j2, EARTH.j3, `${J2_TEXT} and ${J3_TEXT} ${AXIS}`)
