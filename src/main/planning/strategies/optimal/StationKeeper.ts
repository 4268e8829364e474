/**
 * Station-keeping on a receding horizon. Propagate with no burn until the box is left, choose the
 * burns on a linear model, make only the first of them, and propagate again from there.
 */
import { EARTH } from '../../../astro/environment/earth'
import { maximum } from '../../../astro/math/statistics'
import { add, norm, scale, unit } from '../../../astro/math/vector'
import { orbitNormal, type OrbitState } from '../../../astro/orbits/OrbitState'
import type { Ephemeris } from '../../../astro/propagation/Ephemeris'
import { later, roundToMillisecond, YEAR_S, type Instant } from '../../../astro/time/Instant'
import { keyOf, maneuverKey, type ManeuverKey } from '../../model/Maneuver'
import { hasConstraints, Timetable, type Booking } from '../../scheduling/Timetable'
import { isResonant } from '../../slots/secularMotion'
import { decays, withoutDrag } from '../../slots/withoutDrag'
import { CLEARANCE_S, NOTICE_S, type BurnPlacer } from '../../targeting/BurnPlacer'
import type { ManeuverSequence } from '../../targeting/ManeuverSequence'
import { BurnRules } from './BurnRules'
import { chooseBurns, type Choice, type ChosenBurn } from './chooseBurns'
import { withEffect, type Control } from './Control'
import { diagnose, type Diagnosis } from './diagnosis'
import { forecastFrom, forecastOf, type Forecast } from './forecast'
import { dot, NO_EFFECT, plus, type Effect } from './LinearModel'
import { Lookahead, MODEL_MARGIN } from './Lookahead'
import type { MeanOrbit } from './meanOrbit'

/** What one control will do next. */
interface Decision {
  readonly forecast: Forecast
  /** Those that are not yet made. */
  burns: readonly ChosenBurn[]
  readonly choice: Choice | null
  /** For a burn that the operator moved. */
  readonly key: ManeuverKey | null
  /** Set once a burn of the other control has changed the flight that it was made for. */
  isStale: boolean
}

/** The furthest to look past a plan's end. A short plan looks only as far again as it is long. */
const BEYOND_END_S = { least: YEAR_S / 12, most: YEAR_S / 2 }
/** A satellite that starts outside its box is back within this part of what is left of the plan. */
const RETURN_SHARE = 1 / 4
/** Once it has sunk this far, a forecast of the plane takes the drag to be made up. */
const SUNK_KM = 2
const MODEL_ERROR_J2S = 10

export class StationKeeper {
  /** The flight as it was made, in time order. */
  readonly flown: MeanOrbit[] = []
  /** The new burns, and what the linear model says that they did. */
  readonly made: {
    readonly control: Control
    readonly epoch: number
    readonly deltaVMps: number
    readonly effect: Effect
  }[] = []
  /** Of the first choice that could not hold the box. */
  diagnosis: Diagnosis | null = null

  /** New burns are possible from here. */
  readonly from: number

  private readonly sequence: ManeuverSequence
  private readonly end: Instant
  private readonly reach: Instant
  /** How many limits the linear model has moved the flight by, since it was last propagated. */
  private extrapolatedLimits = 0
  private readonly timetable: Timetable | null = null
  private readonly decisions = new Map<Control, Decision>()
  /** For each control, when it may next burn, when it last did, and when the satellite is to be back in its box. */
  private readonly times = new Map<
    Control,
    { free: number; since: Instant; backBy: number | null }
  >()

  constructor(
    private readonly placer: BurnPlacer,
    readonly controls: readonly Control[],
    others: readonly Booking[],
  ) {
    const { scenario, schedule } = placer.options
    this.sequence = placer.sequence
    this.end = schedule.end
    this.reach = later(
      this.end,
      Math.max(BEYOND_END_S.least, Math.min(BEYOND_END_S.most, this.end - scenario.start)),
    )
    const lastSeen = scenario.observedStatesOf(placer.options.satellite.slot.id).at(-1)?.epoch
    this.from = Math.max(
      scenario.start,
      scenario.notBefore,
      this.sequence.history.now + NOTICE_S,
      lastSeen ?? -Infinity,
    )
    if (hasConstraints(scenario.constraints)) this.timetable = new Timetable(scenario.constraints)
    for (const booking of others) this.timetable?.book(booking)
  }

