import type { ForceModel } from '../forces/ForceModel'
import { cutoffOf, isLit, massFlowKgPerS, type FiniteBurn } from '../orbits/FiniteBurn'
import type { OrbitState } from '../orbits/OrbitState'
import type { Instant } from '../time/Instant'
import { Arc, checkFlyable } from './Arc'
import { isImpulse, type Ephemeris, type TrajectoryEvent } from './Ephemeris'

/** Where one arc gives way to the next. */
export interface Join {
  readonly epoch: Instant
  readonly cause: TrajectoryEvent | 'ignition' | 'cutoff'
}

/** Coasts and burns joined end to end. At the instant of an event it gives the state just after. */
export class Trajectory implements Ephemeris {
  /** The state that begins each arc reached so far. */
  readonly origins: OrbitState[]
  /** In time order. Each begins the arc whose origin comes one place later in `origins`. */
  readonly joins: readonly Join[]
  /** The last two arcs read, so that a search can straddle a join without repeating either. */
  private recent: Arc[] = []

  /** A burn that is under way at `initial`, or at a known state, goes on from there. */
  constructor(
    initial: OrbitState,
    events: readonly TrajectoryEvent[],
    private readonly burns: readonly FiniteBurn[],
    readonly forces: ForceModel,
  ) {
    const switches = burns.flatMap((burn): Join[] => [
      { epoch: burn.ignition, cause: 'ignition' },
      { epoch: cutoffOf(burn), cause: 'cutoff' },
    ])
    this.origins = [this.withKnownMass(initial)]
    this.joins = [
      ...switches.filter(({ epoch }) => epoch > initial.epoch),
      ...events.map((event) => ({ epoch: event.epoch, cause: event })),
    ].sort((a, b) => a.epoch - b.epoch)
  }

  stateAt(epoch: Instant): OrbitState {
    const { joins, origins } = this
    while (origins.length <= joins.length && joins[origins.length - 1].epoch <= epoch)
      origins.push(this.withKnownMass(this.stateAfter(joins[origins.length - 1])))
    return this.arcAt(epoch).stateAt(epoch)
  }

  private stateAfter({ epoch, cause }: Join): OrbitState {
    if (typeof cause === 'object' && !isImpulse(cause)) return cause
    const before = this.arcAt(epoch).stateAt(epoch)
    if (typeof cause === 'object') return this.forces.afterImpulse(before, cause)
    checkFlyable(before, this.forces)
    return before
  }

  private withKnownMass(state: OrbitState): OrbitState {
    const burn = this.burns.find((each) => isLit(each, state.epoch))
    if (burn?.massKg === undefined) return state
    return { ...state, massKg: burn.massKg - massFlowKgPerS(burn) * (state.epoch - burn.ignition) }
  }

  private arcAt(epoch: Instant): Arc {
    const origin = this.origins.findLast((state) => state.epoch <= epoch) ?? this.origins[0]
    const known = this.recent.find((arc) => arc.origin === origin)
    if (known) return known
    const lit = this.burns.filter((burn) => isLit(burn, origin.epoch))
    this.recent = [new Arc(origin, this.forces, 1, lit), ...this.recent.slice(0, 1)]
    return this.recent[0]
  }
}
