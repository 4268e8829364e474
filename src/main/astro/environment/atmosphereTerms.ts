/**
 * What NRLMSISE-00 keeps constant through a day. Season and solar activity are folded into its
 * coefficients, which leaves the kernel a sum of harmonics times polynomials in x = sin(latitude).
 */
import type { SolarActivity } from './spaceWeather'

/** The coefficients of one quantity's variation. A missing series is zero. */
export type Variation = Readonly<Partial<Record<string, readonly number[]>>>

/** Coefficients in ascending powers of x. */
type Series = readonly number[]

/** The model's own rounded rates, in radians for each day, hour, second and degree. */
export const RATE = { day: 0.0172142, hour: 0.2618, second: 7.2722e-5, degree: 0.0174533 }
/** The flux about which the model is expanded. */
export const BASE_FLUX_SFU = 150
const QUIET_AP = 4
const MAX_DEGREE = 7

/** dᵐPₙ/dxᵐ by order m, and then from degree n = m up. The kernel supplies the factor cosᵐ(latitude). */
const LEGENDRE = ((): Series[][] => {
  const plain: Series[] = [[1], [0, 1]]
  for (let n = 1; n < MAX_DEGREE; n++)
    plain.push(sum([(2 * n + 1) / (n + 1), [0, ...plain[n]]], [-n / (n + 1), plain[n - 1]]))
  const derive = (all: Series[]): Series[] =>
    all.slice(1).map((series) => series.slice(1).map((each, power) => each * (power + 1)))
  return [plain, derive(plain), derive(derive(plain)), derive(derive(derive(plain)))]
})()

/**
 * The polynomial of each harmonic, in the kernel's order: the constant, then the cosine and sine of
 * one, two and three times local time, of longitude, of UT, and of UT plus twice the longitude.
 */
export function termsOf(variation: Variation, day: number, activity: SolarActivity): Series[] {
  const numbers = (name: string, count: number): number[] =>
    Array.from({ length: count }, (_, at) => variation[name]?.[at] ?? 0)
  const series = (name: string, order: number): Series =>
    sum(...(variation[name] ?? []).map((each, at) => [each, LEGENDRE[order][at]] as const))
  const annual = (phaseDay: number): number => Math.cos(RATE.day * (day - phaseDay))
  const semiannual = (phaseDay: number): number => Math.cos(2 * RATE.day * (day - phaseDay))

  const [c1, c2, c3, c4, c5, c6, c7, c8] = numbers('solarFlux', 8)
  const [d1, d2, d3, d4] = numbers('seasonPhases', 4)
  const [l0, l1, l2, l3, l4] = numbers('longitudeModulation', 5)
  const [p1, p2, p3, p4] = numbers('longitudePhases', 4)
  const [u1, u2] = numbers('utModulation', 2)
  const [t1, t2] = numbers('utPhases', 2)
  const [hour, east1, east2, t3] = numbers('magneticPhases', 4)
  const [asymmetry] = numbers('magneticLongitudeAsymmetry', 1)

  const [excess, flux] = [activity.f107 - activity.f107Mean, activity.f107Mean - BASE_FLUX_SFU]
  const dailyFlux = c1 * excess + c2 * excess ** 2
  const season = annual(d3)
  const storm = stormResponse(variation, activity.ap)
  const seasonal = (name: string, order: number): Series =>
    sum([1, series(name, order)], [season, series(`${name}Seasonal`, order)])

  const zonal = sum(
    [dailyFlux + c1 * excess * c3 * flux + c4 * flux + c5 * flux ** 2, [1]],
    [c6 * flux, LEGENDRE[0][2]],
    [1, series('zonal', 0)],
    [annual(d1), series('annualSymmetric', 0)],
    [semiannual(d2), series('semiannualSymmetric', 0)],
    [(1 + dailyFlux + c7 * flux) * season, series('annualAsymmetric', 0)],
    [semiannual(d4), series('semiannualAsymmetric', 0)],
    [storm, seasonal('magnetic', 0)],
  )
  const tide = 1 + dailyFlux + c8 * flux
  const longitude = [
    1 + l0 * flux + l3 * annual(p3) + l4 * semiannual(p4),
    l1 * annual(p1) + l2 * semiannual(p2),
  ]
  const ut = times([1, u1], times([1, u2 * season], series('ut', 0)))
  const stormLongitude = times([1, asymmetry], series('magneticLongitude', 1))

  // A term in cos(θ − phase) goes to both cos θ and sin θ.
  const [cosines, sines] = (['Cos', 'Sin'] as const).map((side) => {
    const part = side === 'Cos' ? Math.cos : Math.sin
    return [
      sum(
        [tide, seasonal(`diurnal${side}`, 1)],
        [storm * part(RATE.hour * hour), series('magneticDiurnal', 1)],
      ),
      sum([tide, seasonal(`semidiurnal${side}`, 2)]),
      sum([tide, seasonal(`terdiurnal${side}`, 3)]),
      sum(
        [1, times(longitude, seasonal(`longitude${side}`, 1))],
        [storm * part(RATE.degree * east1), stormLongitude],
        [storm * season * part(RATE.degree * east2), series('magneticLongitudeSeasonal', 1)],
      ),
      sum([part(RATE.second * t1), ut], [storm * part(RATE.second * t3), series('magneticUt', 0)]),
      sum([part(RATE.second * t2), series('utLongitude', 2)]),
    ]
  })
  return [zonal, ...cosines.flatMap((cosine, at) => [cosine, sines[at]])]
}

/** Grows with Ap, more slowly in a storm than near quiet. */
function stormResponse({ apResponse }: Variation, ap: number): number {
  if (!apResponse) return 0
  const [[rate, slope], excess] = [apResponse, ap - QUIET_AP]
  return excess + (slope - 1) * (excess + Math.expm1(-rate * excess) / rate)
}

function sum(...terms: (readonly [weight: number, series: Series])[]): Series {
  const total: number[] = []
  for (const [weight, series] of terms)
    series.forEach((each, power) => (total[power] = (total.at(power) ?? 0) + weight * each))
  return total
}

/** The product with a + bx. */
function times([a, b]: Series, series: Series): Series {
  return b === 0 ? sum([a, series]) : sum([a, series], [b, [0, ...series]])
}
