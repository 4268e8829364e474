import { describeSpans, type WeatherSpan } from '../../../shared/weather'
import { later, type Instant } from '../time/Instant'
import { formatMjd, mjdOf } from '../time/mjd'
import type { EarthData } from './earthData'
import { meanSolarCycleOn } from './meanSolarCycle'
import type { SolarActivity } from './weatherData'
import { weatherTablesOf, type WeatherTable } from './weatherTables'

export interface ConstantWeather {
  readonly f107: number
  readonly ap: number
}

const ALWAYS = { firstMjd: -Infinity, lastMjd: Infinity }
const MEAN_CYCLE: WeatherTable = { ...ALWAYS, source: 'mean-cycle', activityOn: meanSolarCycleOn }

/** Solar activity on any day: constant, or from the best table that covers it, or the mean cycle. */
export class SpaceWeather {
  /** Whether any file was given, even one that constant weather overrides. */
  readonly hasFiles: boolean
  private readonly tables: readonly WeatherTable[]

  constructor(
    earth: EarthData,
    private readonly constant?: ConstantWeather,
  ) {
    this.hasFiles = Boolean(earth.celestrak ?? earth.msafe)
    this.tables = constant ? [constantTable(constant)] : weatherTablesOf(earth)
  }

  /** For a UTC day, by its modified Julian date. */
  activityOn(mjd: number): SolarActivity {
    return this.tableOn(mjd).activityOn(mjd)
  }

  /** Which source serves which dates, in order of date. Either instant may be the earlier. */
  spansOver(from: Instant, to: Instant): WeatherSpan[] {
    const [start, end] = from <= to ? [from, to] : [to, from]
    // A span that ends at midnight takes nothing from the day that then begins.
    return this.spansBetween(mjdOf(start), Math.max(mjdOf(start), mjdOf(later(end, -1e-3))))
  }

  /** The dates that the files serve. */
  fileSpans(): WeatherSpan[] {
    if (this.constant || !this.hasFiles) return []
    return this.spansBetween(
      Math.min(...this.tables.map(({ firstMjd }) => firstMjd)),
      Math.max(...this.tables.map(({ lastMjd }) => lastMjd)),
    ).filter(({ source }) => source !== 'mean-cycle')
  }

  /** One sentence on the sources between two instants, with no full stop. */
  describeOver(from: Instant, to: Instant): string {
    return (
      this.describeWithoutFiles() ?? `Space weather: ${describeSpans(this.spansOver(from, to))}`
    )
  }

  /** In words, for an export's comments. */
  describe(): string[] {
    const line = this.describeWithoutFiles()
    if (line) return [line]
    return [
      ...this.fileSpans().map((span) => `Space weather: ${describeSpans([span])}`),
      'Space weather: built-in mean solar cycle on any other date',
    ]
  }

  private describeWithoutFiles(): string | null {
    if (!this.constant)
      return this.hasFiles
        ? null
        : 'Space weather: built-in mean solar cycle, since there is no file'
    const { f107, ap } = this.constant
    const overridden = this.hasFiles ? '; the space-weather files are not used' : ''
    return `Space weather: constant, F10.7 ${f107} sfu and Ap ${ap}${overridden}`
  }

  private tableOn(mjd: number): WeatherTable {
    return this.tables.find((each) => each.firstMjd <= mjd && mjd <= each.lastMjd) ?? MEAN_CYCLE
  }

  private spansBetween(firstMjd: number, lastMjd: number): WeatherSpan[] {
    const changes = this.tables
      .flatMap((each) => [each.firstMjd, each.lastMjd + 1])
      .filter((mjd) => mjd > firstMjd && mjd <= lastMjd)
      .filter((mjd) => this.tableOn(mjd) !== this.tableOn(mjd - 1))
    const starts = [firstMjd, ...new Set(changes)].sort((a, b) => a - b)
    return starts.map((mjd, index) => ({
      source: this.tableOn(mjd).source,
      from: formatMjd(mjd),
      to: formatMjd((starts.at(index + 1) ?? lastMjd + 1) - 1),
    }))
  }
}

const published = new WeakMap<EarthData, SpaceWeather>()

/** Constant weather, if given, overrides the files. */
export function spaceWeatherOf(earth: EarthData, constant?: ConstantWeather): SpaceWeather {
  if (constant) return new SpaceWeather(earth, constant)
  const weather = published.get(earth) ?? new SpaceWeather(earth)
  published.set(earth, weather)
  return weather
}

function constantTable({ f107, ap }: ConstantWeather): WeatherTable {
  return { ...ALWAYS, source: 'constant', activityOn: () => ({ f107, f107Mean: f107, ap }) }
}
