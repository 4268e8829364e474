/** The two problems that station-keeping splits into, each with its own bounds and its own direction of thrust. */
import type { BoxQuantity } from '../../../../shared/box'
import type { BurnKind } from '../../../../shared/burnKinds'
import { radians, TURN_RAD } from '../../../astro/math/angles'
import type { Propagator } from '../../../astro/propagation/Propagator'
import type { PlacedSatellite } from '../../model/PlacedFleet'
import { limitsOf } from '../../slots/limits'
import { isResonant } from '../../slots/secularMotion'
import { decays, withoutDrag } from '../../slots/withoutDrag'
import {
  boundsOf,
  heightBound,
  phasingBound,
  trackGradientOf,
  type Bound,
  type PhasingTarget,
} from './bounds'
import { dailySamples, withRoom } from './dailyTerms'
import {
  dot,
  LinearModel,
  plus,
  type BurnPoint,
  type Effect,
  times,
  NO_EFFECT,
} from './LinearModel'
import { MeanOrbitMeter, type MeanOrbit } from './meanOrbit'

export const IN_PLANE_QUANTITIES: readonly BoxQuantity[] = ['longitude', 'track', 'alongTrack']

export interface Control {
  readonly kind: Extract<BurnKind, 'in-plane' | 'out-of-plane'>
  readonly satellite: PlacedSatellite
  readonly model: LinearModel
  readonly meter: MeanOrbitMeter
  readonly bounds: readonly Bound[]
  /** The bound whose drift is charged for at the end of a forecast, so that a plan can be carried on. */
  readonly sustained: Bound | undefined
  /** Whether the program chooses where in the orbit to burn. If not, the best place is known beforehand. */
  readonly choosesAngle: boolean
  /** Whether its bounds feel a resonance with the Earth's field, and drag. */
  readonly isResonant: boolean
  readonly decays: boolean
  readonly longestBurnOrbits: number
  /** The tangential and normal parts of 1 m/s. */
  partsAt(point: BurnPoint): readonly [tangential: number, normal: number]
}

/** Burns on successive revolutions must not meet, nor those on opposite sides. Normal thrust over an eighth of an orbit loses 2.6%. */
const LONGEST_BURN_ORBITS = { tangential: 0.9, paired: 0.3, normal: 1 / 8 }

const IN_SLOT: PhasingTarget = {
  aheadRad: { epochs: Float64Array.of(0), values: Float64Array.of(0) },
  limitRad: radians(1),
}

/** Those that the slot's box needs, the in-plane one first. `phasing` keeps a relative slot with its fleet. */
export function controlsOf(
  satellite: PlacedSatellite,
  propagator: Propagator,
  turnsPlane: boolean,
  phasing: PhasingTarget | null,
): Control[] {
  const { slot } = satellite
  const { forces } = propagator
  const limits = limitsOf(slot).filter(
    ({ quantity }) => !slot.isRelative || quantity !== 'alongTrack',
  )
  const along = IN_PLANE_QUANTITIES.flatMap((name) =>
    limits.filter(({ quantity }) => quantity === name),
  )
  const across = turnsPlane ? limits.filter((limit) => !along.includes(limit)) : []
  const model = new LinearModel(slot)
  const meter = new MeanOrbitMeter(
    satellite,
    forces,
    along.some(({ quantity }) => quantity === 'track'),
  )
  // A plane cannot be held for long while its orbit sinks, so drag is made up even with no limit along the orbit.
  const lead =
    phasing ?? (along.length === 0 && across.length > 0 && decays(slot, forces) ? IN_SLOT : null)
  const context = { satellite, model, holdsPhase: along.length > 0 || lead !== null }
  const daily = dailySamples(meter, withoutDrag(propagator).coast(satellite.initial))
  const [alongBounds, acrossBounds] = [along, across].map((some) =>
    some.flatMap((limit) => boundsOf(limit, context)).map((bound) => withRoom(bound, daily)),
  )
  if (lead) alongBounds.push(phasingBound(lead))
  const held = alongBounds.at(0)
  const isGeostationary = slot.longitudeRad !== null

  const inPlane: Control = {
    kind: 'in-plane',
    satellite,
    model,
    meter,
    bounds: held && decays(slot, forces) ? [...alongBounds, heightBound(context)] : alongBounds,
    sustained: held,
    decays: decays(slot, forces),
    isResonant: isResonant(slot, propagator),
    choosesAngle: isGeostationary,
    longestBurnOrbits: LONGEST_BURN_ORBITS[isGeostationary ? 'paired' : 'tangential'],
    partsAt: () => [1, 0],
  }
  const outOfPlane: Control = {
    ...inPlane,
    kind: 'out-of-plane',
    meter: new MeanOrbitMeter(satellite, forces, false),
    bounds: acrossBounds,
    sustained: acrossBounds.find(({ drifts }) => drifts && slot.isSunSynchronous),
    isResonant: false,
    decays: false,
    choosesAngle: true,
    longestBurnOrbits: LONGEST_BURN_ORBITS.normal,
    /** A new inclination changes the J2 rates. A small tangential part keeps the drift along the orbit as it was. */
    partsAt(point) {
      if (!held) return [0, 1]
      const rateOf = (effect: Effect): number =>
        dot(driftGradientOf(model, held, point.orbit), effect)
      const share = -rateOf(model.normal(point)) / rateOf(model.tangential(point))
      return [share / Math.hypot(1, share), 1 / Math.hypot(1, share)]
    },
  }
  return [inPlane, outOfPlane].filter(({ bounds }) => bounds.length > 0)
}

