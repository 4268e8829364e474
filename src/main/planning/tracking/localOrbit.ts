/** The orbit that one record implies, which is enough to tell whether the next is of the same satellite. */
import { EARTH } from '../../astro/environment/earth'
import { BUILT_IN_EARTH_DATA } from '../../astro/environment/earthData'
import { environmentOf } from '../../astro/environment/Environment'
import { whyUnflyable, type ObservedPosition } from '../../astro/estimation/fitOrbit'
import { axisOfKm, sgp4Ephemeris } from '../../astro/estimation/sgp4'
import { TURN_RAD } from '../../astro/math/angles'
import { cross, distance, dot, norm } from '../../astro/math/vector'
import { keplerPeriodS, toElements, toState } from '../../astro/orbits/elements'
import { solveLambert, type LambertArc } from '../../astro/orbits/lambert'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Ephemeris } from '../../astro/propagation/Ephemeris'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import { statesAt } from '../../astro/propagation/Propagator'
import type { Instant } from '../../astro/time/Instant'
import { isElementSet, isPosition, positionOf, stateOf, type Observation } from './Observation'

export interface LocalOrbit extends Ephemeris {
  readonly observation: Observation
  readonly state: OrbitState
  /** Mean: it does not swing around the orbit as the osculating axis does. */
  readonly axisKm: number
  /** How far the velocity may be out, where it was taken from neighbouring positions. */
  readonly velocityErrorKmps: number
}

const J2_ONLY = createPropagator({ forces: 'j2' }, environmentOf(BUILT_IN_EARTH_DATA))
/** More than a station-keeping burn, and more than a metre of noise between positions a second apart. */
export const ROUTINE_BURN_KMPS = 0.005

/**
 * One for each of `observations`, which are in time order. Null for a state that is no orbit, and
 * for a bare position that is not one of three in a row on a smooth path.
 */
export function localOrbits(observations: readonly Observation[]): (LocalOrbit | null)[] {
  const bare = observations.filter((each) => isPosition(each) && !each.velocityKmps)
  const positions = bare.map(positionOf)
  const arcs = positions.map((position, at) =>
    at > 0 ? arcBetween(positions[at - 1], position) : null,
  )
  const derived = new Map<Observation, LocalOrbit | null>()
  for (let at = 1; at < positions.length - 1; at++) {
    const [into, out] = [arcs[at], arcs[at + 1]]
    if (!into || !out) continue
    const errorKmps = j2Kmps2(positions[at]) * (positions[at + 1].epoch - positions[at - 1].epoch)
    const defectKmps = distance(out.departureKmps, into.arrivalKmps)
    if (!(defectKmps < ROUTINE_BURN_KMPS + errorKmps)) continue
    const velocities = [into.departureKmps, into.arrivalKmps, out.arrivalKmps]
    for (const [step, velocityKmps] of velocities.entries()) {
      const [observation, position] = [bare[at - 1 + step], positions[at - 1 + step]]
      if (!derived.has(observation))
        derived.set(observation, ofState(observation, { ...position, velocityKmps }, errorKmps))
    }
  }

  return observations.map((observation) => {
    if (isPosition(observation))
      return observation.velocityKmps
        ? ofState(observation, stateOf(observation), 0)
        : (derived.get(observation) ?? null)
    // The drag term of one set is too noisy to carry forward. Decay shows as a change of axis.
    const path = sgp4Ephemeris({ ...observation, bstar: 0 })
    const state = path.stateAt(observation.epoch)
    return { ...path, observation, state, axisKm: axisOfKm(observation), velocityErrorKmps: 0 }
  })
}

/** Whether two positions are within a third of a revolution, so that only one orbit joins them. */
export function isShortArc(from: ObservedPosition, to: ObservedPosition): boolean {
  return Math.abs(to.epoch - from.epoch) <= keplerPeriodS(norm(to.positionKm)) / 3
}

/** The two-body arc between positions, if it is a short one. */
export function arcBetween(from: ObservedPosition, to: ObservedPosition): LambertArc | null {
  if (!isShortArc(from, to)) return null
  const arcs = solveLambert({
    fromKm: from.positionKm,
    toKm: to.positionKm,
    durationS: to.epoch - from.epoch,
    revolutions: 0,
    normal: cross(from.positionKm, to.positionKm),
  })
  return arcs.at(0) ?? null
}

/** The most that J2 pulls, 3 J2 μ R² / r⁴, which is what a two-body arc leaves out. */
export function j2Kmps2({ positionKm }: ObservedPosition): number {
  return (3 * EARTH.j2 * EARTH.muKm3PerS2 * EARTH.radiusKm ** 2) / norm(positionKm) ** 4
}

/** From the energy with the J2 potential in it, which a coast conserves: a = −μ / 2E. */
export function meanAxisKm({ positionKm, velocityKmps }: OrbitState): number {
  const radiusKm = norm(positionKm)
  const legendre = 1.5 * (positionKm[2] / radiusKm) ** 2 - 0.5
  const potential = (1 - EARTH.j2 * (EARTH.radiusKm / radiusKm) ** 2 * legendre) / radiusKm
  return 1 / (2 * potential - dot(velocityKmps, velocityKmps) / EARTH.muKm3PerS2)
}

export function isPrecise({ observation }: LocalOrbit): boolean {
  return !isElementSet(observation)
}

function ofState(
  observation: Observation,
  state: OrbitState,
  velocityErrorKmps: number,
): LocalOrbit | null {
  if (whyUnflyable(state)) return null
  return {
    observation,
    state,
    axisKm: meanAxisKm(state),
    velocityErrorKmps,
    stateAt: (epoch) =>
      isShortArc({ ...state, epoch }, state)
        ? keplerian(state, epoch)
        : statesAt(J2_ONLY, state, [epoch])[0],
  }
}

/** Two-body propagation. Starting the integrator for each of a file's 30,000 positions would take seconds. */
function keplerian(state: OrbitState, epoch: Instant): OrbitState {
  const elements = toElements(state)
  const sweptRad = (TURN_RAD * (epoch - state.epoch)) / keplerPeriodS(elements.semiMajorAxisKm)
  return toState({ ...elements, meanAnomalyRad: elements.meanAnomalyRad + sweptRad }, epoch)
}
