import { InputError } from '../../../shared/InputError'
import type { BurnKind } from '../../../shared/plan'
import { EARTH } from '../../astro/environment/earth'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { TURN_RAD } from '../../astro/math/angles'
import { dot, scale, type Vector3 } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import { fromRtn, type Jolt, type OrbitState } from '../../astro/orbits/OrbitState'
import { CoastArc } from '../../astro/propagation/CoastArc'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import type { FixedImpulse, SatelliteHistory } from '../log/history'
import { burnId, burnName } from '../model/Maneuver'
import { offsetBetween } from '../slots/lattice'
import type { Offset, ReferenceTrack } from '../slots/ReferenceTrack'

export interface Kick {
  readonly before: OrbitState
  readonly deltaVKmps: Vector3
}

/** A burn that is being tried, and the flight that would follow it. */
export interface Trial {
  readonly kick: Kick
  readonly coast: CoastArc
}

export interface Maneuver extends Kick {
  readonly id: string
  readonly campaign: number
  readonly kind: BurnKind
  /** Only an open one is the planner's own choice. */
  readonly standing: 'open' | FixedImpulse['standing']
}

export interface Outset {
  readonly initial: OrbitState
  /** How much longer its period is than the fleet's, as a fraction. */
  readonly periodChange: number
  /** Later states that a real satellite was found in, each of which overrules the flight before it. */
  readonly observations: readonly OrbitState[]
}

/** Past this change of period the satellite has left its repeat orbit, and no trim will do. */
const MOST_PERIOD_CHANGE = 0.01

/** One satellite's flight as a strategy builds it, burn by burn, around what is already fixed. */
export class ManeuverSequence {
  coast: CoastArc
  readonly maneuvers: Maneuver[] = []
  /** The maneuvers, and whatever else moved the satellite. */
  readonly impulses: Jolt[] = []
  /** How far its impulses have really turned Ω. */
  raanTurnedRad = 0

  private readonly pending: (FixedImpulse | OrbitState)[]
  private readonly taken: Set<string | null>
  private periodChange: number
  /** The drift that the track would have with the fleet's period. */
  private readonly baseDriftRadPerS: number
  /** At the last impulse. */
  private lagS = 0
  /** The last forecast, and how far it was from what the drift and the lag alone would give. */
  private known: { readonly epoch: Instant; readonly surpriseRad: number }

  constructor(
    private readonly satellite: string,
    readonly forces: ForceModel,
    readonly track: ReferenceTrack,
    readonly history: SatelliteHistory,
    { initial, periodChange, observations }: Outset,
  ) {
    this.coast = new CoastArc(initial, forces)
    this.known = { epoch: initial.epoch, surpriseRad: 0 }
    this.periodChange = periodChange
    this.baseDriftRadPerS = track.driftRadPerS + EARTH.rotationRadPerS * periodChange
    this.pending = [...history.fixed, ...observations].sort((a, b) => a.epoch - b.epoch)
    this.taken = new Set([...history.fixed.map(({ burn }) => burn), ...history.missed.keys()])
  }

  /** The id of the first attempt that the log has not used up. */
  nextId(campaign: number, kind: BurnKind): string {
    for (let attempt = 1; ; attempt++) {
      const id = burnId({ satellite: this.satellite, campaign, kind, attempt })
      if (!this.taken.has(id)) return id
    }
  }

  /** The times of a campaign's fixed burns of one kind that are still ahead. */
  fixedAhead(campaign: number, kind: BurnKind): Instant[] {
    return this.pending.flatMap((fixed) => {
      const name = 'burn' in fixed && fixed.burn !== null ? burnName(fixed.burn) : null
      return name?.campaign === campaign && name.kind === kind ? [fixed.epoch] : []
    })
  }

  /** Returns whether there was anything to fly. */
  flyFixedUntil(epoch: number): boolean {
    const count = this.pending.findLastIndex((fixed) => fixed.epoch <= epoch) + 1
    for (const fixed of this.pending.splice(0, count)) {
      if ('burn' in fixed) this.flyFixed(fixed)
      else this.restartFrom(fixed)
    }
    return count > 0
  }

