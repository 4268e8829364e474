/** A stored flight, picked up again for the globe. */
import type { GlobePaths, GroundLine, GroundTrack, PathSample } from '../../../shared/views'
import { EARTH, groundPoint } from '../../astro/environment/earth'
import { earthRotationAngleRad } from '../../astro/environment/earthOrientation'
import { findEclipses } from '../../astro/environment/eclipse'
import { ForceModel } from '../../astro/forces/ForceModel'
import { degrees, radians, TURN_RAD, wrapSigned } from '../../astro/math/angles'
import type { Vector3 } from '../../astro/math/vector'
import { toElements, toMeanAnomaly, toState } from '../../astro/orbits/elements'
import type { Ephemeris, OrbitState } from '../../astro/orbits/OrbitState'
import { perigeeTurnS } from '../../astro/propagation/stepSize'
import { later, toUnixMs, type Instant } from '../../astro/time/Instant'
import { valueAt, type Series } from '../model/series'
import { trajectoryOf, type Stretch } from '../scenario/forcesOf'

export interface Span {
  readonly from: Instant
  readonly to: Instant
}

/** A cubic through samples this close stays within 2e-5 of the orbit's radius. */
const SAMPLES_PER_TURN = 24
const MOST_SAMPLES = 12_000
const ORBIT_POINTS = 128
const TRACK_POINTS_PER_TURN = 120
const MOST_TRACK_POINTS = 1500

/** Covers as much of the span as a fleet of this size can send quickly. `planes` has each satellite's. */
export function sampleEphemeris(
  fleet: readonly Stretch[],
  { from, to: wanted, planes }: Span & { readonly planes: readonly number[] },
): GlobePaths {
  const stepS = perigeeTurnS(fleet[0].anchors[0]) / SAMPLES_PER_TURN
  const steps = Math.max(2, Math.floor(MOST_SAMPLES / fleet.length))
  const to = Math.min(wanted, from + steps * stepS) as Instant
  const grid = evenlySpaced(from, to, Math.max(1, Math.ceil((to - from) / stepS)))

  const orbitsKm = Array.from({ length: planes[planes.length - 1] + 1 }, (): Vector3[] => [])
  const paths = fleet.map((stretch, index) => {
    const trajectory = overEquator(stretch)
    if (planes[index] !== planes[index - 1])
      orbitsKm[planes[index]] = osculatingOrbit(trajectory.stateAt(from))
    // A sample on each side of a burn keeps the curve from rounding its corner.
    const corners = stretch.anchors
      .filter(({ epoch }) => epoch > from + 0.002 && epoch < to)
      .flatMap(({ epoch }) => [later(epoch, -0.002), epoch])
    return [...grid, ...corners]
      .sort((a, b) => a - b)
      .map((epoch) => toPathSample(trajectory.stateAt(epoch)))
  })
  return { ...spanOfEarth(from, to), isCutShort: to < wanted, paths, orbitsKm }
}

/** A fleet at one instant, which is enough to draw it standing still. */
export function stillEphemeris(
  states: readonly OrbitState[],
  withOrbits: readonly number[],
): GlobePaths {
  const [{ epoch }] = states
  return {
    ...spanOfEarth(epoch, epoch),
    isCutShort: false,
    paths: states.map((state) => [toPathSample(state)]),
    orbitsKm: withOrbits.map((index) => (index < 0 ? [] : osculatingOrbit(states[index]))),
  }
}

function spanOfEarth(
  from: Instant,
  to: Instant,
): Omit<GlobePaths, 'isCutShort' | 'paths' | 'orbitsKm'> {
  return {
    fromMs: toUnixMs(from),
    toMs: toUnixMs(to),
    earthAngleRad: earthRotationAngleRad(from),
    earthRateRadPerS: EARTH.rotationRadPerS,
  }
}

/** The reference is the flown track, moved back by the deviation that was measured along it. */
export function traceGroundTrack(
  { trackDeg, ...stretch }: Stretch & { readonly trackDeg: Series },
  { from, to, boxDeg }: Span & { readonly boxDeg: number },
): GroundTrack {
  const trajectory = overEquator(stretch)
  const turns = (to - from) / perigeeTurnS(stretch.anchors[0])
  const count = Math.min(MOST_TRACK_POINTS, Math.ceil(turns * TRACK_POINTS_PER_TURN))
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
    flown: line(() => 0),
    reference: line((deviationDeg) => -deviationDeg),
    westEdge: line((deviationDeg) => -deviationDeg - boxDeg),
    eastEdge: line((deviationDeg) => -deviationDeg + boxDeg),
  }
}

export function eclipsesOf(stretch: Stretch, { from, to }: Span): [fromMs: number, toMs: number][] {
  return findEclipses(trajectoryOf(stretch), from, to).map((eclipse) => [
    toUnixMs(eclipse.from),
    toUnixMs(eclipse.to),
  ])
}

/** The flight in axes about which the Earth simply spins. */
function overEquator(stretch: Stretch): Ephemeris {
  const [trajectory, forces] = [trajectoryOf(stretch), new ForceModel(stretch.spec)]
  return { stateAt: (epoch) => forces.toEquatorial(trajectory.stateAt(epoch)) }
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
