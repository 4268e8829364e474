import type { Instant } from '../../astro/time/Instant'

/**
 * The ascending nodes of a reference ground track. A node k revolutions after the first, at time t,
 * lies east of its place by `deviationRad` + (Ω − `raanRad`) − ω⊕ (t − `epoch`) + k `spacingRad`.
 * Ω is on the equator of date. An equatorial orbit's node is its crossing of the x axis, with Ω zero.
 */
export interface TrackGrid {
  readonly epoch: Instant
  readonly raanRad: number
  readonly deviationRad: number
  /** How far west each node lies from the one before. */
  readonly spacingRad: number
}
