import type { BurnKind } from '../../../shared/burnKinds'
import { InputError } from '../../../shared/InputError'
import { EARTH } from '../../astro/environment/earth'
import { TURN_RAD } from '../../astro/math/angles'
import { dot, scale } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import { inGcrfMps, type GcrfImpulse } from '../../astro/orbits/Impulse'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { isImpulse, type Coast } from '../../astro/propagation/Ephemeris'
import type { Propagator } from '../../astro/propagation/Propagator'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import type { Commitment, SatelliteHistory } from '../log/History'
import {
  haveSamePurpose,
  maneuverKey,
  type Candidate,
  type Maneuver,
  type ManeuverKey,
} from '../model/Maneuver'
import type { PlacedSatellite } from '../model/PlacedFleet'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { offsetBetween } from '../slots/coordinates'
import { ReferenceTrack, type TrackOffset } from '../slots/ReferenceTrack'

/** A maneuver that is being tried, and the coast that would follow it. */
export interface Trial {
  readonly candidate: Candidate
  readonly coast: Coast
}

/** Past this change of period, as a fraction, the satellite has left its repeat orbit for good. */
const MAX_PERIOD_CHANGE = 0.01
/** A transfer orbit has a period of its own until the arrival, so only a gross slip is refused. */
const MAX_TRANSFER_PERIOD_CHANGE = 0.3

/**
 * One satellite's maneuvers, which a strategy adds in time order among those already committed.
 *
 * Beside the propagated orbit it keeps a linear model: the lag L grows with the change of period,
 * and the track lies at drift · t − ω⊕ L + ΔΩ. That tells which revolution a far prediction is on.
 */
export class ManeuverSequence {
  /** The flight since the last event. */
  coast: Coast
  readonly maneuvers: Maneuver[] = []
  /** The maneuvers, other impulses from the log, and observed states. */
  readonly events: (GcrfImpulse | OrbitState)[] = []
  /** How far its impulses have really turned Ω. */
  raanTurnedRad = 0
  readonly history: SatelliteHistory
  readonly track: ReferenceTrack
  readonly propagator: Propagator

  private readonly pending: (Commitment | OrbitState)[]
  private readonly statuses: ReadonlyMap<string | undefined, Commitment['status']>
  private readonly usedIds: Set<string | undefined>
  /** How much longer its period is than the slot's, as a fraction. */
  private periodChange: number
  /** The drift that the track would have with the slot's period. */
  private readonly baseDriftRadPerS: number
  /** At the last event. */
  private lagS = 0
  /** The last prediction, and how far it was from the linear model. */
  private known: { readonly epoch: Instant; readonly residualRad: number }

  constructor(satellite: PlacedSatellite, scenario: ResolvedScenario) {
    const { slot, initial, motion, slotRateRadPerS, history } = satellite
    const observed = scenario.observedStatesOf(slot.id).filter(({ epoch }) => epoch > initial.epoch)
    this.history = history
    this.propagator = scenario.propagatorOf(slot.id)
    this.track = new ReferenceTrack(initial, slotRateRadPerS, slot, this.propagator)
    this.coast = this.propagator.coast(initial)
    this.known = { epoch: initial.epoch, residualRad: 0 }
    this.periodChange = slotRateRadPerS / motion.phaseRateRadPerS - 1
    this.baseDriftRadPerS = this.track.driftRadPerS + EARTH.rotationRadPerS * this.periodChange
    this.pending = [...history.committed, ...observed].sort((a, b) => a.epoch - b.epoch)
    this.statuses = new Map(history.committed.map(({ key, status }) => [key?.id, status]))
    this.usedIds = new Set([...this.statuses.keys(), ...history.missed.map(({ id }) => id)])
  }

  /** `planned` for one that is the planner's own choice. */
  statusOf({ id }: ManeuverKey): Commitment['status'] | 'planned' {
    return this.statuses.get(id) ?? 'planned'
  }

  /** The first attempt that neither the log nor this sequence has used. */
  nextKey(campaign: number, kind: BurnKind): ManeuverKey {
    for (let attempt = 1; ; attempt++) {
      const key = maneuverKey(this.track.slot.id, campaign, kind, attempt)
      if (!this.usedIds.has(key.id)) return key
    }
  }

  /** The times of a campaign's committed burns of one kind that are still ahead. */
  committedAhead(campaign: number, kind: BurnKind): Instant[] {
    return this.pending
      .filter(
        (each) => isImpulse(each) && each.key && haveSamePurpose(each.key, { campaign, kind }),
      )
      .map(({ epoch }) => epoch)
  }

