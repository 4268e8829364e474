/** How the console names and scales each deviation, in the unit of the limit on it. */
import { inUnitOf, type BoxQuantity } from '../../../shared/box'
import type { LimitReport, PlanReport, SatelliteReport } from '../../../shared/plan'
import type { Curve } from '../../../shared/views'

export interface DeviationScale {
  readonly title: string
  /** For an axis: which way is positive, and from what. */
  readonly name: string
  readonly unit: string
  readonly perDeg: number
  readonly limit?: LimitReport
}

const WORDS: Readonly<Record<BoxQuantity, readonly [title: string, name: string]>> = {
  track: ['Ground track', 'Track, east'],
  alongTrack: ['Along-track', 'Ahead of slot'],
  longitude: ['Longitude', 'East of station'],
  latitude: ['Latitude', 'North of equator'],
  raan: ['Node', 'Node error'],
  inclination: ['Inclination', 'Inclination error'],
}

export function satelliteIn({ satellites }: PlanReport, id: string): SatelliteReport {
  return satellites.find((each) => each.id === id) ?? satellites[0]
}

export function scaleOf({ limits }: SatelliteReport, quantity: BoxQuantity): DeviationScale {
  const limit = limits.find((each) => each.quantity === quantity)
  const [title, name] = WORDS[quantity]
  if (!limit) return { title, name, unit: '°', perDeg: 1 }
  return {
    title: limit.field === 'localTimeMinutes' ? 'Local time' : title,
    name: limit.field === 'localTimeMinutes' ? 'Local time, later' : name,
    unit: limit.unit,
    perDeg: inUnitOf(limit, 1),
    limit,
  }
}

/** What there is to plot of a satellite, the limited quantities first. */
export function quantitiesOf({ longitudeDeg, limits }: SatelliteReport): BoxQuantity[] {
  const all: BoxQuantity[] =
    longitudeDeg === null
      ? ['track', 'alongTrack', 'inclination', 'raan']
      : ['longitude', 'latitude', 'inclination']
  const isLimited = (name: BoxQuantity): boolean => limits.some(({ quantity }) => quantity === name)
  return [...all.filter(isLimited), ...all.filter((name) => !isLimited(name))]
}

/** A degree sign follows its figure directly. */
export function withUnit(figure: string | number, unit: string): string {
  return unit === '°' ? `${figure}°` : `${figure} ${unit}`
}

/** A curve's value at a time, on straight lines between its points. */
export function levelAt(points: Curve['points'], timeMs: number): number {
  const after = points.findIndex(([at]) => at > timeMs)
  if (after <= 0) return points[after === 0 ? 0 : points.length - 1][1]
  const [[fromMs, from], [toMs, to]] = [points[after - 1], points[after]]
  return from + ((to - from) * (timeMs - fromMs)) / (toMs - fromMs)
}
