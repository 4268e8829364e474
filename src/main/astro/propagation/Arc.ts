import { InputError } from '../../../shared/InputError'
import { EARTH } from '../environment/earth'
import { sumOf } from '../forces/Force'
import type { ForceModel } from '../forces/ForceModel'
import { Thrust } from '../forces/Thrust'
import { conicOf, keplerPeriodS, toElements } from '../orbits/elements'
import type { FiniteBurn } from '../orbits/FiniteBurn'
import type { OrbitState } from '../orbits/OrbitState'
import { formatDate, later, type Instant } from '../time/Instant'
import type { Coast, Ephemeris } from './Ephemeris'
import { KsIntegrator } from './KsIntegrator'
import { regularisedSteps, stepSizeS } from './stepSize'
import { StormerIntegrator } from './StormerIntegrator'

const STEPS_BETWEEN_CHECKS = {
  /** 17 days for Galileo, in which the Sun and Moon change its shape little. */
  coasting: 2048,
  /** Some 30 revolutions, in which J2 turns the perigee by a few degrees. */
  regularised: 4096,
  /** Thrust can change the speed by a sixth in this many. */
  thrusting: 32,
}
/** A step is renewed once the ideal one is under this part of it. By then the error is 2.5 times as large. */
const STEP_TOLERANCE = 0.93
/** Beyond this the orbit is close to escape, and no step serves. */
const MAX_ECCENTRICITY = 0.97

/** A state from which an integrator runs, and its step: the mean one, if it is regularised. */
interface Start {
  readonly state: OrbitState
  readonly stepS: number
  readonly regularisedSteps: number | null
}

/**
 * Flight from one state, readable at any instant: a coast, or under `burns` that all stay lit.
 *
 * The Sun, the Moon, drag and thrust can reshape an orbit until its step no longer suits it, so the
 * step is checked at fixed intervals and the integrator restarted when needed. So a state never
 * depends on which others were asked for.
 */
export class Arc implements Coast {
  private readonly starts: Start[]
  /** The last two integrators used, so that a search can straddle a restart. */
  private recent: { start: Start; integrator: Ephemeris }[] = []
  private nextCheck: Instant

  constructor(
    readonly origin: OrbitState,
    private readonly forces: ForceModel,
    private readonly direction: 1 | -1 = 1,
    private readonly burns: readonly FiniteBurn[] = [],
  ) {
    this.starts = [this.startAt(origin)]
    const isSteady = forces.isTimeInvariant && burns.length === 0
    this.nextCheck = isSteady ? later(origin.epoch, direction * Infinity) : this.checkAfter(origin)
  }

  /** @throws InputError if the orbit has by then re-entered, run into the Earth, or nearly left it. */
  stateAt(epoch: Instant): OrbitState {
    for (;;) {
      const target = this.direction * (epoch - this.nextCheck) > 0 ? this.nextCheck : epoch
      const integrator = this.integratorAt(target)
      const end = integrator instanceof KsIntegrator ? integrator.endBefore(target) : null
      if (end !== null) this.fixStep(integrator.stateAt(end))
      else if (target === epoch) return integrator.stateAt(epoch)
      else this.check(integrator.stateAt(target))
    }
  }

  /** Takes over from a regularised integrator that can go no further. */
  private fixStep(state: OrbitState): void {
    checkFlyable(state, this.forces)
    this.starts.push({ state, stepS: stepSizeS(state, this.forces), regularisedSteps: null })
    this.nextCheck = this.checkAfter(state)
  }

  private check(state: OrbitState): void {
    const { starts } = this
    checkFlyable(state, this.forces)
    const [current, fresh] = [starts[starts.length - 1], this.startAt(state)]
    // Regularised steps are laid out from the perigee, which moves, so they are always renewed.
    if (
      current.regularisedSteps !== null ||
      fresh.regularisedSteps !== null ||
      fresh.stepS < STEP_TOLERANCE * current.stepS
    )
      starts.push(fresh)
    this.nextCheck = this.checkAfter(state)
  }

  private checkAfter({ epoch }: OrbitState): Instant {
    const { stepS, regularisedSteps } = this.starts[this.starts.length - 1]
    const unpowered = regularisedSteps === null ? 'coasting' : 'regularised'
    const steps = STEPS_BETWEEN_CHECKS[this.burns.length > 0 ? 'thrusting' : unpowered]
    return later(epoch, this.direction * steps * stepS)
  }

  private startAt(state: OrbitState): Start {
    const { forces, burns } = this
    const steps = burns.length > 0 ? null : regularisedSteps(state, forces)
    const stepS =
      steps === null
        ? stepSizeS(state, forces, burns)
        : keplerPeriodS(toElements(state).semiMajorAxisKm) / steps
    return { state, stepS, regularisedSteps: steps }
  }

  private integratorAt(epoch: Instant): Ephemeris {
    const { starts, direction, forces } = this
    let index = starts.length - 1
    while (index > 0 && direction * (epoch - starts[index].state.epoch) < 0) index--
    const start = starts[index]
    for (const each of this.recent) if (each.start === start) return each.integrator
    const { state, stepS, regularisedSteps } = start
    const [{ perigeeRadiusKm }, massKg] = [conicOf(state), forces.massOf(state)]
    const natural = forces.forceAbove(perigeeRadiusKm)
    // A search may look back two revolutions, which under a fine gravity field are many steps.
    const keptSteps = 2 * forces.stepsPerRevolution(perigeeRadiusKm)
    const force = sumOf([natural, ...this.burns.map((burn) => new Thrust(burn))])
    const integrator =
      regularisedSteps === null
        ? new StormerIntegrator(state, force, direction * stepS, massKg, keptSteps)
        : new KsIntegrator(state, force, regularisedSteps, direction, massKg)
    this.recent = [{ start, integrator }, ...this.recent.slice(0, 1)]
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
