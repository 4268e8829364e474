import { InputError } from '../../../shared/InputError'
import { REENTRY_HEIGHT_KM } from '../../astro/environment/earth'
import { currentEnvironment } from '../../astro/environment/Environment'
import type { ForceSpec } from '../../astro/forces/ForceModel'
import { toFrame, type Frame } from '../../astro/frames/frames'
import type { FiniteBurn } from '../../astro/orbits/FiniteBurn'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import { statesAt } from '../../astro/propagation/Propagator'
import { ReentryError } from '../../astro/propagation/ReentryError'
import { formatUtc, type Instant } from '../../astro/time/Instant'

export interface Propagation {
  readonly id: string
  readonly state: OrbitState
  /** None ignites before the state's epoch. */
  readonly burns: readonly FiniteBurn[]
  readonly epochs: readonly Instant[]
  readonly spec: ForceSpec
}

export interface Propagated {
  /** In the order asked, less those after re-entry. */
  readonly states: readonly OrbitState[]
  readonly reentry?: Instant
}

/** @throws InputError, naming the satellite, if its orbit cannot be followed for any cause but re-entry after its epoch. */
export function propagateState(
  { id, state, burns, epochs, spec }: Propagation,
  frame: Frame,
): Propagated {
  const propagator = createPropagator(spec, currentEnvironment())
  const past = epochs.filter((epoch) => epoch < state.epoch)
  const future = epochs.filter((epoch) => epoch >= state.epoch).sort((a, b) => a - b)
  const flown = new Map<Instant, OrbitState>()
  let reentry: Instant | undefined
  try {
    for (const each of statesAt(propagator, state, past)) flown.set(each.epoch, each)
    const trajectory = propagator.propagate(state, [], burns)
    for (const epoch of future) flown.set(epoch, trajectory.stateAt(epoch))
  } catch (error) {
    if (!(error instanceof ReentryError))
      throw error instanceof InputError ? InputError.at('', `"${id}": ${error.message}`) : error
    if (error.epoch < state.epoch)
      throw InputError.at(
        '',
        `"${id}": flown backward, the orbit comes down to ${REENTRY_HEIGHT_KM} km at ${formatUtc(error.epoch)}. Ask only for later times.`,
      )
    reentry = error.epoch
  }
  const states = epochs.flatMap((epoch) => flown.get(epoch) ?? [])
  return { states: states.map((each) => toFrame(frame, each)), reentry }
}
