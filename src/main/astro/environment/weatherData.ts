/** Published space weather. Fluxes are in sfu. Columns of numbers are cheap to store and to send. */

/** What NRLMSISE-00 takes for one day. The fluxes are at 10.7 cm, in sfu, as observed and not scaled to 1 au. */
export interface SolarActivity {
  /** Of the day before. */
  readonly f107: number
  /** The mean of 81 days, centred on the day. */
  readonly f107Mean: number
  readonly ap: number
}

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
