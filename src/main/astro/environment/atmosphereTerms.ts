/**
 * What NRLMSISE-00 keeps constant through a day. Season and solar activity are folded into its
 * coefficients, which leaves the kernel a sum of harmonics times polynomials in x = sin(latitude).
 */
import type { SolarActivity } from './weatherData'

/** The coefficients of one quantity's variation. A missing series is zero. */
export type Variation = Readonly<Partial<Record<string, readonly number[]>>>

/** Coefficients in ascending powers of x. */
type PowerSeries = readonly number[]

/** Adds the product of two polynomials to that of a harmonic. */
type AddTerm = (harmonic: number, a: PowerSeries, b: PowerSeries) => void

/** The kernel's order. Each but the first is a cosine, and is followed by its sine. */
const HARMONIC = {
  constant: 0,
  diurnal: 1,
  semidiurnal: 3,
  terdiurnal: 5,
  longitude: 7,
  ut: 9,
  utLongitude: 11,
}

/** The series that come as a cosine and a sine, each with a part that follows the season. */
const WAVES = (
  [
    ['diurnal', 1],
    ['semidiurnal', 2],
    ['terdiurnal', 3],
    ['longitude', 1],
  ] as const
).flatMap(([name, order]) =>
  ['Cos', 'Sin'].map((side, offset) => ({
    harmonic: HARMONIC[name] + offset,
    order,
    steady: name + side,
    seasonal: `${name}${side}Seasonal`,
  })),
)

/** The model's own rounded rates, in radians for each day, hour, second and degree. */
export const RATE = { day: 0.0172142, hour: 0.2618, second: 7.2722e-5, degree: 0.0174533 }
/** The flux about which the model is expanded. */
export const BASE_FLUX_SFU = 150
const QUIET_AP = 4
const MAX_DEGREE = 7

const NONE = [0, 0, 0, 0, 0, 0, 0, 0]

/** dᵐPₙ/dxᵐ by order m, and then from degree n = m up. The kernel supplies the factor cosᵐ(latitude). */
const LEGENDRE = ((): PowerSeries[][] => {
  const plain: PowerSeries[] = [[1], [0, 1]]
  for (let n = 1; n < MAX_DEGREE; n++)
    plain.push(combine([(2 * n + 1) / (n + 1), -n / (n + 1)], [[0, ...plain[n]], plain[n - 1]]))
  const derive = (all: PowerSeries[]): PowerSeries[] =>
    all.slice(1).map((terms) => terms.slice(1).map((each, power) => each * (power + 1)))
  return [plain, derive(plain), derive(derive(plain)), derive(derive(derive(plain)))]
})()

const polynomials = new Map<readonly number[], PowerSeries>()

