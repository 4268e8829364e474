import { EARTH } from '../environment/earth'
import { TURN_RAD, wrapPositive, wrapSigned } from '../math/angles'
import { add, cross, dot, norm, scale, subtract, type Vector3 } from '../math/vector'
import type { Instant } from '../time/Instant'
import { orbitNormal, type OrbitState } from './OrbitState'

/**
 * Osculating elements of a bound orbit. An equatorial orbit has its node on the x axis and a
 * circular one its perigee at the node, so every angle is defined and their sums stay smooth.
 */
export interface Elements {
  readonly semiMajorAxisKm: number
  readonly eccentricity: number
  readonly inclinationRad: number
  readonly raanRad: number
  readonly argumentOfPerigeeRad: number
  readonly meanAnomalyRad: number
}

const MU = EARTH.muKm3PerS2
/** An eccentricity, or a sine of inclination, under this is only rounding. */
const NEGLIGIBLE = 1e-13

/** Under this, the short-period terms of the eccentricity vector hide the perigee's secular motion. */
export const CIRCULAR_ECCENTRICITY = 0.003

export function toElements(state: OrbitState): Elements {
  const { positionKm, velocityKmps } = state
  const normal = orbitNormal(state)
  const sinInclination = Math.hypot(normal[0], normal[1])
  const raanRad = sinInclination < NEGLIGIBLE ? 0 : Math.atan2(normal[0], -normal[1])
  const node: Vector3 = [Math.cos(raanRad), Math.sin(raanRad), 0]
  const inPlaneNormal = cross(normal, node)
  const fromNodeRad = (v: Vector3): number => Math.atan2(dot(v, inPlaneNormal), dot(v, node))

  const toPerigee = eccentricityVector(state)
  const eccentricity = norm(toPerigee)
  const perigeeRad = eccentricity < NEGLIGIBLE ? 0 : fromNodeRad(toPerigee)
  return {
    semiMajorAxisKm: 1 / (2 / norm(positionKm) - dot(velocityKmps, velocityKmps) / MU),
    eccentricity,
    inclinationRad: Math.atan2(sinInclination, normal[2]),
    raanRad: wrapPositive(raanRad),
    argumentOfPerigeeRad: wrapPositive(perigeeRad),
    meanAnomalyRad: wrapPositive(toMeanAnomaly(fromNodeRad(positionKm) - perigeeRad, eccentricity)),
  }
}

export function toState(elements: Elements, epoch: Instant): OrbitState {
  const { semiMajorAxisKm, eccentricity: e, inclinationRad, raanRad } = elements
  const node: Vector3 = [Math.cos(raanRad), Math.sin(raanRad), 0]
  const cosInclination = Math.cos(inclinationRad)
  const inPlaneNormal: Vector3 = [
    -node[1] * cosInclination,
    node[0] * cosInclination,
    Math.sin(inclinationRad),
  ]
  const towards = (fromNodeRad: number): Vector3 =>
    add(scale(node, Math.cos(fromNodeRad)), scale(inPlaneNormal, Math.sin(fromNodeRad)))

  const anomalyRad = toTrueAnomaly(elements.meanAnomalyRad, e)
  const radial = towards(elements.argumentOfPerigeeRad + anomalyRad)
  const transverse = towards(elements.argumentOfPerigeeRad + anomalyRad + Math.PI / 2)
  const semiLatusRectumKm = semiMajorAxisKm * (1 - e * e)
  const pOverR = 1 + e * Math.cos(anomalyRad)
  return {
    epoch,
    positionKm: scale(radial, semiLatusRectumKm / pOverR),
    velocityKmps: scale(
      add(scale(radial, e * Math.sin(anomalyRad)), scale(transverse, pOverR)),
      Math.sqrt(MU / semiLatusRectumKm),
    ),
  }
}

/** M + ω, which stays meaningful as the orbit becomes circular and M alone does not. */
export function meanArgumentOfLatitudeRad(elements: Elements): number {
  return wrapPositive(elements.meanAnomalyRad + elements.argumentOfPerigeeRad)
}

export function argumentOfLatitudeRad(elements: Elements): number {
  const anomalyRad = toTrueAnomaly(elements.meanAnomalyRad, elements.eccentricity)
  return wrapPositive(anomalyRad + elements.argumentOfPerigeeRad)
}

export function keplerPeriodS(semiMajorAxisKm: number): number {
  return TURN_RAD * Math.sqrt(semiMajorAxisKm ** 3 / MU)
}

/** The size and shape of any conic, bound or not. */
export function conicOf(state: OrbitState): { perigeeRadiusKm: number; eccentricity: number } {
  const momentum = cross(state.positionKm, state.velocityKmps)
  const eccentricity = norm(eccentricityVector(state))
  return { perigeeRadiusKm: dot(momentum, momentum) / MU / (1 + eccentricity), eccentricity }
}

/** The period that the angular rate at perigee would give: 2π √(rₚ³ / (μ (1 + e))). */
export function perigeeTurnS(state: OrbitState): number {
  const { perigeeRadiusKm, eccentricity } = conicOf(state)
  return TURN_RAD * Math.sqrt(perigeeRadiusKm ** 3 / (MU * (1 + eccentricity)))
}

/** Kepler's equation: M = E − e sin E. */
export function toMeanAnomaly(trueAnomalyRad: number, e: number): number {
  const eccentricRad = Math.atan2(
    Math.sqrt(1 - e * e) * Math.sin(trueAnomalyRad),
    e + Math.cos(trueAnomalyRad),
  )
  return eccentricRad - e * Math.sin(eccentricRad)
}

function toTrueAnomaly(meanAnomalyRad: number, e: number): number {
  const eccentricRad = toEccentricAnomaly(meanAnomalyRad, e)
  return Math.atan2(Math.sqrt(1 - e * e) * Math.sin(eccentricRad), Math.cos(eccentricRad) - e)
}

/** From −π to π. */
export function toEccentricAnomaly(meanAnomalyRad: number, e: number): number {
  const meanRad = wrapSigned(meanAnomalyRad)
  // From apogee, Newton's method on Kepler's equation closes in from one side for every e < 1.
  let eccentricRad = Math.PI * Math.sign(meanRad)
  for (let pass = 0; pass < 60; pass++) {
    const stepRad =
      (eccentricRad - e * Math.sin(eccentricRad) - meanRad) / (1 - e * Math.cos(eccentricRad))
    eccentricRad -= stepRad
    if (Math.abs(stepRad) < 1e-13) break
  }
  return eccentricRad
}

/** e = v × h / μ − r̂. */
export function eccentricityVector({ positionKm, velocityKmps }: OrbitState): Vector3 {
  const momentum = cross(positionKm, velocityKmps)
  return subtract(
    scale(cross(velocityKmps, momentum), 1 / MU),
    scale(positionKm, 1 / norm(positionKm)),
  )
}