  /** Adds the burns to the satellite's sequence. They belong to campaign 0 until the fleet's are grouped. */
  run(): void {
    const { sequence, controls, decisions } = this
    const free = this.from
    sequence.advanceTo(free)
    for (const control of controls)
      this.times.set(control, { free, since: sequence.coast.origin.epoch, backBy: null })

    for (;;) {
      // The plane comes first, since its burns bear on the motion along the orbit and not the other way.
      for (const control of [...controls].reverse())
        if (!decisions.has(control)) decisions.set(control, this.decide(control))
      const [next] = [...decisions]
        .filter(([, { burns }]) => burns.length > 0)
        .sort(([, a], [, b]) => epochOf(a.burns[0]) - epochOf(b.burns[0]))
      if (!next || epochOf(next[1].burns[0]) >= this.end) break
      if (next[1].isStale) decisions.clear()
      else this.make(...next)
    }
    this.record(Infinity)
  }

  private make(control: Control, decision: Decision): void {
    const { sequence, decisions } = this
    const [burn, ...rest] = decision.burns
    const epoch = epochOf(burn)
    this.record(epoch)
    sequence.advanceTo(epoch)
    const key =
      decision.key ?? maneuverKey(sequence.track.slot.id, 0, control.kind, this.made.length + 1)
    fire(sequence, control, burn, key)
    const { deltaVMps, opportunity } = burn
    if (decision.choice?.isExceeded && this.diagnosis?.isThrust) this.placer.shortIds.add(key.id)
    this.made.push({
      control,
      epoch,
      deltaVMps,
      effect: plus(NO_EFFECT, deltaVMps, opportunity.effect),
    })
    this.times.set(control, {
      ...this.timesOf(control),
      since: epoch,
      free: Math.max(epoch, decision.choice?.end ?? epoch),
    })

    decision.burns = rest
    if (rest.length === 0) {
      const samples = this.extrapolated(control, decision)
      if (samples) decisions.set(control, this.decide(control, samples))
      else decisions.delete(control)
    }
    if (control.kind === 'in-plane')
      for (const [other, each] of decisions)
        each.isStale ||= other !== control && each.burns.length > 0
  }

  /**
   * The rest of the flight as the linear model has it, if that is sure enough to save a new forecast.
   * The model errs by a few times J2 (R/a)² of its effect, unless drag or a resonance comes in.
   */
  private extrapolated(control: Control, { choice, forecast }: Decision): MeanOrbit[] | null {
    const { slot } = control.satellite
    const { propagator } = this.sequence
    const last = forecast.samples[forecast.samples.length - 1]
    if (this.controls.length > 1 || !choice || last.epoch < this.reach) return null
    if (decays(slot, propagator.forces) || isResonant(slot, propagator)) return null

    const burns = this.made.slice(-choice.burns.length)
    const effect = burns.reduce((sum, burn) => plus(sum, 1, burn.effect), NO_EFFECT)
    const partials = control.model.partialsAt(last.epoch)
    this.extrapolatedLimits += maximum(
      control.bounds,
      (bound) => Math.abs(dot(bound.gradientOf(partials, last)[0], effect)) / bound.limitAt(last),
    )
    const perigeeKm = slot.elements.semiMajorAxisKm * (1 - slot.elements.eccentricity)
    if (
      MODEL_ERROR_J2S * EARTH.j2 * (EARTH.radiusKm / perigeeKm) ** 2 * this.extrapolatedLimits >
      MODEL_MARGIN
    )
      return null
    const after = forecast.samples.filter(({ epoch }) => epoch > burns[burns.length - 1].epoch)
    return after.length < 3 ? null : after.map((orbit) => withEffect(orbit, effect, control))
  }

