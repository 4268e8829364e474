import { multiplyAdd, multiplySubtract, PAIR, sumOfLanes } from './lanes'

/** Where `geopotential` leaves its x, y and z. */
export const ACCELERATION: usize = memory.data(24, 8)

/** A row of a field's table, which `Geopotential` fills: one degree, for two neighbouring orders. */
const RECURSION: usize = 0
const C: usize = PAIR
const S: usize = 2 * PAIR
const RADIAL_C: usize = 3 * PAIR
const RADIAL_S: usize = 4 * PAIR
const POLAR_C: usize = 5 * PAIR
const POLAR_S: usize = 6 * PAIR
const ROW: usize = 7 * PAIR

export function allocateField(bytes: usize): usize {
  return heap.alloc(bytes)
}

/**
 * Pines's method (AIAA Journal 11, 1973), for a position in Earth radii and with μ = 1:
 * U = (1/r) Σ r⁻ⁿ Aₙₘ(z/r) [Cₙₘ Re ζᵐ + Sₙₘ Im ζᵐ], with ζ = (x + iy)/r. The Aₙₘ are derivatives
 * of Legendre polynomials, so it has no trigonometry and no singularity at the poles.
 *
 * The lanes hold the orders m and m + 1, whose recursions in degree are independent.
 */
export function geopotential(
  table: usize,
  tableDegree: i32,
  degree: i32,
  x: f64,
  y: f64,
  z: f64,
): void {
  // Arranged so that the processor can take the root and the reciprocal at the same time.
  const square = x * x + y * y + z * z
  const inverseSquare = 1 / square
  const inverse = Math.sqrt(square) * inverseSquare
  const s = x * inverse
  const t = y * inverse
  const u = z * inverse
  const rise = f64x2.splat(z * inverseSquare)
  const fall = f64x2.splat(inverseSquare)
  const turnReal = f64x2.splat(s * s - t * t)
  const turnImaginary = f64x2.splat(2 * s * t)

  let alongX = f64x2.splat(0)
  let alongY = alongX
  let alongZ = alongX
  let inward = alongX
  let orders = f64x2(0, 1)
  // The terms of degrees m and m + 1, with which each pair of orders begins.
  let first = f64x2(1, 0)
  let second = f64x2(z * inverseSquare, inverse)
  // ζ to the power of each order, and of the order below.
  let real = f64x2(1, s)
  let imaginary = f64x2(0, t)
  let lastReal = f64x2(0, 1)
  let lastImaginary = alongX

  let column = table
  for (let m = 0; m <= degree; m += 2) {
    let c = f64x2.mul(first, v128.load(column, C))
    let sine = f64x2.mul(first, v128.load(column, S))
    let radialC = f64x2.mul(first, v128.load(column, RADIAL_C))
    let radialS = f64x2.mul(first, v128.load(column, RADIAL_S))
    let polarC = f64x2.mul(first, v128.load(column, POLAR_C))
    let polarS = f64x2.mul(first, v128.load(column, POLAR_S))
    let lower = first
    let term = second
    const lastRow = column + ROW * usize(degree - m)
    for (let row = column + ROW; row <= lastRow; row += ROW) {
      c = multiplyAdd(c, term, v128.load(row, C))
      sine = multiplyAdd(sine, term, v128.load(row, S))
      radialC = multiplyAdd(radialC, term, v128.load(row, RADIAL_C))
      radialS = multiplyAdd(radialS, term, v128.load(row, RADIAL_S))
      polarC = multiplyAdd(polarC, term, v128.load(row, POLAR_C))
      polarS = multiplyAdd(polarS, term, v128.load(row, POLAR_S))
      const drop = f64x2.mul(fall, v128.load(row, RECURSION))
      const higher = multiplySubtract(f64x2.mul(rise, term), drop, lower)
      lower = term
      term = higher
    }
    alongX = multiplyAdd(alongX, orders, multiplyAdd(f64x2.mul(c, lastReal), sine, lastImaginary))
    alongY = multiplyAdd(
      alongY,
      orders,
      multiplySubtract(f64x2.mul(sine, lastReal), c, lastImaginary),
    )
    alongZ = multiplyAdd(multiplyAdd(alongZ, polarC, lastReal), polarS, lastImaginary)
    inward = multiplyAdd(multiplyAdd(inward, radialC, real), radialS, imaginary)

    const nextReal = multiplySubtract(f64x2.mul(real, turnReal), imaginary, turnImaginary)
    const nextImaginary = multiplyAdd(f64x2.mul(real, turnImaginary), imaginary, turnReal)
    lastReal = v128.shuffle<f64>(real, nextReal, 1, 2)
    lastImaginary = v128.shuffle<f64>(imaginary, nextImaginary, 1, 2)
    real = nextReal
    imaginary = nextImaginary
    first = f64x2.mul(first, fall)
    second = f64x2.mul(second, fall)
    orders = f64x2.add(orders, f64x2.splat(2))
    column += ROW * usize(tableDegree - m + 1)
  }

  const polar = sumOfLanes(alongZ)
  const radial = sumOfLanes(inward) + u * polar
  store<f64>(ACCELERATION, inverseSquare * (sumOfLanes(alongX) - s * radial), 0)
  store<f64>(ACCELERATION, inverseSquare * (sumOfLanes(alongY) - t * radial), 8)
  store<f64>(ACCELERATION, inverseSquare * (polar - u * radial), 16)
}
