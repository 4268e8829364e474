/** The ticks of a chart's axes, in the console and in the report. */
import { nice, ticks } from 'd3-array'
import { utcDay, utcMonth, utcTicks, utcYear } from 'd3-time'

export interface TimeSpan {
  readonly startMs: number
  readonly endMs: number
}

export interface Tick {
  readonly value: number
  readonly text: string
}

/** About `count` round UTC times, a regular interval apart, written no more finely than that needs. */
export function timeTicks({ startMs, endMs }: TimeSpan, count: number): Tick[] {
  const about = (wanted: number): Date[] => utcTicks(new Date(startMs), new Date(endMs), wanted)
  // The intervals are far apart, so the nearest can leave a single tick, which gives no scale.
  const dates =
    [1, 1.5, 2].map((more) => about(more * count)).find(({ length }) => length > 1) ?? about(count)
  const allStart = (interval: typeof utcDay): boolean =>
    dates.length > 1 && dates.every((date) => +interval.floor(date) === +date)
  const length = allStart(utcYear) ? 4 : allStart(utcMonth) ? 7 : 10
  return dates.map((date) => {
    const iso = date.toISOString()
    const isMidnight = +utcDay.floor(date) === +date
    return { value: +date, text: isMidnight ? iso.slice(0, length) : iso.slice(11, 16) }
  })
}

/** About `count` round values from `least` to `most`, all with the same decimals. */
export function valueTicks(least: number, most: number, count: number): Tick[] {
  const values = ticks(least, most, count)
  const step = values.length > 1 ? values[1] - values[0] : most - least
  const decimals = Math.max(0, Math.min(12, -Math.floor(Math.log10(step) + 1e-6)))
  return values.map((value) => ({ value, text: value.toFixed(decimals).replace('-', '−') }))
}

/** A range that ends on ticks. One with no width is given some. */
export function roundedRange(least: number, most: number, count: number): [number, number] {
  const room = most - least > 1e-9 * Math.abs(most) ? 0 : Math.abs(most) / 100 || 1
  return nice(least - room, most + room, count)
}