  /** Keeps what the first control's forecast says of the flight up to the next burn. */
  private record(until: number): void {
    const { samples } = this.decisions.get(this.controls[0])?.forecast ?? { samples: [] }
    const own =
      this.made.findLast(({ control }) => control === this.controls[0])?.epoch ?? -Infinity
    if (samples.length === 0 || samples[0].epoch < own) return
    const last = this.flown.at(-1)?.epoch ?? -Infinity
    for (const sample of samples)
      if (sample.epoch > last && sample.epoch < until) this.flown.push(sample)
  }

  private timesOf(control: Control): { free: number; since: Instant; backBy: number | null } {
    return this.times.get(control) as ReturnType<StationKeeper['timesOf']>
  }

  private decide(control: Control, known?: readonly MeanOrbit[]): Decision {
    const { sequence, end } = this
    const times = this.timesOf(control)
    let from = Math.max(times.free, sequence.coast.origin.epoch + CLEARANCE_S)
    const forecast = known
      ? forecastFrom(known, control.bounds, from, end)
      : this.forecast(control, sequence, from)
    const none = { forecast, burns: [], choice: null, key: null, isStale: false }
    const horizon = forecast.samples[forecast.samples.length - 1].epoch
    const { periodS } = control.meter
    if (forecast.exit === null) return none

    const { exit } = forecast
    const moved = [...sequence.history.moved.values()]
      .filter(
        ({ kind, epoch, id }) =>
          kind === control.kind &&
          epoch > sequence.coast.origin.epoch &&
          !sequence.maneuvers.some((each) => each.id === id),
      )
      .sort((a, b) => a.epoch - b.epoch)
      .at(0)
    let requested: number | undefined
    while (from < Math.min(end, horizon - periodS)) {
      const backBy =
        times.backBy !== null && times.backBy > from
          ? times.backBy
          : from + RETURN_SHARE * (end - from)
      const rules = this.rules(control, from)
      const lookahead = new Lookahead(control, forecast, {
        from,
        backBy,
        longestMps: rules.deltaVMpsIn(
          Math.min(rules.longestBurnS, control.longestBurnOrbits * periodS),
        ),
      })
      const choice = chooseBurns(lookahead, rules, end, requested)
      const first = choice.burns.at(0)?.opportunity.epoch
      if (first === undefined) {
        if (requested !== undefined) return none
        from = Math.max(choice.end, from + periodS)
      } else if (
        moved &&
        requested === undefined &&
        moved.epoch < Math.min(horizon - 2 * periodS, (first + choice.lastsUntil) / 2)
      ) {
        requested = moved.epoch
        from = requested - periodS / 2
      } else if (
        requested === undefined &&
        first > Math.max(exit, from) + 2 * periodS &&
        choice.isExceeded
      ) {
        // Nothing could be done before it left, so it returns as one that starts outside does.
        this.diagnosis ??= diagnose(lookahead, rules.options)
        from = first - periodS
      } else {
        if (choice.isExceeded) this.diagnosis ??= diagnose(lookahead, rules.options)
        times.backBy = lookahead.returnsAt
        const key = moved && requested !== undefined ? keyOf(moved) : null
        return { forecast, burns: choice.burns, choice, key, isStale: false }
      }
    }
    return none
  }

  private forecast(control: Control, sequence: ManeuverSequence, from: number): Forecast {
    const { end } = this
    this.extrapolatedLimits = 0
    const expected = this.othersAhead(control).map(([other, burn]) => {
      const [tangential, normal] = other.partsAt(burn.opportunity.point)
      return {
        epoch: epochOf(burn),
        deltaVRtnMps: scale([0, tangential, normal], burn.opportunity.sign * burn.deltaVMps),
      }
    })
    const flight = sequence.flightWith(control.kind === 'in-plane' ? expected : [])
    const isMadeUp =
      control !== this.controls[0] && decays(control.satellite.slot, sequence.propagator.forces)
    return forecastOf(control, isMadeUp ? withDragMadeUp(flight, sequence, control) : flight, {
      origin: sequence.coast.origin.epoch,
      from: from as Instant,
      end,
      reach: this.reach,
      since: this.timesOf(control).since,
      raanTurnedRad: this.placer.options.schedule.corrections.reduce(
        (sum, each) => sum + each.raanShiftRad,
        0,
      ),
    })
  }

