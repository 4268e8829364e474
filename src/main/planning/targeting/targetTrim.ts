/** Targets a tangential trim by propagating ahead. */
import { EARTH } from '../../astro/environment/earth'
import { scale, unit } from '../../astro/math/vector'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { candidateAt, type Candidate } from '../model/Maneuver'
import { CLEARANCE_S, NOTICE_S } from './BurnPlacer'
import type { ManeuverSequence } from './ManeuverSequence'
import { periodChangeOf, type Trial } from './Trial'

export interface Aim {
  /** The state at which the trim would be made. */
  readonly before: OrbitState
  readonly targetRad: number
  /** The edge of the box that must not be passed. Tolerances are parts of it. */
  readonly edgeRad: number
  readonly due: Instant
  /** How far east of the target the track would then be with no trim. */
  readonly missRad: number
  readonly minKmps: number
  /** How far short of the target the thruster's smallest impulse may leave the track. */
  readonly maxSetbackRad: number
}

/** How closely a trim aims at the edge, as a fraction of the box. */
const AIM_TOLERANCE = 1e-4
/** A finite burn needs more, since on an eccentric orbit its effect is not proportional to its length. */
const MAX_PASSES = { impulse: 8, finite: 30 }

/** The trim, if any, that brings the track to its target when that is due, by the secant method. */
export function targetTrim(
  sequence: ManeuverSequence,
  { before, targetRad, edgeRad, due, missRad, minKmps, maxSetbackRad }: Aim,
): Trial | null {
  const isOnTarget = (rad: number): boolean => Math.abs(rad / edgeRad) < AIM_TOLERANCE
  const trimOf = (speedUpKmps: number): Trial | null => {
    const byKmps = Math.sign(speedUpKmps) * Math.max(minKmps, Math.abs(speedUpKmps))
    if (sequence.isFinite) return fitTrim(sequence, before.epoch, byKmps, due)
    return sequence.trial(speedUp(before, byKmps), 'rtn')
  }
  if (isOnTarget(missRad)) return null

  const responseRadPerKmps = trackResponseRadPerKmps(before, due)
  let speedUpKmps = -missRad / responseRadPerKmps
  if (Math.abs(speedUpKmps) < minKmps) {
    // Falling short of the edge is harmless. Running past it is worth the smallest impulse, unless
    // that is so coarse as to throw the track far back.
    const setbackRad = Math.abs(responseRadPerKmps * minKmps) - Math.abs(missRad)
    if (missRad / edgeRad < 0 || setbackRad > maxSetbackRad) return null
  }

  const passes = MAX_PASSES[sequence.isFinite ? 'finite' : 'impulse']
  let trim = trimOf(speedUpKmps)
  for (let pass = 0; trim && pass < passes && Math.abs(speedUpKmps) > minKmps; pass++) {
    const leftRad = sequence.predict(due, trim).deviationRad - targetRad
    if (isOnTarget(leftRad) || (trim.fallsShort && leftRad / missRad > 0)) break
    speedUpKmps *= missRad / (missRad - leftRad)
    trim = trimOf(speedUpKmps)
  }
  return trim
}

/**
 * A finite burn, centred as near `epoch` as lets it ignite after the last event, with notice, and
 * cut off by `due` and the next commitment. It is cut down if it is longer than all that time.
 */
function fitTrim(
  sequence: ManeuverSequence,
  epoch: Instant,
  byKmps: number,
  due: Instant,
): Trial | null {
  const { coast, history, thruster } = sequence
  const soonest = Math.max(history.now + NOTICE_S, sequence.notBefore)
  const from = Math.max(coast.origin.epoch + CLEARANCE_S, Math.min(epoch, soonest))
  const to = Math.min(due, sequence.freeUntil - CLEARANCE_S)
  if (to <= from) return null
  const fallsShort = thruster.durationS(1000 * Math.abs(byKmps)) > to - from
  const sizeMps = fallsShort ? thruster.deltaVMpsIn(to - from) : 1000 * Math.abs(byKmps)
  const halfS = thruster.durationS(sizeMps) / 2
  const centre = roundToMillisecond(Math.max(from + halfS, Math.min(to - halfS, epoch)) as Instant)
  const candidate = speedUp(coast.stateAt(centre), (Math.sign(byKmps) * sizeMps) / 1000)
  return { ...sequence.trial(candidate, 'rtn'), fallsShort }
}

/**
 * The eastward shift of the track for each km/s along the velocity: −ω⊕ t (ΔT/T) / Δv, which is
 * −3 ω⊕ t / v in a circular orbit. Speeding up lengthens the period, so the track falls west.
 */
export function trackResponseRadPerKmps(state: OrbitState, until: Instant): number {
  const probeKmps = 1e-6
  const periodChange = periodChangeOf(speedUp(state, probeKmps))
  return (-EARTH.rotationRadPerS * (until - state.epoch) * periodChange) / probeKmps
}

function speedUp(before: OrbitState, byKmps: number): Candidate {
  return candidateAt(before, scale(unit(before.velocityKmps), byKmps))
}
