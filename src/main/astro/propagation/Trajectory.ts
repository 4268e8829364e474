import type { ForceModel } from '../forces/ForceModel'
import type { OrbitState } from '../orbits/OrbitState'
import type { Instant } from '../time/Instant'
import { isImpulse, type Coast, type Ephemeris, type TrajectoryEvent } from './Ephemeris'

/** Coasts joined end to end. At the instant of an event it gives the state just after. */
export class Trajectory implements Ephemeris {
  /** The state that begins each coast reached so far. */
  readonly origins: OrbitState[]
  /** The last two coasts read, so that a search can straddle a join without repeating either. */
  private recent: Coast[] = []

  constructor(
    initial: OrbitState,
    private readonly events: readonly TrajectoryEvent[],
    readonly forces: ForceModel,
    private readonly coastFrom: (origin: OrbitState) => Coast,
  ) {
    this.origins = [initial]
  }

  stateAt(epoch: Instant): OrbitState {
    const { events, origins } = this
    while (origins.length <= events.length && events[origins.length - 1].epoch <= epoch) {
      const event = events[origins.length - 1]
      origins.push(
        isImpulse(event)
          ? this.forces.afterImpulse(this.coastAt(event.epoch).stateAt(event.epoch), event)
          : event,
      )
    }
    return this.coastAt(epoch).stateAt(epoch)
  }

  private coastAt(epoch: Instant): Coast {
    const origin = this.origins.findLast((state) => state.epoch <= epoch) ?? this.origins[0]
    const known = this.recent.find((coast) => coast.origin === origin)
    if (known) return known
    this.recent = [this.coastFrom(origin), ...this.recent.slice(0, 1)]
    return this.recent[0]
  }
}
