/** Arithmetic on two doubles at once. Multiply and add stay apart, so every processor rounds alike. */

/** The bytes in a pair of doubles. */
export const PAIR: usize = 16

export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b))
}

export function multiplySubtract(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b))
}

export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)
}
