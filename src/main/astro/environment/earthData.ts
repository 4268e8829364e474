import { UTC_ERAS, type UtcEra } from '../time/leapSeconds'
import type { CelestrakWeather, MsafeForecast } from './weatherData'

/** Earth orientation at one midnight UTC, as the IERS publishes it. */
export interface OrientationDay {
  readonly mjd: number
  readonly xpArcsec: number
  readonly ypArcsec: number
  readonly ut1MinusUtcS: number
  readonly dxArcsec: number
  readonly dyArcsec: number
}

/** What cannot be computed about the Earth, and has to be published. */
export interface EarthData {
  readonly eras: readonly UtcEra[]
  /** Consecutive days. Outside them UT1 is taken as UTC, and the pole as still. */
  readonly orientation: readonly OrientationDay[]
  /** Space weather. Outside these two, drag follows a mean solar cycle. */
  readonly celestrak?: CelestrakWeather
  readonly msafe?: MsafeForecast
}

export const BUILT_IN_EARTH_DATA: EarthData = { eras: UTC_ERAS, orientation: [] }

// Every conversion of time or frame in a thread reads this. Forces are given an `Environment` instead.
let current = BUILT_IN_EARTH_DATA

export function earthData(): EarthData {
  return current
}

export function useEarthData(data: EarthData): void {
  current = data
}

/** Runs `work` with other Earth data, if any is given. It holds only until `work` returns or awaits. */
export function withEarthData<T>(data: EarthData | undefined, work: () => T): T {
  const outer = current
  current = data ?? outer
  try {
    return work()
  } finally {
    current = outer
  }
}
