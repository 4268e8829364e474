/** The installed files as tables of solar activity, each with the days that it covers. */
import type { WeatherSource } from '../../../shared/weather'
import { mjdOfUnixMs, unixMsOfMjd } from '../time/mjd'
import type { EarthData } from './earthData'
import { meanSolarCycleOn } from './meanSolarCycle'
import type { CelestrakWeather, MonthlyFlux, MsafeForecast, SolarActivity } from './weatherData'

export interface WeatherTable {
  readonly source: WeatherSource
  readonly firstMjd: number
  readonly lastMjd: number
  readonly activityOn: (mjd: number) => SolarActivity
}

/** An MSAFE table starts six months before its issue, so this is an issue a year old. */
const STALE_AFTER_DAYS = 548

/** Best first. MSAFE has Ap, so it is preferred to CelesTrak's months unless it is much older. */
export function weatherTablesOf({ celestrak, msafe }: EarthData): WeatherTable[] {
  if (!celestrak) return msafe ? [msafeTable(msafe)] : []
  const [observed, daily] = dailyTables(celestrak)
  const monthly = [
    ...(msafe ? [msafeTable(msafe)] : []),
    ...monthlyTables(celestrak, daily.lastMjd),
  ]
  if (msafe && observed.lastMjd - msafe.mjd[0] > STALE_AFTER_DAYS) monthly.reverse()
  return [observed, daily, ...monthly].filter(({ firstMjd, lastMjd }) => firstMjd <= lastMjd)
}

function dailyTables(weather: CelestrakWeather): [observed: WeatherTable, forecast: WeatherTable] {
  const { firstMjd, observedDays, f107, f107Mean, ap } = weather
  const activityOn = (mjd: number): SolarActivity => {
    const day = mjd - firstMjd
    return { f107: f107[Math.max(0, day - 1)], f107Mean: f107Mean[day], ap: ap[day] }
  }
  const [forecastMjd, lastMjd] = [firstMjd + observedDays, firstMjd + f107.length - 1]
  return [
    { source: 'observed', firstMjd, lastMjd: forecastMjd - 1, activityOn },
    { source: 'daily-forecast', firstMjd: forecastMjd, lastMjd, activityOn },
  ]
}

/** The months start some weeks after the days end, so they are joined to the last 81-day mean. */
function monthlyTables(
  { monthly, f107Mean }: CelestrakWeather,
  lastDayMjd: number,
): WeatherTable[] {
  if (monthly.mjd.length === 0) return []
  const joined = {
    mjd: [lastDayMjd, ...monthly.mjd],
    f107: [...f107Mean.slice(-1), ...monthly.f107],
  }
  return [smoothTable('monthly-forecast', joined, (mjd) => meanSolarCycleOn(mjd).ap)]
}

function msafeTable({ mjd: months, f107, ap }: MsafeForecast): WeatherTable {
  return smoothTable('msafe-forecast', { mjd: months, f107: f107[50] }, (mjd) =>
    interpolate(months, ap[50], mjd),
  )
}

/** It runs to the end of its last month. */
function smoothTable(
  source: WeatherSource,
  flux: MonthlyFlux,
  apOn: (mjd: number) => number,
): WeatherTable {
  const last = new Date(unixMsOfMjd(flux.mjd[flux.mjd.length - 1]))
  return {
    source,
    firstMjd: flux.mjd[0],
    lastMjd: mjdOfUnixMs(Date.UTC(last.getUTCFullYear(), last.getUTCMonth() + 1, 0)),
    activityOn(mjd) {
      const f107 = interpolate(flux.mjd, flux.f107, mjd)
      return { f107, f107Mean: f107, ap: apOn(mjd) }
    },
  }
}

/** Linear between the days given, and level after the last. */
function interpolate(days: readonly number[], values: readonly number[], mjd: number): number {
  const next = days.findIndex((day) => day > mjd)
  if (next === -1) return values[values.length - 1]
  const share = (mjd - days[next - 1]) / (days[next] - days[next - 1])
  return values[next - 1] + share * (values[next] - values[next - 1])
}
