/**
 * The variation G of each of NRLMSISE-00's 16 quantities. For one day, G is a sum of harmonics of
 * local time, longitude and UT, each times a polynomial in the sine of latitude.
 */
import { multiplyAdd, PAIR } from './lanes'

const QUANTITIES = 16
export const HARMONICS = 13
export const MAX_POWERS = 8
const ROW: usize = 8 * QUANTITIES

/** The host fills these for each day: how many powers each harmonic has, and a row of coefficients for each. */
export const TERM_COUNTS: usize = memory.data(HARMONICS * 4, 4)
export const TERMS: usize = memory.data(HARMONICS * MAX_POWERS * QUANTITIES * 8, 16)

const HARMONIC_VALUES: usize = memory.data(HARMONICS * 8, 8)
const VARIATIONS: usize = memory.data(QUANTITIES * 8, 16)

export function variation(quantity: i32): f64 {
  return load<f64>(VARIATIONS + 8 * usize(quantity))
}

/** The harmonic at `index` is a cosine, and the next is its sine. */
export function setHarmonic(index: i32, amplitude: f64, cosine: f64, sine: f64): void {
  store<f64>(HARMONIC_VALUES + 8 * usize(index), amplitude * cosine, 0)
  store<f64>(HARMONIC_VALUES + 8 * usize(index), amplitude * sine, 8)
}

export function sumVariations(sinLatitude: f64): void {
  const x = f64x2.splat(sinLatitude)
  // Eight names and not an array, so that the sums stay in registers.
  let a = f64x2.splat(0)
  // prettier-ignore
  let b = a, c = a, d = a, e = a, f = a, g = a, h = a
  store<f64>(HARMONIC_VALUES, 1)
  for (let harmonic: usize = 0; harmonic < usize(HARMONICS); harmonic++) {
    let term = v128.load64_splat(HARMONIC_VALUES + 8 * harmonic)
    let row = TERMS + ROW * usize(MAX_POWERS) * harmonic
    for (const end = row + ROW * load<u32>(TERM_COUNTS + 4 * harmonic); row < end; row += ROW) {
      a = multiplyAdd(a, term, v128.load(row, 0 * PAIR))
      b = multiplyAdd(b, term, v128.load(row, 1 * PAIR))
      c = multiplyAdd(c, term, v128.load(row, 2 * PAIR))
      d = multiplyAdd(d, term, v128.load(row, 3 * PAIR))
      e = multiplyAdd(e, term, v128.load(row, 4 * PAIR))
      f = multiplyAdd(f, term, v128.load(row, 5 * PAIR))
      g = multiplyAdd(g, term, v128.load(row, 6 * PAIR))
      h = multiplyAdd(h, term, v128.load(row, 7 * PAIR))
      term = f64x2.mul(term, x)
    }
  }
  v128.store(VARIATIONS, a, 0 * PAIR)
  v128.store(VARIATIONS, b, 1 * PAIR)
  v128.store(VARIATIONS, c, 2 * PAIR)
  v128.store(VARIATIONS, d, 3 * PAIR)
  v128.store(VARIATIONS, e, 4 * PAIR)
  v128.store(VARIATIONS, f, 5 * PAIR)
  v128.store(VARIATIONS, g, 6 * PAIR)
  v128.store(VARIATIONS, h, 7 * PAIR)
}
