import { circularMean, radians, wrapPositive, wrapSigned } from '../../astro/math/angles'
import { meanArgumentOfLatitudeRad, toElements, type Elements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'

/** A point of the (Ω, M) plane. The phase is M + ω, since M alone is ill-defined near e = 0. */
export interface LatticeCoordinates {
  readonly raanRad: number
  readonly phaseRad: number
}

/** Within this of the equator, the Sun and Moon move the node too freely for it to mark a slot. */
const EQUATORIAL_DEG = 5

export function isNearEquatorial(inclinationRad: number): boolean {
  return Math.sin(inclinationRad) < Math.sin(radians(EQUATORIAL_DEG))
}

/** For an equatorial orbit the phase is the mean longitude, and Ω is zero. */
export function coordinatesOfElements(
  elements: Elements,
  isEquatorial: boolean,
): LatticeCoordinates {
  const { raanRad, inclinationRad } = elements
  const phaseRad = meanArgumentOfLatitudeRad(elements)
  if (!isEquatorial) return { raanRad, phaseRad }
  return {
    raanRad: 0,
    phaseRad: wrapPositive(phaseRad + Math.sign(Math.cos(inclinationRad)) * raanRad),
  }
}

export function coordinatesOf(state: OrbitState, isEquatorial = false): LatticeCoordinates {
  return coordinatesOfElements(toElements(state), isEquatorial)
}

export function offsetBetween(
  from: LatticeCoordinates,
  to: LatticeCoordinates,
): LatticeCoordinates {
  return {
    raanRad: wrapSigned(to.raanRad - from.raanRad),
    phaseRad: wrapSigned(to.phaseRad - from.phaseRad),
  }
}

/** The mean offset of a fleet from one set of points to another. */
export function commonShift(
  from: readonly LatticeCoordinates[],
  to: readonly LatticeCoordinates[],
): LatticeCoordinates {
  const offsets = to.map((point, index) => offsetBetween(from[index], point))
  return {
    raanRad: circularMean(offsets.map((offset) => offset.raanRad)),
    phaseRad: circularMean(offsets.map((offset) => offset.phaseRad)),
  }
}
