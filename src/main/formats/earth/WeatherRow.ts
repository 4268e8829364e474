import { InputError } from '../../../shared/InputError'
import { formatMjd, mjdOfUnixMs, unixMsOfMjd } from '../../astro/time/mjd'
import { readNumber } from '../text/cells'

/** The quiet Sun gives about 64 sfu. A flare can take one day's reading close to 1,000. */
const LIMITS = { daily: [50, 1000], smooth: [50, 400], ap: [0, 400] } as const

/** A dated row of a space-weather file. Its errors name the line and the date. */
export class WeatherRow {
  readonly mjd: number

  /** `place` is such as `SW-All.txt:12`, and `date` is in ISO 8601. */
  constructor(
    private readonly place: string,
    readonly date: string,
  ) {
    this.mjd = mjdOfUnixMs(Date.parse(`${date}T00:00Z`))
    // Date.parse rolls 30 February over into March; the round trip catches that.
    if (Number.isNaN(this.mjd) || formatMjd(this.mjd) !== date)
      this.refuse(`"${date}" is not a date`)
  }

  refuse(cause: string): never {
    throw InputError.inFile(this.place, cause)
  }

  number(what: string, cell: string, kind: keyof typeof LIMITS): number {
    const [min, max] = LIMITS[kind]
    try {
      const value = readNumber(cell)
      if (value >= min && value <= max) return value
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
    }
    return this.refuse(
      `${what} for ${this.date} must be a number from ${min} to ${max}, not "${cell.trim()}"`,
    )
  }

  /** Refuses a row that is not the next day, or in the next month. */
  checkFollows(previous: WeatherRow | undefined, step: 'day' | 'month'): void {
    if (!previous) return
    const count = step === 'day' ? this.mjd - previous.mjd : this.monthsAfter(previous)
    if (count === 1) return
    if (count === 0) this.refuse(`the ${step} of ${this.date} is given twice`)
    if (count < 0) this.refuse(`${this.date} is out of order, since it follows ${previous.date}`)
    const [from, to] = [previous.labelAfter(1, step), this.labelAfter(-1, step)]
    this.refuse(
      `${count === 2 ? `${from} is` : `${from} to ${to} are`} missing: ${this.date} follows ${previous.date}`,
    )
  }

  monthsAfter(other: WeatherRow): number {
    const [own, others] = [this, other].map(
      ({ date }) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)),
    )
    return own - others
  }

  private labelAfter(count: number, step: 'day' | 'month'): string {
    if (step === 'day') return formatMjd(this.mjd + count)
    const date = new Date(unixMsOfMjd(this.mjd))
    date.setUTCMonth(date.getUTCMonth() + count, 1)
    return date.toISOString().slice(0, 7)
  }
}
