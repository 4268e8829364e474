/** The Earth's shadow: a cone with a penumbra, cast by a round Earth with no atmosphere. */
import { TURN_RAD } from '../math/angles'
import type { Vector3 } from '../math/vector'
import { perigeeTurnS } from '../orbits/elements'
import type { Ephemeris } from '../propagation/Ephemeris'
import { later, type Instant } from '../time/Instant'
import { EARTH } from './earth'
import type { Environment } from './Environment'
import { SUN } from './EphemerisCache'

/** The Sun's disc and the Earth's as a satellite sees them: their radii, and how far apart they are. */
export interface Discs {
  /** From the Earth's centre. */
  readonly radiusKm: number
  readonly sunRad: number
  readonly earthRad: number
  readonly separationRad: number
}

/** From first touching the penumbra to leaving it. */
export interface Eclipse {
  readonly from: Instant
  readonly to: Instant
}

const SUN_RADIUS_KM = 695_700
/** The smallest step of the search. A grazing eclipse shorter than this may be missed. */
const SHORTEST_ECLIPSE_S = 10
/** Far finer than the margin that a burn keeps from the shadow. */
const EDGE_TOLERANCE_S = 0.05

/** Written out by components, since a propagation asks for it at every step near the shadow. */
export function discsFrom(positionKm: Vector3, sunKm: Vector3): Discs {
  const x = positionKm[0]
  const y = positionKm[1]
  const z = positionKm[2]
  const dx = x - sunKm[0]
  const dy = y - sunKm[1]
  const dz = z - sunKm[2]
  const radiusKm = Math.sqrt(x * x + y * y + z * z)
  const sunDistanceKm = Math.sqrt(dx * dx + dy * dy + dz * dz)
  const cosine = (x * dx + y * dy + z * dz) / (radiusKm * sunDistanceKm)
  return {
    radiusKm,
    sunRad: SUN_RADIUS_KM / sunDistanceKm,
    earthRad: Math.asin(Math.min(1, EARTH.radiusKm / radiusKm)),
    separationRad: Math.acos(Math.max(-1, Math.min(1, cosine))),
  }
}

/** The part of the Sun's disc that the Earth covers (Montenbruck and Gill, Satellite Orbits, section 3.4). */
export function hiddenFraction({ sunRad: a, earthRad: b, separationRad: c }: Discs): number {
  if (c >= a + b) return 0
  if (c <= Math.abs(b - a)) return Math.min(1, (b / a) ** 2)
  const toChord = (c * c + a * a - b * b) / (2 * c)
  const halfChord = Math.sqrt(Math.max(0, a * a - toChord * toChord))
  const lens =
    a * a * Math.atan2(halfChord, toChord) +
    b * b * Math.atan2(halfChord, c - toChord) -
    c * halfChord
  return lens / (Math.PI * a * a)
}

/** An eclipse under way at either end is cut off there. */
export function findEclipses(
  ephemeris: Ephemeris,
  from: Instant,
  to: Instant,
  { ephemerides }: Environment,
): Eclipse[] {
  const clearanceRad = (epoch: Instant): number => {
    const sunKm = ephemerides.positionKm(SUN, epoch)
    const { sunRad, earthRad, separationRad } = discsFrom(
      ephemeris.stateAt(epoch).positionKm,
      sunKm,
    )
    return separationRad - earthRad - sunRad
  }
  // The discs close at the satellite's angular rate at most, with half as much again for the Earth's
  // disc growing on the way down to perigee.
  const fastestRadPerS = (1.5 * TURN_RAD) / perigeeTurnS(ephemeris.stateAt(from))

  const edges = clearanceRad(from) < 0 ? [from] : []
  for (let early = from, earlyRad = clearanceRad(from); early < to;) {
    const strideS = Math.max(SHORTEST_ECLIPSE_S, Math.abs(earlyRad) / fastestRadPerS)
    const late = Math.min(to, early + strideS) as Instant
    const lateRad = clearanceRad(late)
    if (earlyRad < 0 !== lateRad < 0) {
      let [edge, spanS] = [early, late - early]
      while ((spanS /= 2) > EDGE_TOLERANCE_S) {
        if (clearanceRad(later(edge, spanS)) < 0 === earlyRad < 0) edge = later(edge, spanS)
      }
      edges.push(later(edge, spanS))
    }
    early = late
    earlyRad = lateRad
  }
  return edges.flatMap((edge, index) =>
    index % 2 === 0 ? [{ from: edge, to: edges.at(index + 1) ?? to }] : [],
  )
}
