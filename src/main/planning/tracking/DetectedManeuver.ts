/** A change of orbit that the data shows, and what it costs. */
import { EARTH, isLow } from '../../astro/environment/earth'
import { DAY_S, type Instant } from '../../astro/time/Instant'

/** The changes of semi-major axis and of plane. */
interface OrbitChange {
  readonly riseKm: number
  readonly turnRad: number
}

interface Components {
  /** Positive if it raises the orbit. */
  readonly alongTrackMps: number
  /** Never negative: the opposite burn, half a revolution later, turns the plane the same way. */
  readonly outOfPlaneMps: number
}

/** Stored as JSON, under these keys. Older workspaces lack the components. */
export interface DetectedManeuver extends OrbitChange, Partial<Components> {
  readonly from: Instant
  readonly to: Instant
  /** How far along its orbit the satellite moved, where the burns that did it fell between records. */
  readonly shiftRad?: number
  readonly deltaVMps: number
  readonly sigmaMps: number
}

/** Drag takes up to this much from a low orbit, and under `belowKm` more, as the air thickens. */
const DRAG = { kmPerDay: 0.5, belowKm: 400, scaleHeightKm: 45 }

/** With the least Δv that would do. `axisKm` is the axis after it, and `sigma` the error of `change`. */
export function maneuverOf(
  window: Pick<DetectedManeuver, 'from' | 'to'>,
  axisKm: number,
  change: OrbitChange,
  sigma: OrbitChange,
): DetectedManeuver {
  return {
    ...window,
    ...change,
    ...componentsOf(axisKm, change),
    deltaVMps: costMps(axisKm, change),
    sigmaMps: costMps(axisKm, sigma),
  }
}

/** Tangential burns between near-circular orbits cost the difference of their circular speeds. */
export function componentsOf(axisKm: number, { riseKm, turnRad }: OrbitChange): Components {
  return {
    alongTrackMps: speedMps(axisKm - riseKm) - speedMps(axisKm),
    outOfPlaneMps: speedMps(axisKm) * turnRad,
  }
}

export function costMps(axisKm: number, change: OrbitChange): number {
  const { alongTrackMps, outOfPlaneMps } = componentsOf(axisKm, change)
  return Math.hypot(alongTrackMps, outOfPlaneMps)
}

/** What a small tangential burn adds to the axis: Δa = 2 a Δv / v. */
export function riseOfKm(axisKm: number, alongTrackMps: number): number {
  return (2 * axisKm * alongTrackMps) / speedMps(axisKm)
}

/** The most that an orbit may fall with no burn. */
export function maxDecayKm(axisKm: number, spanS: number): number {
  if (!isLow(axisKm)) return 0
  const depthKm = Math.max(0, EARTH.radiusKm + DRAG.belowKm - axisKm)
  return (DRAG.kmPerDay * Math.exp(depthKm / DRAG.scaleHeightKm) * Math.max(spanS, DAY_S)) / DAY_S
}

export function speedMps(axisKm: number): number {
  return 1000 * Math.sqrt(EARTH.muKm3PerS2 / axisKm)
}
