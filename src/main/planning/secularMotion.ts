import { unwrap } from '../astro/angles'
import { Coast } from '../astro/Coast'
import { keplerPeriodS, toElements } from '../astro/elements'
import type { ForceModel } from '../astro/forces/ForceModel'
import type { OrbitState } from '../astro/state'
import { perigeeTurnS } from '../astro/integrator/stepRule'
import { DAY_S, later } from '../astro/time'
import { placeOf, type Place } from './lattice'

/** The straight lines that Ω and the phase follow once their wobbles are averaged out. */
export interface SecularMotion extends Place {
  readonly raanRateRadPerS: number
  readonly phaseRateRadPerS: number
}

const FITTED_REVOLUTIONS = 32
/** Up here the Sun's half-yearly term matters, and takes a year to average. Below, the Moon's will do. */
const HIGH_ORBIT_KM = 12_000
const YEAR_S = 365.25 * DAY_S
/** Far from a simple fraction, so that no strong harmonic of the orbit passes for a slow trend. */
const SAMPLES_PER_TURN = 9.382

export function fitSecularMotion(initial: OrbitState, forces: ForceModel): SecularMotion {
  const { semiMajorAxisKm } = toElements(initial)
  const slowestS = forces.isSteady ? 0 : semiMajorAxisKm > HIGH_ORBIT_KM ? YEAR_S : YEAR_S / 6
  const spanS = Math.max(slowestS, FITTED_REVOLUTIONS * keplerPeriodS(semiMajorAxisKm))
  const stepS = perigeeTurnS(initial) / SAMPLES_PER_TURN
  const coast = new Coast(initial, forces)
  const raansRad: number[] = []
  const phasesRad: number[] = []
  for (let elapsedS = 0; elapsedS <= spanS; elapsedS += stepS) {
    const { raanRad, phaseRad } = placeOf(coast.stateAt(later(initial.epoch, elapsedS)))
    raansRad.push(unwrap(raanRad, raansRad.at(-1) ?? raanRad))
    phasesRad.push(unwrap(phaseRad, phasesRad.at(-1) ?? phaseRad))
  }
  const raan = fitTaperedLine(raansRad)
  const phase = fitTaperedLine(phasesRad)
  return {
    raanRad: raan.start,
    phaseRad: phase.start,
    raanRateRadPerS: raan.slope / stepS,
    phaseRateRadPerS: phase.slope / stepS,
  }
}

export function placeAfter(motion: SecularMotion, elapsedS: number): Place {
  return {
    raanRad: motion.raanRad + motion.raanRateRadPerS * elapsedS,
    phaseRad: motion.phaseRad + motion.phaseRateRadPerS * elapsedS,
  }
}

/**
 * Least squares over evenly spaced values, with weights that fade to nothing at both ends. With
 * equal weights, a periodic term cut off mid-cycle would tilt the line.
 */
function fitTaperedLine(values: readonly number[]): { start: number; slope: number } {
  const middle = (values.length - 1) / 2
  let weights = 0
  let mean = 0
  let spread = 0
  let trend = 0
  values.forEach((value, index) => {
    const offset = index - middle
    const weight = Math.cos((Math.PI * offset) / values.length) ** 4
    weights += weight
    mean += weight * value
    spread += weight * offset * offset
    trend += weight * offset * value
  })
  const slope = trend / spread
  return { start: mean / weights - slope * middle, slope }
}
