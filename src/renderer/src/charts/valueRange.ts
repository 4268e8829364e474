/** The range of a time chart's vertical axis. */
import { roundedRange, type TimeSpan } from '../../../shared/axes'
import type { ChartLine } from './chartStyle'
import { levelAt } from './deviations'

/** In half-widths of the box: the margin around it, and the most that the axis grows before the box is a sliver. */
const LEAST_REACH = 1.2
const MOST_REACH = 4

export interface ValueRange {
  readonly least: number
  readonly most: number
  /** The furthest value from zero that the range leaves out, if it leaves out any. */
  readonly offScale: number | null
}

/** Takes in every line within the span, and any `levels`. */
export function rangeOfAll(
  lines: readonly ChartLine[],
  span: TimeSpan,
  levels: readonly number[],
  tickCount: number,
): ValueRange {
  const values = [...lines.flatMap((line) => valuesIn(line, span)), ...levels]
  const [least, most] = roundedRange(
    values.reduce((a, b) => Math.min(a, b), values.at(0) ?? 0),
    values.reduce((a, b) => Math.max(a, b), values.at(0) ?? 0),
    tickCount,
  )
  return { least, most, offScale: null }
}

/** Keeps a box of ±`box` legible, whatever lies far outside it. */
export function rangeOfBox(lines: readonly ChartLine[], span: TimeSpan, box: number): ValueRange {
  const furthest = lines
    .filter(({ isFaint, runsOff }) => !isFaint && !runsOff)
    .flatMap((line) => valuesIn(line, span))
    .reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0)
  const reach = Math.min(MOST_REACH * box, Math.max(LEAST_REACH * box, 1.05 * Math.abs(furthest)))
  return { least: -reach, most: reach, offScale: Math.abs(furthest) > reach ? furthest : null }
}

/** Those of its points, and those at which it crosses either end of the span. */
export function valuesIn({ points, isDots }: ChartLine, { startMs, endMs }: TimeSpan): number[] {
  const inside = points.flatMap(([timeMs, value]) =>
    timeMs >= startMs && timeMs <= endMs ? value : [],
  )
  if (isDots || points.length === 0) return inside
  const crossed = [startMs, endMs].filter(
    (timeMs) => timeMs > points[0][0] && timeMs < points[points.length - 1][0],
  )
  return [...inside, ...crossed.map((timeMs) => levelAt(points, timeMs))]
}