  /** Where it will be at `epoch`, with no further impulse or with a trial trim. */
  forecast(epoch: Instant, trim?: Trial): Offset {
    const { track, known } = this
    const addedS = trim ? periodChangeOf(trim.kick) * (epoch - trim.kick.before.epoch) : 0
    const lagS = this.lagAt(epoch) + addedS
    const plainRad =
      this.baseDriftRadPerS * (epoch - track.first.epoch) -
      EARTH.rotationRadPerS * lagS +
      this.raanTurnedRad
    const found = track.forecast(trim?.coast ?? this.coast, epoch, {
      lagS,
      deviationRad: plainRad + known.surpriseRad,
    })
    // Over a short stretch, the wobble of the crossings would pass for a change of period.
    if (!trim && epoch - known.epoch > 0.1 * (epoch - this.coast.origin.epoch)) {
      // Resonance and the Moon change the period too. Learning that keeps the count of revolutions.
      const unforeseen = (found.lagS - lagS) / (epoch - known.epoch)
      this.lagS += unforeseen * (this.coast.origin.epoch - known.epoch)
      this.periodChange += unforeseen
      this.known = {
        epoch,
        surpriseRad: found.deviationRad - plainRad + EARTH.rotationRadPerS * (found.lagS - lagS),
      }
    }
    return found
  }

  coastAfter({ before, deltaVKmps }: Kick): CoastArc {
    return new CoastArc(this.forces.afterImpulse(before, deltaVKmps), this.forces)
  }

  /** `coast` spares flying again a leg that the strategy has already looked along. */
  fly(
    id: string,
    kick: Kick,
    standing: Maneuver['standing'] = 'open',
    coast = this.coastAfter(kick),
  ): void {
    const { campaign, kind } = burnName(id)
    this.maneuvers.push({ id, campaign, kind, standing, ...kick })
    this.taken.add(id)
    this.take(kick, coast)
  }

  private flyFixed({ burn, standing, epoch, vector }: FixedImpulse): void {
    const before = this.coast.stateAt(epoch)
    const inertialMps = vector.frame === 'gcrf' ? vector.mps : fromRtn(before, vector.mps)
    const kick = { before, deltaVKmps: scale(inertialMps, 1e-3) }
    // A transfer orbit has a period of its own, until the arrival.
    const isTransfer = burn !== null && burnName(burn).kind === 'departure'
    if (
      Math.abs(this.periodChange + periodChangeOf(kick)) > (isTransfer ? 0.3 : MOST_PERIOD_CHANGE)
    ) {
      throw InputError.at(
        '',
        `${burn ?? `The maneuver of ${formatUtc(epoch)}`} takes ${this.satellite} off its repeat orbit, ` +
          'further than trims can mend. Check the entry, and reverse it if it is wrong.',
      )
    }
    if (burn === null) this.take(kick, this.coastAfter(kick))
    else this.fly(burn, kick, standing)
  }

  private restartFrom(found: OrbitState): void {
    const expected = this.coast.stateAt(found.epoch)
    const [was, is] = [expected, found].map((state) => toElements(state).semiMajorAxisKm)
    this.impulses.push(found)
    this.jump(expected, new CoastArc(found, this.forces), 1.5 * Math.log(is / was))
  }

  private take(kick: Kick, coast: CoastArc): void {
    this.impulses.push({ epoch: kick.before.epoch, deltaVKmps: kick.deltaVKmps })
    this.jump(kick.before, coast, periodChangeOf(kick))
  }

  private jump(before: OrbitState, coast: CoastArc, periodChange: number): void {
    const jump = offsetBetween(this.track.placeOf(before), this.track.placeOf(coast.origin))
    this.lagS = this.lagAt(before.epoch) - (jump.phaseRad / TURN_RAD) * this.track.nodalPeriodS
    this.raanTurnedRad += jump.raanRad
    this.periodChange += periodChange
    this.coast = coast
  }

  private lagAt(epoch: Instant): number {
    return this.lagS + this.periodChange * (epoch - this.coast.origin.epoch)
  }
}

/** As a fraction, from the energy that the impulse adds. */
export function periodChangeOf({ before, deltaVKmps }: Kick): number {
  const energyKm2PerS2 = dot(before.velocityKmps, deltaVKmps) + dot(deltaVKmps, deltaVKmps) / 2
  // A logarithm, so that a departure and its arrival cancel.
  return (
    -1.5 * Math.log1p((-2 * toElements(before).semiMajorAxisKm * energyKm2PerS2) / EARTH.muKm3PerS2)
  )
}
