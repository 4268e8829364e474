/** A slot's box as bounds on the mean orbit, in the form that a linear program can hold. */
import type { BoxQuantity, Limit } from '../../../../shared/box'
import { radians, TURN_RAD } from '../../../astro/math/angles'
import type { PlacedSatellite } from '../../model/PlacedFleet'
import { valueAt, type Series } from '../../model/series'
import type { TrackGrid } from '../../slots/TrackGrid'
import {
  NO_EFFECT,
  plus,
  times,
  type Gradient,
  type LinearModel,
  type Partials,
} from './LinearModel'
import type { MeanOrbit } from './meanOrbit'

/** A mean value, and the two components of a term that it swings by once a revolution. */
export type BoundValue<T = number> = readonly [mean: T, x: T, y: T]

/** Holds while |mean| + |(x, y)| is within the limit. */
export interface Bound {
  /** Null for a bound that the box needs but does not state. */
  readonly limit: Limit | null
  /** Whether a burn changes its rate. If not, a burn changes it at once. */
  readonly drifts: boolean
  /** Set if periodic terms made it wider than its limit. */
  readonly isWidened?: boolean
  limitAt(orbit: MeanOrbit): number
  deviationOf(orbit: MeanOrbit): BoundValue
  gradientOf(partials: Partials, orbit: MeanOrbit): BoundValue<Gradient>
}

export function sizeOf([mean, x, y]: BoundValue): number {
  return Math.abs(mean) + Math.sqrt(x * x + y * y)
}

/** The part of its limit that a bound takes up. */
export function usage(bound: Bound, orbit: MeanOrbit): number {
  return sizeOf(bound.deviationOf(orbit)) / bound.limitAt(orbit)
}

/** Periodic terms that fill a box leave it anyway. This much of it is still allowed, so that burns stay few. */
export const LEAST_ROOM = 0.2
/** The daily swing of 2e may take this part of a longitude box. The rest is for the drift between burns. */
const ECCENTRICITY_SHARE = 0.6
/** How far drag may take the height from the slot's. Beyond this the density outgrows its forecast. */
const MAX_HEIGHT_OFFSET_KM = 4

export interface BoundContext {
  readonly satellite: PlacedSatellite
  readonly model: LinearModel
  /** Whether tangential burns hold the satellite's place along its orbit. */
  readonly holdsPhase: boolean
}

export function boundsOf(limit: Limit, context: BoundContext): Bound[] {
  return BOUNDS[limit.quantity](limit, context)
}

/** A bound with a constant limit and no swing. */
function simpleBound(
  limit: Limit | null,
  size: number,
  drifts: boolean,
  meanOf: (orbit: MeanOrbit) => number,
  gradientOf: (partials: Partials, orbit: MeanOrbit) => Gradient,
): Bound {
  return {
    limit,
    drifts,
    limitAt: () => size,
    deviationOf: (orbit) => [meanOf(orbit), 0, 0],
    gradientOf: (partials, orbit) => [gradientOf(partials, orbit), NO_EFFECT, NO_EFFECT],
  }
}

/** Under drag, a wide box would otherwise let the orbit sink far between burns. */
export function heightBound({ satellite, model }: BoundContext): Bound {
  return simpleBound(
    null,
    MAX_HEIGHT_OFFSET_KM,
    false,
    (orbit) => orbit.semiMajorAxisKm - satellite.slot.elements.semiMajorAxisKm,
    ({ aheadRate }) => times(1 / model.phaseRatePerKm, aheadRate),
  )
}

/** Where along their orbits the satellites of a relative lattice are to be, and how closely. */
export interface PhasingTarget {
  readonly aheadRad: Series
  readonly limitRad: number
}

export function phasingBound({ aheadRad, limitRad }: PhasingTarget): Bound {
  return simpleBound(
    null,
    limitRad,
    true,
    (orbit) => orbit.aheadRad - valueAt(aheadRad, orbit.epoch),
    ({ ahead }) => ahead,
  )
}

