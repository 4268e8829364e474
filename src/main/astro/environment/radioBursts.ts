import { median } from '../math/statistics'
import type { CelestrakWeather } from './weatherData'

/** The Sun's rotation moves the flux smoothly: from 2015 to 2026 only 13 days stood out so far. */
const BURST_RATIO = 1.2
const MEDIAN_REACH_DAYS = 2
const MEAN_DAYS = 81

/**
 * A flare during the daily measurement can multiply F10.7 without a like rise in the ultraviolet
 * that it stands for, and NRLMSISE-00, which is quadratic in the flux, then turns down or fails.
 * Such a day takes the median of the five around it, and its excess leaves the 81-day means.
 */
export function withoutRadioBursts(weather: CelestrakWeather): CelestrakWeather {
  const [f107, f107Mean] = [[...weather.f107], [...weather.f107Mean]]
  for (let day = 0; day < weather.observedDays; day++) {
    const from = Math.max(0, day - MEDIAN_REACH_DAYS)
    const usualSfu = median(weather.f107.slice(from, day + MEDIAN_REACH_DAYS + 1))
    if (f107[day] <= BURST_RATIO * usualSfu) continue
    const reach = (MEAN_DAYS - 1) / 2
    for (let near = Math.max(0, day - reach); near <= day + reach && near < f107.length; near++)
      f107Mean[near] -= (f107[day] - usualSfu) / MEAN_DAYS
    f107[day] = usualSfu
  }
  return { ...weather, f107, f107Mean }
}
