import { EARTH } from '../../astro/environment/earth'
import type { Elements } from '../../astro/orbits/elements'
import { coordinatesOfElements, type LatticeCoordinates } from '../slots/coordinates'

/** Ω, M + ω and the inclination, on the equator of date. */
export type OrbitAngles = readonly [raanRad: number, phaseRad: number, inclinationRad: number]

/** Osculating angles less the short-period terms of J2, to first order and for a round orbit. */
export function anglesOf(elements: Elements): OrbitAngles {
  const { semiMajorAxisKm, inclinationRad } = elements
  const { raanRad, phaseRad } = coordinatesOfElements(elements, false)
  const sizeRad = 0.75 * EARTH.j2 * (EARTH.radiusKm / semiMajorAxisKm) ** 2
  const [sine, cosine] = [Math.sin(inclinationRad), Math.cos(inclinationRad)]
  return [
    raanRad - sizeRad * cosine * Math.sin(2 * phaseRad),
    phaseRad - sizeRad * (2.5 * sine ** 2 - 1) * Math.sin(2 * phaseRad),
    inclinationRad - sizeRad * sine * cosine * Math.cos(2 * phaseRad),
  ]
}

/** For an equatorial orbit the phase is the mean longitude, and Ω is zero. */
export function coordinatesOfAngles(
  [raanRad, phaseRad, inclinationRad]: OrbitAngles,
  isEquatorial: boolean,
): LatticeCoordinates {
  if (!isEquatorial) return { raanRad, phaseRad }
  return { raanRad: 0, phaseRad: phaseRad + Math.sign(Math.cos(inclinationRad)) * raanRad }
}
