import { EARTH } from '../../astro/environment/earth'
import { dot, scale } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import { cutoffOf } from '../../astro/orbits/FiniteBurn'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Coast } from '../../astro/propagation/Ephemeris'
import { statesAt, type Propagator } from '../../astro/propagation/Propagator'
import type { Instant } from '../../astro/time/Instant'
import type { Candidate, Firing } from '../model/Maneuver'

/** A maneuver that is being tried, and the coast that would follow it. */
export interface Trial {
  readonly candidate: Candidate
  readonly coast: Coast
  /** The coast at the maneuver's epoch. Flown back to there, a finite burn compares with an impulse. */
  readonly after: OrbitState
  /** ln(T₁/T₀). */
  readonly periodChange: number
  /** Set if the thruster cannot give all that is needed in the time that there is. */
  readonly fallsShort?: boolean
}

export function impulseTrial(propagator: Propagator, candidate: Candidate): Trial {
  const after = propagator.forces.afterImpulse(candidate.before, candidate)
  return {
    candidate,
    coast: propagator.coast(after),
    after,
    periodChange: periodChangeOf(candidate),
  }
}

/** If the burn ignites before the known state that begins `coast`, only the rest of it is flown. */
export function finiteTrial(
  propagator: Propagator,
  coast: Coast,
  candidate: Candidate & { readonly firing: Firing },
): Trial {
  const { epoch, before, firing } = candidate
  const start = coast.stateAt(Math.max(coast.origin.epoch, firing.ignition) as Instant)
  const flight = resumeBurn(propagator, start, firing, epoch)
  return { candidate, ...flight, periodChange: periodChangeBetween(before, flight.after) }
}

/** Flies a burn from `start` to its cut-off, and gives the coast that follows and its state at `epoch`. */
export function resumeBurn(
  propagator: Propagator,
  start: OrbitState,
  firing: Firing,
  epoch: Instant,
): Pick<Trial, 'coast' | 'after'> {
  const end = propagator.propagate(start, [], [firing]).stateAt(cutoffOf(firing))
  return { coast: propagator.coast(end), after: statesAt(propagator, end, [epoch])[0] }
}

export function periodChangeBetween(before: OrbitState, after: OrbitState): number {
  return 1.5 * Math.log(toElements(after).semiMajorAxisKm / toElements(before).semiMajorAxisKm)
}

/**
 * ln(T₁/T₀) = −(3/2) ln(1 − 2 a Δε / μ), with Δε = v·Δv + Δv²/2, by vis-viva and Kepler's third
 * law. The logarithm makes a departure and its arrival cancel.
 */
export function periodChangeOf({ before, deltaVGcrfMps }: Candidate): number {
  const deltaVKmps = scale(deltaVGcrfMps, 1e-3)
  const energyKm2PerS2 = dot(before.velocityKmps, deltaVKmps) + dot(deltaVKmps, deltaVKmps) / 2
  return (
    -1.5 * Math.log1p((-2 * toElements(before).semiMajorAxisKm * energyKm2PerS2) / EARTH.muKm3PerS2)
  )
}
