/** A stored flight, propagated again for the globe. */
import type { GlobePaths, GroundLine, GroundTrack, PathSample } from '../../../shared/views'
import { EARTH, groundPoint } from '../../astro/environment/earth'
import { earthRotationAngleRad } from '../../astro/environment/earthOrientation'
import { findEclipses } from '../../astro/environment/eclipse'
import { currentEnvironment, type Environment } from '../../astro/environment/Environment'
import { SUN } from '../../astro/environment/EphemerisCache'
import { degrees, radians, TURN_RAD, wrapSigned } from '../../astro/math/angles'
import { unit, type Vector3 } from '../../astro/math/vector'
import { perigeeTurnS, toElements, toMeanAnomaly, toState } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Ephemeris } from '../../astro/propagation/Ephemeris'
import { later, toUnixMs, type Instant } from '../../astro/time/Instant'
import { valueAt, type Series } from '../model/series'
import { replay, type InRevision, type StoredArc } from './StoredArc'

export interface Span {
  readonly from: Instant
  readonly to: Instant
}

/** A cubic through samples this close stays within 2e-5 of the orbit's radius. */
const SAMPLES_PER_TURN = 24
/** For the whole fleet in one answer, which bounds the time to send it. */
const MAX_SAMPLES = 12_000
/** Point counts that draw as smooth lines. */
const ORBIT_POINTS = 128
const TRACK_POINTS_PER_TURN = 120
const MAX_TRACK_POINTS = 1500

/** Covers as much of the span as a fleet of this size can send quickly. `planes` has each satellite's. */
export function sampleEphemeris(
  fleet: readonly StoredArc[],
  { from, to: wanted, planes, environment }: Span & InRevision & { planes: number[] },
): GlobePaths {
  const stepS = Math.min(...fleet.map(({ anchors }) => perigeeTurnS(anchors[0]))) / SAMPLES_PER_TURN
  const steps = Math.max(2, Math.floor(MAX_SAMPLES / fleet.length))
  const to = Math.min(wanted, from + steps * stepS) as Instant
  const grid = evenlySpaced(from, to, Math.max(1, Math.ceil((to - from) / stepS)))

  const orbitsKm = Array.from({ length: planes[planes.length - 1] + 1 }, (): Vector3[] => [])
  const paths = fleet.map((arc, index) => {
    const trajectory = overEquator(arc, environment)
    if (planes[index] !== planes[index - 1])
      orbitsKm[planes[index]] = osculatingOrbit(trajectory.stateAt(from))
    // A sample on each side of a burn keeps the curve from rounding its corner.
    const corners = arc.anchors
      .filter(({ epoch }) => epoch > from + 0.002 && epoch < to)
      .flatMap(({ epoch }) => [later(epoch, -0.002), epoch])
    return [...grid, ...corners]
      .sort((a, b) => a - b)
      .map((epoch) => toPathSample(trajectory.stateAt(epoch)))
  })
  return { ...spanOfEarth(from, to, environment), isCutShort: to < wanted, paths, orbitsKm }
}

/** A fleet at one instant, which is enough to draw it standing still. */
export function stillEphemeris(
  states: readonly OrbitState[],
  withOrbits: readonly number[],
): GlobePaths {
  const [{ epoch }] = states
  return {
    ...spanOfEarth(epoch, epoch, currentEnvironment()),
    isCutShort: false,
    paths: states.map((state) => [toPathSample(state)]),
    orbitsKm: withOrbits.map((index) => (index < 0 ? [] : osculatingOrbit(states[index]))),
  }
}

function spanOfEarth(
  from: Instant,
  to: Instant,
  { ephemerides }: Environment,
): Omit<GlobePaths, 'isCutShort' | 'paths' | 'orbitsKm'> {
  return {
    fromMs: toUnixMs(from),
    toMs: toUnixMs(to),
    earthAngleRad: earthRotationAngleRad(from),
    earthRateRadPerS: EARTH.rotationRadPerS,
    // The pole has moved under half a degree from GCRF's, which a picture cannot show.
    sunDirection: unit(ephemerides.positionKm(SUN, later(from, (to - from) / 2))),
  }
}

/** The reference is the flown track, moved back by the deviation that was measured along it. */
export function traceGroundTrack(
  { trackDeg, ...arc }: StoredArc & { readonly trackDeg: Series },
  { from, to, boxDeg, environment }: Span & InRevision & { readonly boxDeg: number },
): Omit<GroundTrack, 'periodS'> {
  const trajectory = overEquator(arc, environment)
  const turns = (to - from) / perigeeTurnS(arc.anchors[0])
  const count = Math.min(MAX_TRACK_POINTS, Math.ceil(turns * TRACK_POINTS_PER_TURN))
  const points = evenlySpaced(from, to, Math.max(1, count)).map((epoch) => ({
    ...groundPoint(trajectory.stateAt(epoch).positionKm, epoch),
    deviationDeg: valueAt(trackDeg, epoch),
  }))
  const line = (eastDeg: (deviationDeg: number) => number): GroundLine =>
    points.map(({ longitudeRad, latitudeRad, deviationDeg }) => [
      degrees(wrapSigned(longitudeRad + radians(eastDeg(deviationDeg)))),
      degrees(latitudeRad),
    ])
  return {
    fromMs: toUnixMs(from),
    toMs: toUnixMs(to),
    flown: line(() => 0),
    reference: line((deviationDeg) => -deviationDeg),
    westEdge: line((deviationDeg) => -deviationDeg - boxDeg),
    eastEdge: line((deviationDeg) => -deviationDeg + boxDeg),
  }
}

export function eclipsesOf(
  arc: StoredArc,
  { from, to, environment }: Span & InRevision,
): [fromMs: number, toMs: number][] {
  return findEclipses(replay(arc, environment), from, to, environment).map((eclipse) => [
    toUnixMs(eclipse.from),
    toUnixMs(eclipse.to),
  ])
}

/** The flight in axes whose z is the true pole. */
function overEquator(arc: StoredArc, environment: Environment): Ephemeris {
  const trajectory = replay(arc, environment)
  return { stateAt: (epoch) => trajectory.forces.toEquatorial(trajectory.stateAt(epoch)) }
}

function osculatingOrbit(state: OrbitState): Vector3[] {
  const elements = toElements(state)
  return Array.from({ length: ORBIT_POINTS + 1 }, (_, index) => {
    const meanAnomalyRad = toMeanAnomaly((TURN_RAD * index) / ORBIT_POINTS, elements.eccentricity)
    return toState({ ...elements, meanAnomalyRad }, state.epoch).positionKm
  })
}

function evenlySpaced(from: Instant, to: Instant, steps: number): Instant[] {
  return Array.from({ length: steps + 1 }, (_, step) => later(from, ((to - from) * step) / steps))
}

function toPathSample({ epoch, positionKm, velocityKmps }: OrbitState): PathSample {
  return { timeMs: toUnixMs(epoch), positionKm, velocityKmps }
}