/** Gives `add` every term of a quantity's variation, on a day of the year. */
export function expand(
  variation: Variation,
  day: number,
  activity: SolarActivity,
  add: AddTerm,
): void {
  const annual = (phaseDay: number): number => Math.cos(RATE.day * (day - phaseDay))
  const semiannual = (phaseDay: number): number => Math.cos(2 * RATE.day * (day - phaseDay))
  /** A series in latitude of a given order, times a polynomial. */
  const addSeries = (
    harmonic: number,
    name: string,
    order: number,
    ...factor: PowerSeries
  ): void => {
    const series = variation[name]
    if (!series) return
    if (!polynomials.has(series)) polynomials.set(series, combine(series, LEGENDRE[order]))
    add(harmonic, factor, polynomials.get(series) ?? [])
  }
  /** The same, for a term in cos(θ − phase), which goes to both cos θ and sin θ. */
  const addPhased = (
    harmonic: number,
    phaseRad: number,
    name: string,
    order: number,
    ...factor: PowerSeries
  ): void => {
    if (!variation[name]) return
    addSeries(harmonic, name, order, ...factor.map((each) => each * Math.cos(phaseRad)))
    addSeries(harmonic + 1, name, order, ...factor.map((each) => each * Math.sin(phaseRad)))
  }

  const [c1, c2, c3, c4, c5, c6, c7, c8] = variation.solarFlux ?? NONE
  const [excess, flux] = [activity.f107 - activity.f107Mean, activity.f107Mean - BASE_FLUX_SFU]
  const dailyFlux = c1 * excess + c2 * excess ** 2
  add(HARMONIC.constant, [dailyFlux + flux * (c1 * c3 * excess + c4 + c5 * flux)], LEGENDRE[0][0])
  add(HARMONIC.constant, [c6 * flux], LEGENDRE[0][2])

  const [d1, d2, d3, d4] = variation.seasonPhases ?? NONE
  const season = annual(d3)
  addSeries(HARMONIC.constant, 'zonal', 0, 1)
  addSeries(HARMONIC.constant, 'annualSymmetric', 0, annual(d1))
  addSeries(HARMONIC.constant, 'semiannualSymmetric', 0, semiannual(d2))
  addSeries(HARMONIC.constant, 'annualAsymmetric', 0, (1 + dailyFlux + c7 * flux) * season)
  addSeries(HARMONIC.constant, 'semiannualAsymmetric', 0, semiannual(d4))

  const [l0, l1, l2, l3, l4] = variation.longitudeModulation ?? NONE
  const [p1, p2, p3, p4] = variation.longitudePhases ?? NONE
  const tide = 1 + dailyFlux + c8 * flux
  const even = 1 + l0 * flux + l3 * annual(p3) + l4 * semiannual(p4)
  const odd = l1 * annual(p1) + l2 * semiannual(p2)
  for (const { harmonic, order, steady, seasonal } of WAVES) {
    const [a, b] = harmonic < HARMONIC.longitude ? [tide, 0] : [even, odd]
    addSeries(harmonic, steady, order, a, b)
    addSeries(harmonic, seasonal, order, a * season, b * season)
  }

  const [u1, u2] = variation.utModulation ?? NONE
  const [t1, t2] = variation.utPhases ?? NONE
  addPhased(HARMONIC.ut, RATE.second * t1, 'ut', 0, 1, u1 + u2 * season, u1 * u2 * season)
  addPhased(HARMONIC.utLongitude, RATE.second * t2, 'utLongitude', 2, 1)

  const [hour, east1, east2, t3] = variation.magneticPhases ?? NONE
  const [asymmetry] = variation.magneticLongitudeAsymmetry ?? NONE
  const storm = stormResponse(variation, activity.ap)
  addSeries(HARMONIC.constant, 'magnetic', 0, storm)
  addSeries(HARMONIC.constant, 'magneticSeasonal', 0, storm * season)
  addPhased(HARMONIC.diurnal, RATE.hour * hour, 'magneticDiurnal', 1, storm)
  addPhased(
    HARMONIC.longitude,
    RATE.degree * east1,
    'magneticLongitude',
    1,
    storm,
    storm * asymmetry,
  )
  addPhased(HARMONIC.longitude, RATE.degree * east2, 'magneticLongitudeSeasonal', 1, storm * season)
  addPhased(HARMONIC.ut, RATE.second * t3, 'magneticUt', 0, storm)
}

/** Grows with Ap, more slowly in a storm than near quiet. */
function stormResponse({ apResponse }: Variation, ap: number): number {
  if (!apResponse) return 0
  const [[rate, slope], excess] = [apResponse, ap - QUIET_AP]
  return excess + (slope - 1) * (excess + Math.expm1(-rate * excess) / rate)
}

/** A weighted sum. */
function combine(weights: readonly number[], terms: readonly PowerSeries[]): PowerSeries {
  const sum: number[] = []
  weights.forEach((weight, at) =>
    terms[at].forEach((each, power) => (sum[power] = (sum.at(power) ?? 0) + weight * each)),
  )
  return sum
}
