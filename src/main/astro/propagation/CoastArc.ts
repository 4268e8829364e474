import { InputError } from '../../../shared/InputError'
import { EARTH } from '../environment/earth'
import type { ForceModel } from '../forces/ForceModel'
import { conicOf } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'
import { formatDate, later, type Instant } from '../time/Instant'
import type { Coast } from './Ephemeris'
import { stepSizeS } from './stepSize'
import { StormerIntegrator } from './StormerIntegrator'

/** 17 days for Galileo, in which the Sun and Moon change its shape little. */
const STEPS_BETWEEN_CHECKS = 2048
/** A step is renewed once the ideal one is under this part of it. By then the error is 2.5 times as large. */
const STEP_TOLERANCE = 0.93
/** Beyond this the orbit is close to escape, and a fixed step no longer serves. */
const MAX_ECCENTRICITY = 0.97

/**
 * Unpowered flight from one state, readable at any instant.
 *
 * The Sun and Moon can reshape an orbit until its step no longer suits it, so the step is checked
 * at fixed intervals and the integrator restarted when needed. So a state never depends on which
 * others were asked for.
 */
export class CoastArc implements Coast {
  private readonly starts: OrbitState[]
  /** The last two integrators used, so that a search can straddle a restart. */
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
    return this.integratorAt(epoch).stateAt(epoch)
  }

  private check(): void {
    const integrator = this.integratorAt(this.nextCheck)
    const state = integrator.stateAt(this.nextCheck)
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
    const isTooCoarse = stepSizeS(state, this.forces) < STEP_TOLERANCE * Math.abs(integrator.stepS)
    if (isTooCoarse) this.starts.push(state)
    this.nextCheck = later(state.epoch, STEPS_BETWEEN_CHECKS * this.integratorAt(state.epoch).stepS)
  }

  private integratorAt(epoch: Instant): StormerIntegrator {
    let index = this.starts.length - 1
    while (index > 0 && this.direction * (epoch - this.starts[index].epoch) < 0) index--
    const start = this.starts[index]
    for (const integrator of this.recent) if (integrator.origin === start) return integrator
    const integrator = new StormerIntegrator(
      start,
      this.forces.forceAbove(conicOf(start).perigeeRadiusKm),
      this.direction * stepSizeS(start, this.forces),
      start.massKg ?? this.forces.body.massKg,
    )
    this.recent = [integrator, ...this.recent.slice(0, 1)]
    return integrator
  }
}
