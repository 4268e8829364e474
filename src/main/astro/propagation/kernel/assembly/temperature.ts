/**
 * NRLMSISE-00's temperature profile: Bates's above the junction, and below it a cubic spline of
 * 1/T. Heights are in km and temperatures in K.
 */

export const JUNCTION_KM: f64 = 123.435
const KNOT_HEIGHTS_KM: StaticArray<f64> = [72.5, 90, 100, 110, JUNCTION_KM]
const LAST_KNOT = 4

/** At each knot: geopotential height, 1/T, and its second derivative. */
const knots: StaticArray<f64> = [0, 0, 0, 0, 0]
const values: StaticArray<f64> = [0, 0, 0, 0, 0]
const curvatures: StaticArray<f64> = [0, 0, 0, 0, 0]
const eliminated: StaticArray<f64> = [0, 0, 0, 0, 0]

let radiusKm: f64 = 0
let exosphericK: f64 = 0
let at120K: f64 = 0
let shapePerKm: f64 = 0
let junctionIntegral: f64 = 0

/** What `readProfile` found: ln(T/T₁₂₀), and the integral of 1/T over geopotential height from 120 km. */
export let logTemperature: f64 = 0
export let integral: f64 = 0

/** Above 120 km. */
export function geopotentialHeightKm(heightKm: f64): f64 {
  return ((heightKm - 120) * (radiusKm + 120)) / (radiusKm + heightKm)
}

export function setUpperProfile(
  earthRadiusKm: f64,
  topK: f64,
  baseK: f64,
  gradientKPerKm: f64,
): void {
  radiusKm = earthRadiusKm
  exosphericK = topK
  at120K = baseK
  shapePerKm = gradientKPerKm / (topK - baseK)
}

/** Solves the spline's tridiagonal system, with both end slopes given, by the Thomas algorithm. */
export function setLowerProfile(
  baseK: f64,
  at90K: f64,
  at100K: f64,
  at110K: f64,
  baseGradientKPerKm: f64,
): void {
  const junctionK = readBates(geopotentialHeightKm(JUNCTION_KM))
  junctionIntegral = integral
  for (let j = 0; j <= LAST_KNOT; j++) knots[j] = geopotentialHeightKm(KNOT_HEIGHTS_KM[j])
  values[0] = 1 / baseK
  values[1] = 1 / at90K
  values[2] = 1 / at100K
  values[3] = 1 / at110K
  values[4] = 1 / junctionK
  const shrink = (radiusKm + KNOT_HEIGHTS_KM[0]) / (radiusKm + 120) / baseK
  const topSlope = (-shapePerKm * (exosphericK - junctionK)) / (junctionK * junctionK)

  let slopeBelow = -baseGradientKPerKm * shrink * shrink
  let widthBelow: f64 = 0
  let eliminatedBelow: f64 = 0
  let curvatureBelow: f64 = 0
  for (let j = 0; j <= LAST_KNOT; j++) {
    const width = j < LAST_KNOT ? knots[j + 1] - knots[j] : 0
    const slope = j < LAST_KNOT ? (values[j + 1] - values[j]) / width : topSlope
    const pivot = 2 * (widthBelow + width) - widthBelow * eliminatedBelow
    eliminated[j] = eliminatedBelow = width / pivot
    curvatures[j] = curvatureBelow =
      (6 * (slope - slopeBelow) - widthBelow * curvatureBelow) / pivot
    slopeBelow = slope
    widthBelow = width
  }
  for (let j = LAST_KNOT - 1; j >= 0; j--) curvatures[j] -= eliminated[j] * curvatures[j + 1]
}

/** Sets `logTemperature` and `integral`. Below the junction it needs `setLowerProfile`. */
export function readProfile(heightKm: f64): void {
  if (heightKm >= JUNCTION_KM) readBates(geopotentialHeightKm(heightKm))
  else readSpline(geopotentialHeightKm(heightKm))
}

function readBates(zeta: f64): f64 {
  const temperatureK = exosphericK - (exosphericK - at120K) * Math.exp(-shapePerKm * zeta)
  logTemperature = Math.log(temperatureK / at120K)
  integral = (zeta + logTemperature / shapePerKm) / exosphericK
  return temperatureK
}

/** Integrates down from the junction, one interval at a time. */
function readSpline(zeta: f64): void {
  integral = junctionIntegral
  for (let j = LAST_KNOT - 1; j >= 0; j--) {
    const width = knots[j + 1] - knots[j]
    const p = Math.max(0, (zeta - knots[j]) / width)
    const q = 1 - p
    const below = (curvatures[j] * width * width) / 6
    const above = (curvatures[j + 1] * width * width) / 6
    const linear = (values[j] - below) * q * q + (values[j + 1] - above) * (1 - p * p)
    const cubic = below * q * q * q * q + above * (1 - p * p * p * p)
    integral -= width * (linear / 2 + cubic / 4)
    if (zeta < knots[j]) continue
    const value =
      q * values[j] + p * values[j + 1] + (q * q - 1) * q * below + (p * p - 1) * p * above
    logTemperature = -Math.log(value * at120K)
    return
  }
}
