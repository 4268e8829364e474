/** How near two satellites come, in two-body orbits. */
import { TURN_RAD } from '../../astro/math/angles'
import { goldenSection } from '../../astro/math/minimise'
import { cross, distance, dot, norm, scale, unit, type Vector3 } from '../../astro/math/vector'
import {
  eccentricityVector,
  keplerPeriodS,
  perigeeTurnS,
  toState,
  type Elements,
} from '../../astro/orbits/elements'
import type { Instant } from '../../astro/time/Instant'

/** Enough to bracket each minimum of the distance, of which a revolution has about two. */
const SAMPLES_PER_TURN = 24
/** Planes nearer than this, in radians, are under 10 km apart in a low orbit, and count as one. */
const COPLANAR_RAD = 1e-3
const ANY_TIME = 0 as Instant

/** An orbit as vectors, so that a pair is compared with dot products alone. */
export interface OrbitAxes {
  readonly elements: Elements
  /** Unit vectors: to the mean position, along the motion there, and normal to both. */
  readonly radial: Vector3
  readonly along: Vector3
  readonly normal: Vector3
  readonly eccentricity: Vector3
}

export function axesOf(elements: Elements): OrbitAxes {
  const { positionKm, velocityKmps } = toState({ ...elements, eccentricity: 0 }, ANY_TIME)
  const [radial, along] = [unit(positionKm), unit(velocityKmps)]
  const eccentricity = eccentricityVector(toState(elements, ANY_TIME))
  return { elements, radial, along, normal: cross(radial, along), eccentricity }
}

/**
 * With γ between the planes and Δ between the mean phases, each counted from the planes' intersection:
 * cos²(γ/2) times cos Δ and sin Δ, where `b` leads by Δ.
 */
export function relativePhase(a: OrbitAxes, b: OrbitAxes): [cosine: number, sine: number] {
  return [
    (dot(a.radial, b.radial) + dot(a.along, b.along)) / 2,
    (dot(a.along, b.radial) - dot(a.radial, b.along)) / 2,
  ]
}

/**
 * No pair of one period comes nearer than this. Mean positions come within 2r cos(γ/2) sin(Δ/2), and
 * a satellite strays from its own by under 2.3 ae.
 */
export function separationBoundKm(a: OrbitAxes, b: OrbitAxes): number {
  const [cosine, sine] = relativePhase(a, b)
  const [oneKm, otherKm] = [a.elements.semiMajorAxisKm, b.elements.semiMajorAxisKm]
  const chordSquared = 2 * (Math.sqrt(cosine ** 2 + sine ** 2) - cosine)
  const meanKm = Math.sqrt((oneKm - otherKm) ** 2 + oneKm * otherKm * chordSquared)
  return meanKm - 2.3 * (oneKm * a.elements.eccentricity + otherKm * b.elements.eccentricity)
}

/** The gap in height where two orbits cross, or for orbits in one plane the least anywhere. */
export function orbitGapKm(a: OrbitAxes, b: OrbitAxes): number {
  const [oneKm, otherKm] = [a.elements.semiMajorAxisKm, b.elements.semiMajorAxisKm]
  const crossing = cross(a.normal, b.normal)
  const sine = norm(crossing)
  if (sine < COPLANAR_RAD) {
    const offCentreKm = distance(scale(a.eccentricity, oneKm), scale(b.eccentricity, otherKm))
    return Math.max(0, Math.abs(oneKm - otherKm) - offCentreKm)
  }
  const radiusKm = ({ elements, eccentricity }: OrbitAxes, side: number): number =>
    (elements.semiMajorAxisKm * (1 - elements.eccentricity ** 2)) /
    (1 + (side * dot(eccentricity, crossing)) / sine)
  return Math.min(
    Math.abs(radiusKm(a, 1) - radiusKm(b, 1)),
    Math.abs(radiusKm(a, -1) - radiusKm(b, -1)),
  )
}

/** The least distance over a revolution that both make in step. Anything over `withinKm` may be reported as infinite. */
export function leastSeparationKm(a: Elements, b: Elements, withinKm: number): number {
  const faster = a.eccentricity > b.eccentricity ? a : b
  const periodS = keplerPeriodS(faster.semiMajorAxisKm)
  const atPerigee = toState({ ...faster, meanAnomalyRad: 0 }, ANY_TIME)
  const steps = Math.ceil((SAMPLES_PER_TURN * periodS) / perigeeTurnS(atPerigee))
  const stepRad = TURN_RAD / steps
  const maxClosingKm = (norm(atPerigee.velocityKmps) * periodS) / steps
  const positionKm = (elements: Elements, aheadRad: number): Vector3 =>
    toState({ ...elements, meanAnomalyRad: elements.meanAnomalyRad + aheadRad }, ANY_TIME)
      .positionKm
  const apartKm = (aheadRad: number): number =>
    distance(positionKm(a, aheadRad), positionKm(b, aheadRad))

  const samplesKm = Array.from({ length: steps }, (_, step) => apartKm(step * stepRad))
  return samplesKm.reduce((leastKm, sampleKm, step) => {
    const isLocalMinimum =
      sampleKm <= Math.min(samplesKm[(step + 1) % steps], samplesKm[(step + steps - 1) % steps])
    if (!isLocalMinimum || sampleKm - maxClosingKm > Math.min(leastKm, withinKm)) return leastKm
    return Math.min(leastKm, goldenSection(apartKm, (step - 1) * stepRad, (step + 1) * stepRad))
  }, Infinity)
}
