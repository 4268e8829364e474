/** Published space weather. Fluxes are in sfu. Columns of numbers are cheap to store and to send. */

/** One value for each of `mjd`, which rises. */
export interface MonthlyFlux {
  readonly mjd: readonly number[]
  readonly f107: readonly number[]
}

/** CelesTrak's file: consecutive days, observed and then forecast, and months after them. */
export interface CelestrakWeather {
  readonly firstMjd: number
  readonly observedDays: number
  readonly f107: readonly number[]
  /** Over 81 days, centred. */
  readonly f107Mean: readonly number[]
  readonly ap: readonly number[]
  readonly monthly: MonthlyFlux
}

/** The Marshall Solar Activity Future Estimation: 13-month means, by percentile. */
export interface MsafeForecast {
  readonly mjd: readonly number[]
  readonly f107: Percentiles
  readonly ap: Percentiles
}

export type Percentiles = Readonly<Record<95 | 50 | 5, readonly number[]>>
