import egm96 from '../../../../resources/tables/egm96.json'
import { INDEX_MASK } from '../math/vector'
import type { MutableVector } from './Force'

export const MAX_DEGREE = 12
const { muKm3PerS2: MU, radiusKm: RADIUS_KM } = egm96
const FACTORS_PER_TERM = 8
/** A degree that pulls less than this, as a part of central gravity, moves nothing by a metre a year. */
const NEGLIGIBLE = 3e-13

/**
 * EGM96 in Earth-fixed axes, by Pines's method (AIAA Journal 11, 1973):
 * U = (μ/r) Σ (R/r)ⁿ Aₙₘ(z/r) [Cₙₘ Re ζᵐ + Sₙₘ Im ζᵐ], with ζ = (x + iy)/r.
 * The Aₙₘ are derivatives of Legendre polynomials, so it has no trigonometry and no singularity at the poles.
 */
export class Geopotential {
  private static readonly byDegree = new Map<number, Geopotential>()

  /** For each order, and within it each degree: two factors of the recursion, then three pairs of C and S. */
  private readonly factors: Float64Array

  private constructor(readonly degree: number) {
    const factors: number[] = []
    for (let m = 0; m <= degree; m++) {
      for (let n = m; n <= degree; n++) {
        const [c, s] = coefficients(n, m)
        const recursion = [(2 * n + 1) / (n + 1 - m), (n + m) / (n + 1 - m)]
        factors.push(
          ...recursion,
          c,
          s,
          (n + m + 1) * c,
          (n + m + 1) * s,
          ...coefficients(n, m - 1),
        )
      }
    }
    this.factors = Float64Array.from(factors)
  }

  /** The field with every degree that matters at a radius or above it. */
  static above(radiusKm: number): Geopotential {
    const pull = (n: number): number => {
      const power = egm96.rows.reduce(
        (sum, row) => sum + (row[0] === n ? row[2] ** 2 + row[3] ** 2 : 0),
        0,
      )
      return Math.sqrt(power * (n + 1) * (2 * n + 1)) * (RADIUS_KM / radiusKm) ** n
    }
    let degree = MAX_DEGREE
    while (degree > 2 && pull(degree) < NEGLIGIBLE) degree--
    const field = Geopotential.byDegree.get(degree) ?? new Geopotential(degree)
    Geopotential.byDegree.set(degree, field)
    return field
  }

  /** Writes all but the central term to `out`, in km/s². */
  accelerate(x: number, y: number, z: number, out: MutableVector): void {
    const { factors, degree } = this
    const inverse = 1 / Math.sqrt(x * x + y * y + z * z)
    const s = x * inverse
    const t = y * inverse
    const u = z * inverse
    const ratio = RADIUS_KM * inverse
    const rise = u * ratio
    const fall = ratio * ratio

    let alongX = 0
    let alongY = 0
    let alongZ = 0
    let inward = 0
    let sectoral = 1
    // The real and imaginary parts of (s + it) to the power m, and to m − 1.
    let real = 1
    let imaginary = 0
    let lastReal = 0
    let lastImaginary = 0
    for (let m = 0, at = 0; m <= degree; m++) {
      let c = 0
      let sine = 0
      let radialC = 0
      let radialS = 0
      let polarC = 0
      let polarS = 0
      for (let n = m, term = sectoral, lower = 0; n <= degree; n++, at += FACTORS_PER_TERM) {
        at &= INDEX_MASK
        c += term * factors[at + 2]
        sine += term * factors[at + 3]
        radialC += term * factors[at + 4]
        radialS += term * factors[at + 5]
        polarC += term * factors[at + 6]
        polarS += term * factors[at + 7]
        const higher = factors[at] * rise * term - factors[at + 1] * fall * lower
        lower = term
        term = higher
      }
      alongX += m * (c * lastReal + sine * lastImaginary)
      alongY += m * (sine * lastReal - c * lastImaginary)
      alongZ += polarC * lastReal + polarS * lastImaginary
      inward += radialC * real + radialS * imaginary

      sectoral *= (2 * m + 1) * ratio
      lastReal = real
      lastImaginary = imaginary
      real = s * lastReal - t * lastImaginary
      imaginary = s * lastImaginary + t * lastReal
    }
    inward += u * alongZ
    const central = MU * inverse * inverse
    out.x = central * (alongX - s * inward)
    out.y = central * (alongY - t * inward)
    out.z = central * (alongZ - u * inward)
  }
}

/** C and S without their normalisation; zero for a term that the field does not have. */
function coefficients(n: number, m: number): [number, number] {
  const [, , c = 0, s = 0] = egm96.rows.find((row) => row[0] === n && row[1] === m) ?? []
  let squared = (m === 0 ? 1 : 2) * (2 * n + 1)
  for (let factor = n - m + 1; factor <= n + m; factor++) squared /= factor
  return [c * Math.sqrt(squared), s * Math.sqrt(squared)]
}
