/** Observations: the element sets and positions that orbit files give. Both are stored as JSON. */
import type { Aliases } from '../../../shared/tracking'
import type { ObservedPosition } from '../../astro/estimation/fitOrbit'
import { sgp4Ephemeris, type ElementSet } from '../../astro/estimation/sgp4'
import { fromFrame, type Frame } from '../../astro/frames/frames'
import { distance, type Vector3 } from '../../astro/math/vector'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'

/** Kept in its file's frame, so that Earth-orientation data installed later still counts. */
export interface PositionObservation {
  readonly epoch: Instant
  readonly frame: Frame
  readonly positionKm: Vector3
  readonly velocityKmps?: Vector3
  /** Whether its file begins a new segment here, which is how an ephemeris marks a burn. */
  readonly isAfterBreak?: boolean
}

/** In time order. */
export type Positions = readonly PositionObservation[]

export type Observation = ElementSet | PositionObservation

/** The observations of one object. */
export interface ObservedObject {
  readonly aliases: Aliases
  /** In time order. */
  readonly observations: readonly Observation[]
}

/** Epochs closer than this are one instant, as files give them to the millisecond. */
export const EPOCH_RESOLUTION_S = 1e-3

export function isElementSet(observation: Observation): observation is ElementSet {
  return 'bstar' in observation
}

export function isPosition(observation: Observation): observation is PositionObservation {
  return !isElementSet(observation)
}

/** In GCRF. The velocity is zero for a position that was given without one. */
export function stateOf(observation: Observation): OrbitState {
  if (isElementSet(observation)) return sgp4Ephemeris(observation).stateAt(observation.epoch)
  const { epoch, frame, positionKm, velocityKmps = [0, 0, 0] } = observation
  return fromFrame(frame, { epoch, positionKm, velocityKmps })
}

/** In GCRF. */
export function positionOf(observation: Observation): ObservedPosition {
  const { epoch, positionKm } = stateOf(observation)
  return { epoch, positionKm }
}

export function separationKm(
  a: Pick<ObservedPosition, 'positionKm'>,
  b: Pick<ObservedPosition, 'positionKm'>,
): number {
  return distance(a.positionKm, b.positionKm)
}

export function relativeSpeedKmps(a: OrbitState, b: OrbitState): number {
  return distance(a.velocityKmps, b.velocityKmps)
}

/** The stored key. Two observations of one kind in the same millisecond are the same one. */
export function observationKey(observation: Observation): string {
  return `${isElementSet(observation) ? 'elements' : 'position'} ${Math.round(observation.epoch * 1000)}`
}

/** In time order. Of two with the same key, the later in the list is kept. */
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