  /** Applies the commitments and observed states up to `epoch`. Returns whether there were any. */
  advanceTo(epoch: number): boolean {
    const count = this.pending.findLastIndex((each) => each.epoch <= epoch) + 1
    for (const event of this.pending.splice(0, count)) {
      if (isImpulse(event)) this.applyCommitment(event)
      else this.restartFrom(event)
    }
    return count > 0
  }

  /** Where it will be at `epoch`, with no further impulse or with a trial one. */
  predict(epoch: Instant, trial?: Trial): TrackOffset {
    const { track, known } = this
    const addedS = trial ? periodChangeOf(trial.candidate) * (epoch - trial.candidate.epoch) : 0
    const lagS = this.lagAt(epoch) + addedS
    const linearRad =
      this.baseDriftRadPerS * (epoch - track.first.epoch) -
      EARTH.rotationRadPerS * lagS +
      this.raanTurnedRad
    const found = track.predict(trial?.coast ?? this.coast, epoch, {
      lagS,
      deviationRad: linearRad + known.residualRad,
    })
    // Resonance and the Moon change the period too, so the model learns from each prediction. Over a
    // short span it does not, since the periodic terms would pass for a change of period.
    if (!trial && epoch - known.epoch > 0.1 * (epoch - this.coast.origin.epoch)) {
      const unmodelled = (found.lagS - lagS) / (epoch - known.epoch)
      this.lagS += unmodelled * (this.coast.origin.epoch - known.epoch)
      this.periodChange += unmodelled
      this.known = {
        epoch,
        residualRad: found.deviationRad - linearRad + EARTH.rotationRadPerS * (found.lagS - lagS),
      }
    }
    return found
  }

  trial(candidate: Candidate): Trial {
    const { propagator } = this
    return {
      candidate,
      coast: propagator.coast(propagator.forces.afterImpulse(candidate.before, candidate)),
    }
  }

  /** With a null key, the impulse is flown but is no maneuver of the plan. */
  add(key: ManeuverKey | null, { candidate, coast }: Trial): void {
    if (key) this.maneuvers.push({ ...key, ...candidate })
    this.usedIds.add(key?.id)
    this.events.push(candidate)
    this.jump(candidate.before, coast, periodChangeOf(candidate))
  }

  private applyCommitment(commitment: Commitment): void {
    const { key, epoch } = commitment
    const before = this.coast.stateAt(epoch)
    const candidate = { epoch, before, deltaVGcrfMps: inGcrfMps(commitment, before) }
    const limit = key?.kind === 'departure' ? MAX_TRANSFER_PERIOD_CHANGE : MAX_PERIOD_CHANGE
    if (Math.abs(this.periodChange + periodChangeOf(candidate)) > limit) {
      throw InputError.at(
        '',
        `${key?.id ?? `The maneuver of ${formatUtc(epoch)}`} takes ${this.track.slot.id} off its repeat orbit, ` +
          'further than trims can correct. Check the entry, and reverse it if it is wrong.',
      )
    }
    this.add(key, this.trial(candidate))
  }

  private restartFrom(observed: OrbitState): void {
    const expected = this.coast.stateAt(observed.epoch)
    const [was, is] = [expected, observed].map((state) => toElements(state).semiMajorAxisKm)
    this.events.push(observed)
    this.jump(expected, this.propagator.coast(observed), 1.5 * Math.log(is / was))
  }

  private jump(before: OrbitState, coast: Coast, periodChange: number): void {
    const jump = offsetBetween(
      this.track.coordinatesOf(before),
      this.track.coordinatesOf(coast.origin),
    )
    this.lagS = this.lagAt(before.epoch) - (jump.phaseRad / TURN_RAD) * this.track.nodalPeriodS
    this.raanTurnedRad += jump.raanRad
    this.periodChange += periodChange
    this.coast = coast
  }

  private lagAt(epoch: Instant): number {
    return this.lagS + this.periodChange * (epoch - this.coast.origin.epoch)
  }
}

/**
 * ln(T₁/T₀) = −(3/2) ln(1 − 2 a Δε / μ), with Δε = v·Δv + Δv²/2, by vis-viva and Kepler's third
 * law. The logarithm makes a departure and its arrival cancel.
 */
export function periodChangeOf({ before, deltaVGcrfMps }: Candidate): number {
  const deltaVKmps = scale(deltaVGcrfMps, 1e-3)
  const energyKm2PerS2 = dot(before.velocityKmps, deltaVKmps) + dot(deltaVKmps, deltaVKmps) / 2
  return (
    -1.5 * Math.log1p((-2 * toElements(before).semiMajorAxisKm * energyKm2PerS2) / EARTH.muKm3PerS2)
  )
}
