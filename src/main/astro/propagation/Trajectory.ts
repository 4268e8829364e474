import type { ForceModel } from '../forces/ForceModel'
import type { Ephemeris, Jolt, OrbitState } from '../orbits/OrbitState'
import type { Instant } from '../time/Instant'
import { CoastArc } from './CoastArc'

/** Coasts joined end to end. At the instant of an impulse it gives the state just after. */
export class Trajectory implements Ephemeris {
  private impulsesFlown = 0
  /** The last two legs read, so that a search can straddle a join without flying either again. */
  private recent: CoastArc[] = []

  private constructor(
    private readonly legStarts: OrbitState[],
    private readonly impulses: readonly Jolt[],
    private readonly forces: ForceModel,
  ) {}

  /** Flies `impulses`, which are in time order, as they are reached. */
  static fromImpulses(
    initial: OrbitState,
    impulses: readonly Jolt[],
    forces: ForceModel,
  ): Trajectory {
    return new Trajectory([initial], impulses, forces)
  }

  /** Picks up a flight from states saved along it, which include the one after each impulse. */
  static fromAnchors(anchors: readonly OrbitState[], forces: ForceModel): Trajectory {
    return new Trajectory([...anchors], [], forces)
  }

  /** The state that opens each leg flown so far. */
  get anchors(): readonly OrbitState[] {
    return this.legStarts
  }

  stateAt(epoch: Instant): OrbitState {
    while (this.impulsesFlown < this.impulses.length) {
      const impulse = this.impulses[this.impulsesFlown]
      if (impulse.epoch > epoch) break
      this.legStarts.push(
        'deltaVKmps' in impulse
          ? this.forces.afterImpulse(
              this.legAt(impulse.epoch).stateAt(impulse.epoch),
              impulse.deltaVKmps,
            )
          : impulse,
      )
      this.impulsesFlown++
    }
    return this.legAt(epoch).stateAt(epoch)
  }

  private legAt(epoch: Instant): CoastArc {
    const start = this.legStarts.findLast((state) => state.epoch <= epoch) ?? this.legStarts[0]
    const known = this.recent.find((coast) => coast.origin === start)
    if (known) return known
    const coast = new CoastArc(start, this.forces)
    this.recent = [coast, ...this.recent.slice(0, 1)]
    return coast
  }
}
