import type { EarthData } from './earthData'

/** What NRLMSISE-00 takes for one day. The fluxes are at 10.7 cm, in sfu, as observed and not scaled to 1 au. */
export interface SolarActivity {
  /** Of the day before. */
  readonly f107: number
  /** The mean of 81 days, centred on the day. */
  readonly f107Mean: number
  readonly ap: number
}

export interface ConstantWeather {
  readonly f107: number
  readonly ap: number
}

export interface SpaceWeather {
  /** For a UTC day, by its modified Julian date. */
  activityOn(mjd: number): SolarActivity
  /** In words, for an export's comments. */
  describe(): string[]
}

const MODERATE: ConstantWeather = { f107: 150, ap: 15 }

export function spaceWeatherOf(_earth: EarthData, constant = MODERATE): SpaceWeather {
  const { f107, ap } = constant
  return {
    activityOn: () => ({ f107, f107Mean: f107, ap }),
    describe: () => [`Space weather: constant, F10.7 ${f107} sfu and Ap ${ap}`],
  }
}
