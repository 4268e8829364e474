import type { Environment } from '../environment/Environment'
import { ForceModel, type ForceSpec } from '../forces/ForceModel'
import type { FiniteBurn } from '../orbits/FiniteBurn'
import type { OrbitState } from '../orbits/OrbitState'
import { Arc } from './Arc'
import type { Coast, TrajectoryEvent } from './Ephemeris'
import type { Propagator, SampleRequest } from './Propagator'
import { Trajectory } from './Trajectory'

/** Cowell's method: the summed forces are integrated directly, in Cartesian coordinates. */
class NumericalPropagator implements Propagator {
  constructor(readonly forces: ForceModel) {}

  coast(origin: OrbitState): Coast {
    return new Arc(origin, this.forces)
  }

  propagate(
    initial: OrbitState,
    events: readonly TrajectoryEvent[],
    burns: readonly FiniteBurn[] = [],
  ): Trajectory {
    return new Trajectory(initial, events, burns, this.forces)
  }

  sample(requests: readonly SampleRequest[]): OrbitState[][] {
    const { spec, environment } = this.forces
    return requests.map(({ initial, epochs, body }) => {
      const forces = body ? new ForceModel({ ...spec, body }, environment) : this.forces
      const [forward, backward] = [new Arc(initial, forces), new Arc(initial, forces, -1)]
      const distanceS = (index: number): number => Math.abs(epochs[index] - initial.epoch)
      const states = new Array<OrbitState>(epochs.length)
      for (const index of [...epochs.keys()].sort((a, b) => distanceS(a) - distanceS(b)))
        states[index] = (epochs[index] < initial.epoch ? backward : forward).stateAt(epochs[index])
      return states
    })
  }
}

export function createPropagator(spec: ForceSpec, environment: Environment): Propagator {
  return new NumericalPropagator(new ForceModel(spec, environment))
}