/** A node comes early by M + ω and by the equation of the centre, −2 e sin ω, and the Earth has then turned less. */
export function trackGradientOf(
  { ahead, raan, eccentricityY }: Partials,
  grid: TrackGrid,
): Gradient {
  return plus(raan, grid.spacingRad / TURN_RAD, plus(ahead, -2, eccentricityY))
}

function inclinationVectorBound(limit: Limit, limitRad: number): Bound {
  return {
    limit,
    drifts: false,
    limitAt: () => limitRad,
    deviationOf: ({ northRad, inclinationXRad, inclinationYRad }) => [
      limit.quantity === 'latitude' ? northRad : 0,
      inclinationXRad,
      inclinationYRad,
    ],
    gradientOf: ({ inclinationX, inclinationY }) => [NO_EFFECT, inclinationX, inclinationY],
  }
}

const BOUNDS: Readonly<Record<BoxQuantity, (limit: Limit, context: BoundContext) => Bound[]>> = {
  alongTrack: (limit) => [
    simpleBound(
      limit,
      radians(limit.limitDeg),
      true,
      ({ aheadRad }) => aheadRad,
      ({ ahead }) => ahead,
    ),
  ],

  track: (limit, { satellite }) => [
    simpleBound(
      limit,
      radians(limit.limitDeg),
      true,
      ({ trackRad }) => trackRad,
      (partials) => trackGradientOf(partials, satellite.grid),
    ),
  ],

  longitude(limit) {
    const limitRad = radians(limit.limitDeg)
    const roomRad = ({ swingRad }: MeanOrbit): number =>
      Math.max(LEAST_ROOM * limitRad, limitRad - swingRad)
    const swinging = (share: number, weight: number): Bound => ({
      limit: weight === 0 ? null : limit,
      drifts: true,
      limitAt: (orbit) => share * roomRad(orbit),
      deviationOf: (orbit) => [
        weight * orbit.aheadRad,
        2 * orbit.eccentricityX,
        2 * orbit.eccentricityY,
      ],
      gradientOf: (partials) => [
        times(weight, partials.ahead),
        times(2, partials.eccentricityX),
        times(2, partials.eccentricityY),
      ],
    })
    return [swinging(1, 1), swinging(ECCENTRICITY_SHARE, 0)]
  },

  latitude: (limit) => [inclinationVectorBound(limit, radians(limit.limitDeg))],

  inclination(limit, { satellite: { slot } }) {
    const limitRad = radians(limit.limitDeg)
    const { inclinationRad } = slot.elements
    const slotRad = slot.isEquatorial
      ? Math.min(inclinationRad, Math.PI - inclinationRad)
      : inclinationRad
    if (slotRad <= limitRad) return [inclinationVectorBound(limit, slotRad + limitRad)]
    const sizeRad = ({ inclinationXRad, inclinationYRad }: MeanOrbit): number =>
      Math.hypot(inclinationXRad, inclinationYRad)
    return [
      simpleBound(
        limit,
        limitRad,
        false,
        (orbit) => sizeRad(orbit) - slotRad,
        ({ inclinationX, inclinationY }, orbit) =>
          plus(
            times(orbit.inclinationXRad / sizeRad(orbit), inclinationX),
            orbit.inclinationYRad / sizeRad(orbit),
            inclinationY,
          ),
      ),
    ]
  },

  /** A wrong height turns the node too, but tangential burns take that back with the drift along the orbit. */
  raan(limit, { model, holdsPhase, satellite: { slot } }) {
    const share = holdsPhase && !slot.isRelative ? model.raanPerAhead : 0
    return [
      simpleBound(
        limit,
        radians(limit.limitDeg),
        true,
        ({ raanRad, aheadRad }) => raanRad - share * aheadRad,
        ({ raan, ahead }) => plus(raan, -share, ahead),
      ),
    ]
  },
}
