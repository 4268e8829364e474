/**
 * The weights of Störmer's method, derived rather than tabulated.
 *
 * Accelerations at ORDER equally spaced nodes define a polynomial. Integrating it twice gives the
 * position anywhere nearby, and one set of integrals serves to start, to step and to interpolate.
 * Time is counted in steps, from node 0 near the middle.
 */

export const ORDER = 12
export const FIRST_NODE = 1 - ORDER / 2
export const LAST_NODE = ORDER / 2

/** Coefficients in ascending powers. */
type Polynomial = readonly bigint[]

const NODES = Array.from({ length: ORDER }, (_, index) => BigInt(FIRST_NODE + index))
/** Makes every coefficient below an integer. */
const DENOMINATOR = factorial(ORDER - 1) * factorial(ORDER + 1)
const INTEGRALS = NODES.map(twiceIntegratedBasis)
const COEFFICIENTS = INTEGRALS.map((integral) =>
  Float64Array.from(integral, (coefficient) => Number(coefficient) / Number(DENOMINATOR)),
)

/**
 * Weights for the second difference of position about the last node, as whole numbers over one
 * divisor. Rounded fractions would not sum exactly, and the bias would act as a steady drag.
 */
export const STEP_WEIGHTS = ((): { numerators: Float64Array; divisor: number } => {
  const last = BigInt(LAST_NODE)
  const weights = INTEGRALS.map(
    (p) => evaluate(p, last + 1n) - 2n * evaluate(p, last) + evaluate(p, last - 1n),
  )
  const common = weights.reduce(greatestCommonDivisor, DENOMINATOR)
  return {
    numerators: Float64Array.from(weights, (weight) => Number(weight / common)),
    divisor: Number(DENOMINATOR / common),
  }
})()

/**
 * Fills in what each node's acceleration adds to position and to velocity between node 0 and
 * `steps`, beyond straight-line motion.
 */
export function fillWeights(steps: number, position: Float64Array, velocity: Float64Array): void {
  for (let node = 0; node < ORDER; node++) {
    const coefficients = COEFFICIENTS[node]
    let value = 0
    let slope = 0
    for (let power = ORDER + 1; power >= 0; power--) {
      slope = slope * steps + value
      value = value * steps + coefficients[power]
    }
    position[node] = value
    velocity[node] = slope
  }
}

/** Position weights at a whole number of steps, free of the cancellation in `fillWeights`. */
export function nodeWeights(steps: number): Float64Array {
  return Float64Array.from(
    INTEGRALS,
    (integral) => Number(evaluate(integral, BigInt(steps))) / Number(DENOMINATOR),
  )
}

/** Velocity weights at a whole number of steps: the derivative of those of `nodeWeights`. */
export function nodeVelocityWeights(steps: number): Float64Array {
  return Float64Array.from(INTEGRALS, (integral) => {
    const derivative = integral.slice(1).map((each, power) => each * BigInt(power + 1))
    return Number(evaluate(derivative, BigInt(steps))) / Number(DENOMINATOR)
  })
}

/** The Lagrange polynomial that is 1 at `node`, integrated twice from 0, times DENOMINATOR. */
function twiceIntegratedBasis(node: bigint): Polynomial {
  let product: Polynomial = [1n]
  let divisor = 1n
  for (const other of NODES.filter((candidate) => candidate !== node)) {
    const lower = product
    product = [0n, ...lower].map((shifted, power) => shifted - other * (lower[power] ?? 0n))
    divisor *= node - other
  }
  const integrated = product.map(
    (coefficient, power) =>
      (coefficient * DENOMINATOR) / (divisor * BigInt((power + 1) * (power + 2))),
  )
  return [0n, 0n, ...integrated]
}

function evaluate(polynomial: Polynomial, x: bigint): bigint {
  return polynomial.reduceRight((sum, coefficient) => sum * x + coefficient, 0n)
}

function factorial(n: number): bigint {
  return n < 2 ? 1n : BigInt(n) * factorial(n - 1)
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  if (b === 0n) return a < 0n ? -a : a
  return greatestCommonDivisor(b, a % b)
}
