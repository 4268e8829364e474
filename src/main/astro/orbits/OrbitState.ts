import { add, cross, dot, rotateAbout, scale, subtract, unit, type Vector3 } from '../math/vector'
import type { Instant } from '../time/Instant'

/** Position and velocity in GCRF at one instant. */
export interface OrbitState {
  readonly epoch: Instant
  readonly positionKm: Vector3
  readonly velocityKmps: Vector3
  /** Present once a finite burn has changed it, or an impulse where a force depends on it. */
  readonly massKg?: number
}

export function afterImpulse(state: OrbitState, deltaVKmps: Vector3): OrbitState {
  return { ...state, velocityKmps: add(state.velocityKmps, deltaVKmps) }
}

/** The Δv of a pure plane change: the velocity is rotated about the position vector. */
export function planeRotation({ positionKm, velocityKmps }: OrbitState, angleRad: number): Vector3 {
  return subtract(rotateAbout(velocityKmps, unit(positionKm), angleRad), velocityKmps)
}

export function orbitNormal(state: OrbitState): Vector3 {
  return unit(cross(state.positionKm, state.velocityKmps))
}

/** An inertial vector's radial, transverse and normal components. */
export function toRtn(state: OrbitState, inertial: Vector3): Vector3 {
  const radial = unit(state.positionKm)
  const normal = orbitNormal(state)
  return [dot(inertial, radial), dot(inertial, cross(normal, radial)), dot(inertial, normal)]
}

export function fromRtn(state: OrbitState, [r, t, n]: Vector3): Vector3 {
  const radial = unit(state.positionKm)
  const normal = orbitNormal(state)
  return add(add(scale(radial, r), scale(cross(normal, radial), t)), scale(normal, n))
}
