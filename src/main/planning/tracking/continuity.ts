/** Whether two observations can be of one satellite, by propagating the one to the other's epoch. */
import { EARTH, isLow } from '../../astro/environment/earth'
import type { ObservedPosition } from '../../astro/estimation/fitOrbit'
import { radians, wrapSigned } from '../../astro/math/angles'
import { distance, norm, subtract } from '../../astro/math/vector'
import { eccentricityVector } from '../../astro/orbits/elements'
import { orbitNormal, toRtn, type OrbitState } from '../../astro/orbits/OrbitState'
import { DAY_S } from '../../astro/time/Instant'
import { isPrecise, isShortArc, j2Kmps2, ROUTINE_BURN_KMPS, type LocalOrbit } from './localOrbit'
import { relativeSpeedKmps, separationKm } from './Observation'

/** An observation minus the prediction from another. */
export interface Residual {
  readonly distanceKm: number
  /** The differences along the orbit, and of mean semi-major axis. */
  readonly aheadRad: number
  readonly riseKm: number
  /** The angle between the planes. */
  readonly turnRad: number
  /** The change of the eccentricity vector, so a turn of the perigee counts. */
  readonly eccentricityChange: number
  /** The Δv to make up `aheadRad` by drifting, in the time between the records. */
  readonly phasingKmps: number
  /** The largest component, as a fraction of the most that a maneuver could explain. */
  readonly ratio: number
  /** Whether it is no more than noise and station-keeping give. */
  readonly isRoutine: boolean
}

type PositionResidual = Pick<Residual, 'distanceKm' | 'aheadRad'>

/** A limit as a polynomial in the days between the records. */
type Allowance = readonly [base: number, perDay: number, perDay2?: number]

/**
 * What no maneuver need explain along the orbit, and the most that one turns the plane: 5° costs a
 * twelfth of the orbital speed. These and the routine limits are set by public element-set histories
 * of navigation, geostationary and low fleets. Low orbits get more, for drag and frequent burns.
 */
const LIMITS_DEG: Record<'high' | 'low', Record<'phase' | 'turn', Allowance>> = {
  high: { phase: [0.3, 0.05], turn: [5, 0.05] },
  low: { phase: [1, 1, 0.03], turn: [5, 0.2] },
}
const ROUTINE_TURN_DEG: Allowance = [0.3, 0.02]
/** As a fraction of the axis. */
const ROUTINE_RISE: Allowance = [0.003, 0.0005]
const ROUTINE_ECCENTRICITY: Allowance = [0.003, 0.0002]
/** The most that a maneuver multiplies the axis by. From transfer to geostationary orbit is 1.73. */
const MAX_AXIS_RATIO = 1.8
/** Successive orbit determinations of one satellite meet within this. */
const PRECISE_KM = 1

/**
 * A maneuver changes the velocity but not the position. So if the mean motion changes by Δn
 * between two records Δt apart, the second leads its prediction by 0 to Δn Δt, give or take
 * 4 Δe for the change of shape. A lead outside that is another satellite's.
 */
export function residualOf(from: LocalOrbit, to: LocalOrbit): Residual {
  const [predicted, found] = [from.stateAt(to.state.epoch), to.state]
  const elapsedS = found.epoch - from.state.epoch
  const days = Math.abs(elapsedS) / DAY_S
  const at = ([base, perDay, perDay2 = 0]: Allowance): number =>
    base + (perDay + perDay2 * days) * days

  const { distanceKm, aheadRad } = positionResidualOf(predicted, found)
  const riseKm = to.axisKm - from.axisKm
  const turnRad = 2 * Math.asin(Math.min(1, planeChangeRad(predicted, found) / 2))
  const eccentricityChange = norm(
    subtract(eccentricityVector(predicted), eccentricityVector(found)),
  )

  const meanMotion = (axisKm: number): number => Math.sqrt(EARTH.muKm3PerS2 / axisKm ** 3)
  const driftRad = (meanMotion(to.axisKm) - meanMotion(from.axisKm)) * elapsedS
  const unexplainedRad = Math.abs(wrapSigned(aheadRad - driftRad / 2)) - Math.abs(driftRad) / 2
  const limits = LIMITS_DEG[isLow(from.axisKm) ? 'low' : 'high']
  const noiseRad = radians(at(limits.phase))
  // J2 turns the node by at most (3/2) J2 (R/a)² n, which goes as a^−3.5, or n^(7/3).
  const precessionRad = 3.5 * EARTH.j2 * (EARTH.radiusKm / from.axisKm) ** 2 * Math.abs(driftRad)
  const reachKm = relativeSpeedKmps(found, predicted) * Math.abs(elapsedS)

  // An apogee burn turns the plane as it raises the orbit, by about as much in radians.
  const growth = Math.abs(Math.log(to.axisKm / from.axisKm))

  const ratio = Math.max(
    unexplainedRad / (noiseRad + 4 * eccentricityChange),
    turnRad / (radians(at(limits.turn)) + precessionRad + growth),
    growth / Math.log(MAX_AXIS_RATIO),
    distanceKm / (noiseRad * from.axisKm + 2 * reachKm),
  )
  const isRoutine =
    isPrecise(from) && isPrecise(to) && isShortArc(from.state, found)
      ? distanceKm < maxRoutineResidualKm(from, found)
      : ratio <= 1 &&
        turnRad < radians(at(ROUTINE_TURN_DEG)) + precessionRad &&
        Math.abs(riseKm) < at(ROUTINE_RISE) * from.axisKm &&
        eccentricityChange < at(ROUTINE_ECCENTRICITY)
  // Two tangential burns of Δv = Δs / 3t each, by the secular term of the Clohessy-Wiltshire solution.
  const phasingKmps = (2 * Math.abs(aheadRad) * to.axisKm) / (3 * Math.abs(elapsedS))
  return {
    distanceKm,
    aheadRad,
    phasingKmps,
    riseKm,
    turnRad,
    eccentricityChange,
    ratio,
    isRoutine,
  }
}

/** Whether one satellite could have flown both, with a maneuver between them if need be. */
export function isContinuous({ ratio }: Residual): boolean {
  return ratio <= 1
}

/** How far a precise position may lie from a two-body prediction: s = s₀ + (Δv + δv + a_J2 t) t. */
export function maxRoutineResidualKm(from: LocalOrbit, { epoch }: ObservedPosition): number {
  const elapsedS = Math.abs(epoch - from.state.epoch)
  const errorKmps = ROUTINE_BURN_KMPS + from.velocityErrorKmps + j2Kmps2(from.state) * elapsedS
  return PRECISE_KM + errorKmps * elapsedS
}

/** The chord between two orbit normals, 2 sin(θ/2). Times the speed, it is the plane change's Δv. */
export function planeChangeRad(a: OrbitState, b: OrbitState): number {
  return distance(orbitNormal(a), orbitNormal(b))
}

export function positionResidualOf(
  predicted: OrbitState,
  found: ObservedPosition,
): PositionResidual {
  const [radialKm, transverseKm] = toRtn(predicted, found.positionKm)
  const aheadRad = Math.atan2(transverseKm, radialKm)
  return { distanceKm: separationKm(found, predicted), aheadRad }
}
