import type { ForceModel } from '../forces/ForceModel'
import { cutoffOf, type FiniteBurn } from '../orbits/FiniteBurn'
import type { OrbitState } from '../orbits/OrbitState'
import type { Instant } from '../time/Instant'
import { Arc, checkFlyable } from './Arc'
import { isImpulse, type Ephemeris, type TrajectoryEvent } from './Ephemeris'

/** Where one arc gives way to the next. One with no event is an ignition or a cut-off. */
interface Join {
  readonly epoch: Instant
  readonly event?: TrajectoryEvent
}

/** Coasts and burns joined end to end. At the instant of an event it gives the state just after. */
export class Trajectory implements Ephemeris {
  /** The state that begins each arc reached so far. */
  readonly origins: OrbitState[]
  private readonly joins: readonly Join[]
  /** The last two arcs read, so that a search can straddle a join without repeating either. */
  private recent: Arc[] = []

  /** A burn that is under way at `initial`, or at a known state, goes on from there. */
  constructor(
    initial: OrbitState,
    events: readonly TrajectoryEvent[],
    private readonly burns: readonly FiniteBurn[],
    readonly forces: ForceModel,
  ) {
    const switches = burns.flatMap((burn) => [burn.ignition, cutoffOf(burn)])
    this.origins = [initial]
    this.joins = [
      ...switches.filter((epoch) => epoch > initial.epoch).map((epoch) => ({ epoch })),
      ...events.map((event) => ({ epoch: event.epoch, event })),
    ].sort((a, b) => a.epoch - b.epoch)
  }

  stateAt(epoch: Instant): OrbitState {
    const { joins, origins } = this
    while (origins.length <= joins.length && joins[origins.length - 1].epoch <= epoch)
      origins.push(this.stateAfter(joins[origins.length - 1]))
    return this.arcAt(epoch).stateAt(epoch)
  }

  private stateAfter({ epoch, event }: Join): OrbitState {
    if (event && !isImpulse(event)) return event
    const before = this.arcAt(epoch).stateAt(epoch)
    if (event) return this.forces.afterImpulse(before, event)
    checkFlyable(before, this.forces)
    return before
  }

  private arcAt(epoch: Instant): Arc {
    const origin = this.origins.findLast((state) => state.epoch <= epoch) ?? this.origins[0]
    const known = this.recent.find((arc) => arc.origin === origin)
    if (known) return known
    const lit = this.burns.filter(
      (burn) => burn.ignition <= origin.epoch && origin.epoch < cutoffOf(burn),
    )
    this.recent = [new Arc(origin, this.forces, 1, lit), ...this.recent.slice(0, 1)]
    return this.recent[0]
  }
}
