import { EARTH } from '../../astro/environment/earth'
import { TURN_RAD, unwrap } from '../../astro/math/angles'
import { mean } from '../../astro/math/statistics'
import { keplerPeriodS, perigeeTurnS, toElements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Propagator } from '../../astro/propagation/Propagator'
import { later, YEAR_S } from '../../astro/time/Instant'
import { coordinatesOfElements, type LatticeCoordinates } from './coordinates'
import { inSlotAxes, type Slot } from './Slot'
import { hasSteadyForces, withoutDrag } from './withoutDrag'

export interface SlotRates {
  readonly raanRateRadPerS: number
  readonly phaseRateRadPerS: number
}

/** The straight lines that Ω and the phase follow once their periodic terms are averaged out. */
export interface SecularLine extends LatticeCoordinates, SlotRates {}

export interface SecularMotion extends SecularLine {
  /** The inclination that those rates belong to, since the Sun and Moon change it meanwhile. */
  readonly meanInclinationRad: number
}

/** Enough to average out the short-period terms, if no force changes with time. */
export const FITTED_REVOLUTIONS = 32
/** Two months average the Moon's terms. */
export const LUNAR_SPAN_S = YEAR_S / 6
/** Above this axis the Sun's half-yearly term matters too, so a year is fitted. */
const HIGH_ORBIT_KM = 12_000
/** Far from a simple fraction, so that no strong harmonic of the orbit passes for a slow trend. */
const SAMPLES_PER_TURN = 9.382

/** With no repeat cycle given, a track that moves under 0.7° a day counts as repeating. */
const NEARLY_WHOLE = 0.002

/** Under the conservative forces, whatever else `given` has. */
export function fitSecularMotion(
  initial: OrbitState,
  slot: Slot,
  given: Propagator,
): SecularMotion {
  const propagator = withoutDrag(given)
  const { forces } = propagator
  const { semiMajorAxisKm } = toElements(initial)
  const inResonance = isResonant(slot, propagator)
  const isSlow = semiMajorAxisKm > HIGH_ORBIT_KM && !inResonance
  const slowestS = forces.isTimeInvariant ? 0 : isSlow ? YEAR_S : LUNAR_SPAN_S
  const spanS = Math.max(slowestS, FITTED_REVOLUTIONS * keplerPeriodS(semiMajorAxisKm))
  const stepS = perigeeTurnS(initial) / SAMPLES_PER_TURN
  const coast = propagator.coast(initial)
  const raansRad: number[] = []
  const phasesRad: number[] = []
  const inclinationsRad: number[] = []
  for (let elapsedS = 0; elapsedS <= spanS; elapsedS += stepS) {
    const state = coast.stateAt(later(initial.epoch, elapsedS))
    const elements = toElements(inSlotAxes(state, slot, forces))
    const { raanRad, phaseRad } = coordinatesOfElements(elements, slot.isEquatorial)
    inclinationsRad.push(elements.inclinationRad)
    raansRad.push(unwrap(raanRad, raansRad.at(-1) ?? raanRad))
    phasesRad.push(unwrap(phaseRad, phasesRad.at(-1) ?? phaseRad))
  }
  const raan = fitTaperedLine(raansRad)
  const phase = fitTaperedLine(phasesRad)
  // A resonant satellite keeps no one rate, so it is given the rate that it starts with.
  const gained = inResonance ? (phase.curvature * (phasesRad.length - 1)) / 2 : 0
  return {
    raanRad: raan.start,
    phaseRad: phase.start,
    raanRateRadPerS: raan.slope / stepS,
    phaseRateRadPerS: (phase.slope - gained) / stepS,
    meanInclinationRad: mean(inclinationsRad),
  }
}

/** A ground track that repeats daily is in resonance with the tesseral harmonics, strongly up to order 3. */
export function isResonant({ repeat, elements }: Slot, propagator: Propagator): boolean {
  const perDay = repeat
    ? repeat.revolutions / repeat.siderealDays
    : TURN_RAD / (EARTH.rotationRadPerS * keplerPeriodS(elements.semiMajorAxisKm))
  const isWhole = Math.abs(perDay - Math.round(perDay)) <= (repeat ? 0 : NEARLY_WHOLE)
  return !hasSteadyForces(propagator) && isWhole && perDay < 3.5
}

export function coordinatesAfter(motion: SecularLine, elapsedS: number): LatticeCoordinates {
  return {
    raanRad: motion.raanRad + motion.raanRateRadPerS * elapsedS,
    phaseRad: motion.phaseRad + motion.phaseRateRadPerS * elapsedS,
  }
}

/**
 * A least-squares line and curvature through evenly spaced values, under a cos⁴ window. With
 * equal weights, a periodic term cut off mid-cycle would tilt the line.
 */
export function fitTaperedLine(values: readonly number[]): {
  start: number
  slope: number
  curvature: number
} {
  const middle = (values.length - 1) / 2
  let weights = 0
  let sum = 0
  let spread = 0
  let trend = 0
  let fourth = 0
  let secondMoment = 0
  values.forEach((value, index) => {
    const offset = index - middle
    const weight = Math.cos((Math.PI * offset) / values.length) ** 4
    weights += weight
    sum += weight * value
    spread += weight * offset * offset
    trend += weight * offset * value
    fourth += weight * offset ** 4
    secondMoment += weight * offset * offset * value
  })
  const slope = trend / spread
  const curvature =
    (2 * (secondMoment - (spread * sum) / weights)) / (fourth - (spread * spread) / weights)
  return { start: sum / weights - slope * middle, slope, curvature }
}
