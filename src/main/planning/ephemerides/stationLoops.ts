/** A geostationary satellite's daily loops about its station. */
import type { GroundLine } from '../../../shared/views'
import { earthRotationAngleRad } from '../../astro/environment/earthOrientation'
import { degrees, wrapSigned } from '../../astro/math/angles'
import { later, type Instant } from '../../astro/time/Instant'
import { replay, type InRevision, type StoredArc } from './StoredArc'

const POINTS_PER_LOOP = 36

/** One revolution from each of `starts`, which are in order, as degrees east and north of the station. */
export function traceStationLoops(
  arc: StoredArc,
  context: InRevision & { starts: readonly Instant[]; spanS: number; longitudeRad: number },
): GroundLine[] {
  const { starts, spanS, longitudeRad, environment } = context
  const trajectory = replay(arc, environment)
  return starts.map((start) =>
    Array.from({ length: POINTS_PER_LOOP + 1 }, (_, point) => {
      const epoch = later(start, (spanS * point) / POINTS_PER_LOOP)
      const [x, y, z] = trajectory.forces.toEquatorial(trajectory.stateAt(epoch)).positionKm
      const eastRad = wrapSigned(Math.atan2(y, x) - earthRotationAngleRad(epoch) - longitudeRad)
      return [degrees(eastRad), degrees(Math.atan2(z, Math.hypot(x, y)))]
    }),
  )
}

/** The outline of a station's box on the ground. */
export function boxAbout(longitudeRad: number, eastDeg: number, northDeg: number): GroundLine {
  const stationDeg = degrees(longitudeRad)
  const [westmostDeg, eastmostDeg] = [stationDeg - eastDeg, stationDeg + eastDeg]
  return [
    [westmostDeg, -northDeg],
    [eastmostDeg, -northDeg],
    [eastmostDeg, northDeg],
    [westmostDeg, northDeg],
    [westmostDeg, -northDeg],
  ]
}
