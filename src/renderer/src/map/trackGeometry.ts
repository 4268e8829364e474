/** Points and arcs on a sampled ground track. */
import type { GroundLine, GroundTrack } from '../../../shared/views'
import { wrappedDeg, type LongitudeLatitude } from '../globe/earthFixed'

const EARTH_RATE_DEG_PER_MS = 360 / 86_164_091
const ARC_STEPS = 24

/**
 * On the chord between two samples, as the lines are drawn. A chord can miss the true track by more than
 * a narrow box is wide, but it misses the box's edges alike. Null outside the track's span.
 */
export function pointOnTrack(
  { flown, fromMs, toMs }: GroundTrack,
  timeMs: number,
): LongitudeLatitude | null {
  if (timeMs < fromMs || timeMs > toMs || toMs === fromMs) return null
  const place = ((flown.length - 1) * (timeMs - fromMs)) / (toMs - fromMs)
  const index = Math.min(flown.length - 2, Math.floor(place))
  const [from, to, fraction] = [flown[index], flown[index + 1], place - index]
  return [from[0] + fraction * wrappedDeg(to[0] - from[0]), from[1] + fraction * (to[1] - from[1])]
}

/**
 * The part of the orbit that lies from `fromDeg` to `toDeg` of mean anomaly ahead of the satellite at one instant.
 * That is its track at other times, with the Earth's turn since then undone.
 */
export function arcOfOrbit(
  track: GroundTrack,
  timeMs: number,
  fromDeg: number,
  toDeg: number,
): GroundLine {
  return Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
    const aheadMs =
      (1000 * track.periodS * (fromDeg + ((toDeg - fromDeg) * step) / ARC_STEPS)) / 360
    const point = pointOnTrack(track, timeMs + aheadMs)
    return point && ([point[0] + EARTH_RATE_DEG_PER_MS * aheadMs, point[1]] as const)
  }).filter((point) => point !== null)
}
