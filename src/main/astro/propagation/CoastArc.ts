import { InputError } from '../../../shared/InputError'
import { EARTH } from '../environment/earth'
import type { ForceModel } from '../forces/ForceModel'
import { conicOf } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'
import { formatDate, later, type Instant } from '../time/Instant'
import type { Coast } from './Ephemeris'
import { stepSizeS } from './stepSize'
import { StormerIntegrator } from './StormerIntegrator'

const STEPS_BETWEEN_CHECKS = 2048
/** The error grows two and a half times before a step this much too long is given up. */
const STEP_TOLERANCE = 0.93
const MAX_ECCENTRICITY = 0.97

/**
 * Unpowered flight from one state, readable at any instant.
 *
 * The Sun and Moon can reshape an orbit until its step no longer suits it, so the step is checked
 * at fixed intervals and a new arc begun when needed. What is asked for never changes the answer.
 */
export class CoastArc implements Coast {
  private readonly starts: OrbitState[]
  /** The last two read, so that a search can straddle a join. */
  private recent: StormerIntegrator[] = []
  private nextCheck: Instant

  constructor(
    readonly origin: OrbitState,
    private readonly forces: ForceModel,
    private readonly direction: 1 | -1 = 1,
  ) {
    this.starts = [origin]
    this.nextCheck = later(
      origin.epoch,
      direction *
        (forces.isTimeInvariant ? Infinity : STEPS_BETWEEN_CHECKS * stepSizeS(origin, forces)),
    )
  }

  /** @throws InputError if the orbit has by then run into the Earth, or nearly left it. */
  stateAt(epoch: Instant): OrbitState {
    while (this.direction * (epoch - this.nextCheck) > 0) this.check()
    return this.arcAt(epoch).stateAt(epoch)
  }

  private check(): void {
    const arc = this.arcAt(this.nextCheck)
    const state = arc.stateAt(this.nextCheck)
    const { perigeeRadiusKm, eccentricity } = conicOf(state)
    if (!(perigeeRadiusKm > EARTH.radiusKm && eccentricity < MAX_ECCENTRICITY)) {
      const fate =
        perigeeRadiusKm < EARTH.radiusKm
          ? 'brings the perigee down to the ground'
          : 'stretches the orbit too far to follow'
      throw InputError.at(
        '',
        `By ${formatDate(state.epoch)} perturbation ${fate}. Stop before then, or change the orbit.`,
      )
    }
    const isTooCoarse = stepSizeS(state, this.forces) < STEP_TOLERANCE * Math.abs(arc.stepS)
    if (isTooCoarse) this.starts.push(state)
    this.nextCheck = later(state.epoch, STEPS_BETWEEN_CHECKS * this.arcAt(state.epoch).stepS)
  }

  private arcAt(epoch: Instant): StormerIntegrator {
    let index = this.starts.length - 1
    while (index > 0 && this.direction * (epoch - this.starts[index].epoch) < 0) index--
    const start = this.starts[index]
    for (const arc of this.recent) if (arc.origin === start) return arc
    const arc = new StormerIntegrator(
      start,
      this.forces.forceAbove(conicOf(start).perigeeRadiusKm),
      this.direction * stepSizeS(start, this.forces),
      start.massKg ?? this.forces.body.massKg,
    )
    this.recent = [arc, ...this.recent.slice(0, 1)]
    return arc
  }
}
