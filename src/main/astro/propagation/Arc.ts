import { InputError } from '../../../shared/InputError'
import { EARTH } from '../environment/earth'
import { sumOf } from '../forces/Force'
import type { ForceModel } from '../forces/ForceModel'
import { Thrust } from '../forces/Thrust'
import { conicOf } from '../orbits/elements'
import type { FiniteBurn } from '../orbits/FiniteBurn'
import type { OrbitState } from '../orbits/OrbitState'
import { formatDate, later, type Instant } from '../time/Instant'
import type { Coast } from './Ephemeris'
import { stepSizeS } from './stepSize'
import { StormerIntegrator } from './StormerIntegrator'

/** When coasting, this is 17 days for Galileo, in which the Sun and Moon change its shape little. */
const STEPS_BETWEEN_CHECKS = { coasting: 2048, thrusting: 32 }
/** A step is renewed once the ideal one is under this part of it. By then the error is 2.5 times as large. */
const STEP_TOLERANCE = 0.93
/** Beyond this the orbit is close to escape, and a fixed step no longer serves. */
const MAX_ECCENTRICITY = 0.97

/**
 * Flight from one state, readable at any instant: a coast, or under `burns` that all stay lit.
 *
 * The Sun, the Moon, drag and thrust can reshape an orbit until its step no longer suits it, so the
 * step is checked at fixed intervals and the integrator restarted when needed. So a state never
 * depends on which others were asked for.
 */
export class Arc implements Coast {
  private readonly starts: OrbitState[]
  /** The last two integrators used, so that a search can straddle a restart. */
  private recent: StormerIntegrator[] = []
  private nextCheck: Instant

  constructor(
    readonly origin: OrbitState,
    private readonly forces: ForceModel,
    private readonly direction: 1 | -1 = 1,
    private readonly burns: readonly FiniteBurn[] = [],
  ) {
    this.starts = [origin]
    const isSteady = forces.isTimeInvariant && burns.length === 0
    this.nextCheck = this.checkAfter(origin, isSteady ? Infinity : this.stepSizeS(origin))
  }

  /** @throws InputError if the orbit has by then re-entered, run into the Earth, or nearly left it. */
  stateAt(epoch: Instant): OrbitState {
    while (this.direction * (epoch - this.nextCheck) > 0) this.check()
    return this.integratorAt(epoch).stateAt(epoch)
  }

  private check(): void {
    const integrator = this.integratorAt(this.nextCheck)
    const state = integrator.stateAt(this.nextCheck)
    checkFlyable(state, this.forces)
    const isTooCoarse = this.stepSizeS(state) < STEP_TOLERANCE * Math.abs(integrator.stepS)
    if (isTooCoarse) this.starts.push(state)
    this.nextCheck = this.checkAfter(state, Math.abs(this.integratorAt(state.epoch).stepS))
  }

  private checkAfter({ epoch }: OrbitState, stepS: number): Instant {
    const steps = STEPS_BETWEEN_CHECKS[this.burns.length > 0 ? 'thrusting' : 'coasting']
    return later(epoch, this.direction * steps * stepS)
  }

  private stepSizeS(state: OrbitState): number {
    return stepSizeS(state, this.forces, this.burns)
  }

  private integratorAt(epoch: Instant): StormerIntegrator {
    let index = this.starts.length - 1
    while (index > 0 && this.direction * (epoch - this.starts[index].epoch) < 0) index--
    const start = this.starts[index]
    for (const integrator of this.recent) if (integrator.origin === start) return integrator
    const natural = this.forces.forceAbove(conicOf(start).perigeeRadiusKm)
    const integrator = new StormerIntegrator(
      start,
      sumOf([natural, ...this.burns.map((burn) => new Thrust(burn))]),
      this.direction * this.stepSizeS(start),
      this.forces.massOf(start),
    )
    this.recent = [integrator, ...this.recent.slice(0, 1)]
    return integrator
  }
}

/** With drag a perigee may lie under the ground, since the flight ends at re-entry. */
export function checkFlyable(state: OrbitState, { hasDrag }: ForceModel): void {
  const { perigeeRadiusKm, eccentricity } = conicOf(state)
  const isGrounded = !hasDrag && perigeeRadiusKm <= EARTH.radiusKm
  if (!isGrounded && eccentricity < MAX_ECCENTRICITY) return
  const fate = isGrounded
    ? 'the perigee comes down to the ground'
    : 'the orbit is stretched too far to follow'
  throw InputError.at(
    '',
    `By ${formatDate(state.epoch)} ${fate}. Stop before then, or change the orbit.`,
  )
}