  private othersAhead(control: Control): [Control, ChosenBurn][] {
    return [...this.decisions].flatMap(([other, { burns }]) =>
      other === control ? [] : burns.map((burn): [Control, ChosenBurn] => [other, burn]),
    )
  }

  private rules(control: Control, from: number): BurnRules {
    const { sequence, timetable } = this
    const { scenario, satellite } = this.placer.options
    const { thruster, history } = sequence
    const taken = [
      ...sequence.maneuvers.slice(-1).map(({ epoch, deltaVGcrfMps }) => ({
        epoch,
        durationS: thruster.durationS(norm(deltaVGcrfMps)),
      })),
      ...sequence.commitmentsAhead(),
      ...this.othersAhead(control).map(([, burn]) => ({
        epoch: epochOf(burn),
        durationS: thruster.durationS(burn.deltaVMps),
      })),
      // A burn that was cancelled is not put back at the same time.
      ...history.missed.map(({ epoch }) => ({ epoch, durationS: control.meter.periodS / 2 })),
    ]
    const { slot } = satellite
    const { constraints, environment } = scenario
    const spacecraft = scenario.spacecraftOf(slot.id)
    return new BurnRules({
      constraints,
      spacecraft,
      environment,
      isFinite: sequence.isFinite,
      slot,
      thruster,
      from,
      taken,
      timetable,
    })
  }
}

function epochOf({ opportunity }: ChosenBurn): Instant {
  return roundToMillisecond(opportunity.epoch as Instant)
}

function fire(
  sequence: ManeuverSequence,
  control: Control,
  burn: ChosenBurn,
  key: ManeuverKey,
): void {
  const { point, sign } = burn.opportunity
  const before = sequence.coast.stateAt(epochOf(burn))
  const [tangential, normal] = control.partsAt(point)
  // Normal thrust does no work. A normal impulse would add Δv² / 2v to the speed, unless it is taken off.
  const gained = sequence.isFinite
    ? 0
    : (sign * burn.deltaVMps * normal ** 2) / (2000 * norm(before.velocityKmps))
  const direction = add(
    scale(unit(before.velocityKmps), tangential - gained),
    scale(orbitNormal(before), normal),
  )
  const deltaVGcrfMps = scale(unit(direction), sign * burn.deltaVMps)
  sequence.add(key, sequence.trial({ epoch: before.epoch, before, deltaVGcrfMps }, 'rtn'))
}

/** The flight until it has sunk a little with no commitment ahead, and from there without drag. */
function withDragMadeUp(
  flight: Ephemeris,
  sequence: ManeuverSequence,
  { meter, satellite }: Control,
): Ephemeris {
  const lastCommitted = sequence.commitmentsAhead().at(-1)?.epoch ?? -Infinity
  let [rest, checked]: [(Ephemeris & { origin: OrbitState }) | null, number] = [
    null,
    sequence.coast.origin.epoch + meter.periodS,
  ]
  return {
    stateAt(epoch) {
      for (; !rest && checked < epoch; checked += 8 * meter.periodS) {
        const { semiMajorAxisKm } = meter.measure(flight, checked as Instant, {
          phaseRad: 0,
          raanRad: 0,
        })
        if (
          checked > lastCommitted &&
          semiMajorAxisKm < satellite.slot.elements.semiMajorAxisKm - SUNK_KM
        )
          rest = withoutDrag(sequence.propagator).coast(flight.stateAt(checked as Instant))
      }
      return (rest && epoch >= rest.origin.epoch ? rest : flight).stateAt(epoch)
    },
  }
}
