import type { Body } from '../forces/Force'
import type { ForceModel } from '../forces/ForceModel'
import type { FiniteBurn } from '../orbits/FiniteBurn'
import type { OrbitState } from '../orbits/OrbitState'
import type { Instant } from '../time/Instant'
import type { Coast, TrajectoryEvent } from './Ephemeris'
import type { Trajectory } from './Trajectory'

export interface SampleRequest {
  readonly initial: OrbitState
  /** In any order, and on either side of the initial state. */
  readonly epochs: readonly Instant[]
  /** For a spacecraft other than the propagator's own. */
  readonly body?: Body
}

/** Flies orbits under one force model. Nothing outside this folder knows by what method. */
export interface Propagator {
  readonly forces: ForceModel
  coast(origin: OrbitState): Coast
  /** Applies `events`, which are in time order, and flies `burns`, as they are reached. */
  propagate(
    initial: OrbitState,
    events: readonly TrajectoryEvent[],
    burns?: readonly FiniteBurn[],
  ): Trajectory
  /** The unpowered states of many satellites, each at its own epochs. */
  sample(requests: readonly SampleRequest[]): OrbitState[][]
}

/** `sample`, for one satellite. */
export function statesAt(
  propagator: Propagator,
  initial: OrbitState,
  epochs: readonly Instant[],
): OrbitState[] {
  return propagator.sample([{ initial, epochs }])[0]
}
