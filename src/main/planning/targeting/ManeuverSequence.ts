import { BURN_KINDS, type BurnKind, type ThrustFrame } from '../../../shared/burnKinds'
import { InputError } from '../../../shared/InputError'
import type { Spacecraft } from '../../../shared/scenario'
import { EARTH } from '../../astro/environment/earth'
import { TURN_RAD } from '../../astro/math/angles'
import { norm } from '../../astro/math/vector'
import { cutoffOf, isLit } from '../../astro/orbits/FiniteBurn'
import { inGcrfMps, sizeMpsOf, type Impulse } from '../../astro/orbits/Impulse'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { isImpulse, type Coast, type Ephemeris } from '../../astro/propagation/Ephemeris'
import { statesAt, type Propagator } from '../../astro/propagation/Propagator'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import type { Commitment, SatelliteHistory } from '../log/History'
import { firingsOf, type FlightEvent } from '../model/flyEvents'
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
import { Thruster } from './Thruster'
import { finiteTrial, impulseTrial, periodChangeBetween, resumeBurn, type Trial } from './Trial'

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
  /** The flight since the last event, or since its cut-off. */
  coast: Coast
  /** The state of `coast` at the last event's epoch, which for a finite burn lies before its origin. */
  after: OrbitState
  /** As the ledger, and then the burns so far, leave it. */
  thruster: Thruster
  /** Whether new burns are finite. */
  readonly isFinite: boolean
  /** As the scenario's. */
  readonly notBefore: Instant
  readonly maneuvers: Maneuver[] = []
  /** The maneuvers, others from the log, and observed states. */
  readonly events: FlightEvent[] = []
  /** How far its maneuvers have really turned Ω. */
  raanTurnedRad = 0
  readonly history: SatelliteHistory
  readonly track: ReferenceTrack
  readonly propagator: Propagator

  private readonly spacecraft: Spacecraft
  /** When the last maneuver ended. */
  private busyUntil = -Infinity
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
    this.after = initial
    this.spacecraft = scenario.spacecraftOf(slot.id)
    this.thruster = new Thruster(
      this.spacecraft,
      history.propellantKg ?? this.spacecraft.propellantKg,
    )
    this.isFinite = scenario.strategy.burns === 'finite'
    this.notBefore = scenario.notBefore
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

  /** When the next commitment would ignite, or the next state was observed. */
  get freeUntil(): number {
    const next = this.pending.at(0)
    if (!next || !isImpulse(next)) return next?.epoch ?? Infinity
    return next.epoch - this.thruster.durationS(norm(inGcrfMps(next, this.after))) / 2
  }

  /** When each commitment that is still ahead is made, and how long it takes. */
  commitmentsAhead(): { epoch: Instant; durationS: number }[] {
    return this.pending.flatMap((each) =>
      isImpulse(each)
        ? { epoch: each.epoch, durationS: this.thruster.durationS(sizeMpsOf(each)) }
        : [],
    )
  }

  /** The flight from the last event on, through the commitments and `expected`. Read it in time order. */
  flightWith(expected: readonly Impulse[]): Ephemeris {
    const added = expected.map((each): Commitment => ({ ...each, key: null, status: 'approved' }))
    // A copy makes the burns, exactly as this sequence will.
    const copy = Object.create(this) as ManeuverSequence
    const pending = [...this.pending, ...added].sort((a, b) => a.epoch - b.epoch)
    Object.assign(copy, { pending, maneuvers: [], events: [], usedIds: new Set() })
    return {
      stateAt(epoch) {
        if (epoch >= (copy.pending.at(0)?.epoch ?? Infinity)) copy.advanceTo(epoch)
        return copy.coastingAt(epoch)
      },
    }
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

  /** Where it will be at `epoch`, with no further maneuver or with a trial one. */
  predict(epoch: Instant, trial?: Trial): TrackOffset {
    const { track, known } = this
    const addedS = trial ? trial.periodChange * (epoch - trial.candidate.epoch) : 0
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
    if (!trial && epoch - known.epoch > 0.1 * (epoch - this.after.epoch)) {
      const unmodelled = (found.lagS - lagS) / (epoch - known.epoch)
      this.lagS += unmodelled * (this.after.epoch - known.epoch)
      this.periodChange += unmodelled
      this.known = {
        epoch,
        residualRad: found.deviationRad - linearRad + EARTH.rotationRadPerS * (found.lagS - lagS),
      }
    }
    return found
  }

  /** As an impulse or a finite burn, whichever the scenario asks for. */
  trial(candidate: Candidate, frame: ThrustFrame): Trial {
    if (!this.isFinite) return impulseTrial(this.propagator, candidate)
    return this.fire(candidate, frame, this.thruster)
  }

  /** With a null key, it is flown but is no maneuver of the plan. */
  add(key: ManeuverKey | null, trial: Trial): void {
    const { candidate } = trial
    const { epoch, firing, deltaVGcrfMps } = candidate
    if (key) this.maneuvers.push({ ...key, ...candidate })
    if (key && !this.history.paid.has(key.id) && epoch > this.history.gaugedAt)
      this.thruster = this.thruster.after(norm(deltaVGcrfMps))
    this.usedIds.add(key?.id)
    this.events.push(candidate)
    this.busyUntil = firing ? cutoffOf(firing) : epoch
    this.jump(candidate.before, trial)
  }

  private fire(candidate: Candidate, frame: ThrustFrame, thruster: Thruster): Trial {
    const firing = thruster.fire(candidate, frame, this.busyUntil)
    return finiteTrial(this.propagator, this.coast, { ...candidate, firing })
  }

  private applyCommitment(commitment: Commitment): void {
    const { key, epoch } = commitment
    const before = this.coastingAt(epoch)
    const candidate = { epoch, before, deltaVGcrfMps: inGcrfMps(commitment, before) }
    const isFinite = this.isFinite || commitment.isFinite === true || epoch < this.busyUntil
    const trial =
      isFinite && norm(candidate.deltaVGcrfMps) > 0
        ? this.fire(candidate, thrustFrameOf(commitment), this.thrusterFor(commitment, before))
        : impulseTrial(this.propagator, candidate)
    const limit = key?.kind === 'departure' ? MAX_TRANSFER_PERIOD_CHANGE : MAX_PERIOD_CHANGE
    // Drag takes back what earlier burns added.
    const soFar = this.track.decays ? 0 : this.periodChange
    if (Math.abs(soFar + trial.periodChange) > limit) {
      throw InputError.at(
        '',
        `${key?.id ?? `The maneuver of ${formatUtc(epoch)}`} takes ${this.track.slot.id} off its repeat orbit, ` +
          'further than trims can correct. Check the entry, and reverse it if it is wrong.',
      )
    }
    this.add(key, trial)
  }

  /** The ledger has no mass for an unrecorded burn before a gauging, so that takes the flight's. */
  private thrusterFor({ epoch, tankKg }: Commitment, before: OrbitState): Thruster {
    if (tankKg === undefined && epoch > this.history.gaugedAt) return this.thruster
    const flownKg = this.propagator.forces.massOf(before) - this.spacecraft.dryMassKg
    return new Thruster(this.spacecraft, tankKg ?? flownKg)
  }

  /** A burn that is under way goes on from the observed state. */
  private restartFrom(state: OrbitState): void {
    const expected = this.coastingAt(state.epoch)
    const observed = this.isFinite ? { ...state, massKg: expected.massKg } : state
    const lit = firingsOf(this.events).find((firing) => isLit(firing, state.epoch))
    const flight = lit
      ? resumeBurn(this.propagator, observed, lit, state.epoch)
      : { coast: this.propagator.coast(observed), after: observed }
    this.events.push(observed)
    this.jump(expected, { ...flight, periodChange: periodChangeBetween(expected, flight.after) })
  }

  /** On `coast`, which is flown backwards if `epoch` falls within the last burn. */
  private coastingAt(epoch: Instant): OrbitState {
    const { coast, propagator } = this
    return epoch < coast.origin.epoch
      ? statesAt(propagator, coast.origin, [epoch])[0]
      : coast.stateAt(epoch)
  }

  private jump(before: OrbitState, { coast, after, periodChange }: Omit<Trial, 'candidate'>): void {
    const jump = offsetBetween(this.track.coordinatesOf(before), this.track.coordinatesOf(after))
    this.lagS = this.lagAt(before.epoch) - (jump.phaseRad / TURN_RAD) * this.track.nodalPeriodS
    this.raanTurnedRad += jump.raanRad
    this.periodChange += periodChange
    this.coast = coast
    this.after = after
  }

  private lagAt(epoch: Instant): number {
    return this.lagS + this.periodChange * (epoch - this.after.epoch)
  }
}

/** A maneuver that is no part of the plan holds the frame in which it was logged. */
function thrustFrameOf(commitment: Commitment): ThrustFrame {
  if (commitment.key) return BURN_KINDS[commitment.key.kind].thrustFrame
  return 'deltaVRtnMps' in commitment ? 'rtn' : 'gcrf'
}
