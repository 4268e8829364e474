/** What orbit files say of an object. */
import type { Aliases } from '../../../shared/tracking'
import type { Fix } from '../../astro/estimation/fitOrbit'
import { sgp4Ephemeris, type ElementSet } from '../../astro/estimation/sgp4'
import { fromFrame, type Frame } from '../../astro/frames/frames'
import type { Vector3 } from '../../astro/math/vector'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'

/** Kept in the file's own frame, so that Earth-orientation data installed later still counts. */
export interface PositionObservation {
  readonly epoch: Instant
  readonly frame: Frame
  readonly positionKm: Vector3
  readonly velocityKmps?: Vector3
  /** Whether its file begins a new segment here, which is how an ephemeris marks a burn. */
  readonly isAfterBreak?: boolean
}

export type Observation = ElementSet | PositionObservation

/** The records of one object. */
export interface ObservedObject {
  readonly aliases: Aliases
  /** In time order. */
  readonly observations: readonly Observation[]
}

export function isElementSet(observation: Observation): observation is ElementSet {
  return 'bstar' in observation
}

export function isPosition(observation: Observation): observation is PositionObservation {
  return !isElementSet(observation)
}

/** In GCRF. The velocity means nothing for a sighting that has none. */
export function stateOf(observation: Observation): OrbitState {
  if (isElementSet(observation)) return sgp4Ephemeris(observation).stateAt(observation.epoch)
  const { epoch, frame, positionKm, velocityKmps = [0, 0, 0] } = observation
  return fromFrame(frame, { epoch, positionKm, velocityKmps })
}

export function positionOf(observation: Observation): Fix {
  const { epoch, positionKm } = stateOf(observation)
  return { epoch, positionKm }
}

/** Two observations of one kind within a millisecond are the same one. */
export function observationKey(observation: Observation): string {
  return `${isElementSet(observation) ? 'elements' : 'position'} ${Math.round(observation.epoch * 1000)}`
}

/** In time order. Of two that are the same, the later in the list stands. */
export function inOrder(observations: readonly Observation[]): Observation[] {
  return [...new Map(observations.map((each) => [observationKey(each), each])).values()].sort(
    (a, b) => a.epoch - b.epoch,
  )
}

export function nearestTo<T extends { readonly epoch: number }>(
  epoch: number,
  items: readonly T[],
): T {
  return items.reduce((a, b) => (Math.abs(b.epoch - epoch) <= Math.abs(a.epoch - epoch) ? b : a))
}