/** Whether the speeds on two sides of the orbit differ by under 1%. */
export function isRound({ satellite }: Control): boolean {
  return satellite.slot.elements.eccentricity < 0.005
}

/** Whether a burn does the same as its reverse on the other side of the orbit, for the same Δv. */
export function hasTwoSides(control: Control): boolean {
  return control.kind === 'out-of-plane' && isRound(control)
}

/** Of 1 m/s of a control's thrust. */
export function effectOf(control: Control, point: BurnPoint): Effect {
  const { model } = control
  if (control.kind === 'in-plane') return model.tangential(point)
  const [tangential, normal] = control.partsAt(point)
  return plus(times(normal, model.normal(point)), tangential, model.tangential(point))
}

/** The part of its turning effect that a burn keeps over an arc of 2α: sin α / α. */
export function efficiencyOver(durationS: number, periodS: number): number {
  const halfArcRad = (TURN_RAD * durationS) / (2 * periodS)
  return halfArcRad > 0 ? Math.sin(halfArcRad) / halfArcRad : 1
}

/** For the rate of a bound's mean value. */
export function driftGradientOf(
  model: LinearModel,
  bound: Bound,
  orbit: BurnPoint['orbit'],
): Effect {
  const { aheadRate, raanRate } = model.partialsAt(orbit.epoch)
  const none = NO_EFFECT
  const rates = {
    ahead: aheadRate,
    raan: raanRate,
    aheadRate: none,
    raanRate: none,
    inclinationX: none,
    inclinationY: none,
    eccentricityX: none,
    eccentricityY: none,
  }
  return bound.gradientOf(rates, orbit)[0]
}

/** The orbit as it would be after burns. */
export function withEffect(
  orbit: MeanOrbit,
  effect: Effect,
  { model, satellite }: Control,
): MeanOrbit {
  const partials = model.partialsAt(orbit.epoch)
  const by = (name: keyof typeof partials): number => dot(partials[name], effect)
  return {
    ...orbit,
    semiMajorAxisKm: orbit.semiMajorAxisKm + by('aheadRate') / model.phaseRatePerKm,
    aheadRad: orbit.aheadRad + by('ahead'),
    raanRad: orbit.raanRad + by('raan'),
    inclinationXRad: orbit.inclinationXRad + by('inclinationX'),
    inclinationYRad: orbit.inclinationYRad + by('inclinationY'),
    eccentricityX: orbit.eccentricityX + by('eccentricityX'),
    eccentricityY: orbit.eccentricityY + by('eccentricityY'),
    trackRad: orbit.trackRad + dot(trackGradientOf(partials, satellite.grid), effect),
  }
}
