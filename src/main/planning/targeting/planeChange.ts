import { EARTH } from '../../astro/environment/earth'
import { TURN_RAD, wrapPositive } from '../../astro/math/angles'
import { toElements, toMeanAnomaly, type Elements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'

/** A point where the present plane meets the shifted one, and what it costs to change there. */
export interface PlaneChange {
  readonly argumentOfLatitudeRad: number
  readonly deltaVKmps: number
}

/** Of the two points, one that costs over this many times the other is not used. */
const MAX_COST_RATIO = 1.05

/**
 * Solving Eq. 17 of the paper, the planes meet at u = π/2 + atan(cos i tan(ΔΩ/2)) and opposite it, and the
 * change costs Δv = 2 vₜ sin i sin(ΔΩ/2), with vₜ the transverse speed. The northern point comes first.
 */
export function planeChanges(elements: Elements, raanShiftRad: number): PlaneChange[] {
  const { semiMajorAxisKm, eccentricity: e, inclinationRad, argumentOfPerigeeRad } = elements
  const northRad = Math.PI / 2 + Math.atan(Math.cos(inclinationRad) * Math.tan(raanShiftRad / 2))
  const halfSine = Math.sin(inclinationRad) * Math.sin(raanShiftRad / 2)
  const meanSpeedKmps = Math.sqrt(EARTH.muKm3PerS2 / (semiMajorAxisKm * (1 - e * e)))
  const both = [northRad, northRad + Math.PI].map((argumentOfLatitudeRad) => {
    const pOverR = 1 + e * Math.cos(argumentOfLatitudeRad - argumentOfPerigeeRad)
    return { argumentOfLatitudeRad, deltaVKmps: 2 * (meanSpeedKmps * pOverR) * Math.abs(halfSine) }
  })
  return both.filter(
    (change, index) => change.deltaVKmps <= MAX_COST_RATIO * both[1 - index].deltaVKmps,
  )
}

/** The angle θ between the two planes, signed for the point that `state` is at: sin(θ/2) = sin i sin(ΔΩ/2). */
export function turnAngleRad(state: OrbitState, raanShiftRad: number): number {
  const halfSine = Math.sin(toElements(state).inclinationRad) * Math.sin(raanShiftRad / 2)
  return Math.sign(state.positionKm[2]) * 2 * Math.asin(halfSine)
}

/** The part of a revolution that it takes to get from one place to another. */
export function turnsBetween(from: PlaneChange, to: PlaneChange, elements: Elements): number {
  const [fromRad, toRad] = [from, to].map(({ argumentOfLatitudeRad }) =>
    toMeanAnomaly(argumentOfLatitudeRad - elements.argumentOfPerigeeRad, elements.eccentricity),
  )
  return wrapPositive(toRad - fromRad) / TURN_RAD
}
