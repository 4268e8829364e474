import { TURN_RAD } from '../math/angles'
import type { SolarActivity } from './weatherData'

/** December 2019. The minimum before it was in December 2008. */
const MINIMUM_MJD = 58_818
const PERIOD_DAYS = 11 * 365.25
/** The peak lies between those of cycles 24 and 25, whose best years averaged 146 and 191 sfu. */
const [QUIET_SFU, PEAK_SFU] = [70, 160]
/** The flux rises faster than it falls. This puts its peak 4.9 years after the minimum. */
const SKEW = 0.85
/** Storms are commonest on the decline, so Ap peaks 6.2 years after the minimum. */
const [MEAN_AP, AP_SWING, AP_LAG] = [10, 3.5, 0.06]

/**
 * A smooth stand-in for the days that no file covers. With x the phase from 0 to 1,
 * F10.7 = 70 + 90 sin³(π x^0.85) and Ap = 10 − 3.5 cos 2π(x − 0.06).
 */
export function meanSolarCycleOn(mjd: number): SolarActivity {
  const cycles = (mjd - MINIMUM_MJD) / PERIOD_DAYS
  const phase = cycles - Math.floor(cycles)
  const f107 = QUIET_SFU + (PEAK_SFU - QUIET_SFU) * Math.sin(Math.PI * phase ** SKEW) ** 3
  return { f107, f107Mean: f107, ap: MEAN_AP - AP_SWING * Math.cos(TURN_RAD * (phase - AP_LAG)) }
}
