import { EARTH } from '../environment/earth'
import type { Elements } from './elements'

export interface SecularRates {
  readonly raanRateRadPerS: number
  readonly perigeeRateRadPerS: number
  /** Of M + ω. */
  readonly phaseRateRadPerS: number
}

/** To first order in J2, for mean elements (Vallado, Fundamentals of Astrodynamics, section 9.6). */
export function secularRatesOf({
  semiMajorAxisKm,
  eccentricity,
  inclinationRad,
}: Pick<Elements, 'semiMajorAxisKm' | 'eccentricity' | 'inclinationRad'>): SecularRates {
  const meanMotionRadPerS = Math.sqrt(EARTH.muKm3PerS2 / semiMajorAxisKm ** 3)
  const etaSquared = 1 - eccentricity ** 2
  const radiusOverP = EARTH.radiusKm / (semiMajorAxisKm * etaSquared)
  const scaleRadPerS = 0.75 * EARTH.j2 * radiusOverP ** 2 * meanMotionRadPerS
  const cosine = Math.cos(inclinationRad)
  const perigeeRateRadPerS = scaleRadPerS * (5 * cosine ** 2 - 1)
  const anomalyRadPerS = scaleRadPerS * Math.sqrt(etaSquared) * (3 * cosine ** 2 - 1)
  return {
    raanRateRadPerS: -2 * scaleRadPerS * cosine,
    perigeeRateRadPerS,
    phaseRateRadPerS: meanMotionRadPerS + anomalyRadPerS + perigeeRateRadPerS,
  }
}
