import type { ForceModel } from '../forces/ForceModel'
import type { OrbitState } from '../orbits/OrbitState'
import type { Instant } from '../time/Instant'
import { CoastArc } from './CoastArc'

/** The state at each of `epochs`, which may come in any order and on either side of the start. */
export function propagate(
  initial: OrbitState,
  epochs: readonly Instant[],
  forces: ForceModel,
): OrbitState[] {
  const forward = new CoastArc(initial, forces, 1)
  const backward = new CoastArc(initial, forces, -1)
  const distanceS = (index: number): number => Math.abs(epochs[index] - initial.epoch)

  const states = new Array<OrbitState>(epochs.length)
  for (const index of [...epochs.keys()].sort((a, b) => distanceS(a) - distanceS(b))) {
    states[index] = (epochs[index] < initial.epoch ? backward : forward).stateAt(epochs[index])
  }
  return states
}
