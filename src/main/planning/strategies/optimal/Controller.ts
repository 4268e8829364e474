import { EARTH } from '../../../astro/environment/earth'
import { maximum, total } from '../../../astro/math/statistics'
import { norm, scale } from '../../../astro/math/vector'
import { later, YEAR_S, type Instant } from '../../../astro/time/Instant'
import { keyOf, type ManeuverKey, type ManeuverTime } from '../../model/Maneuver'
import type { Timetable } from '../../scheduling/Timetable'
import { CLEARANCE_S, type BurnPlacer } from '../../targeting/BurnPlacer'
import { BurnRules, type BurnTime } from './BurnRules'
import { chooseBurns, type ChosenBurn } from './chooseBurns'
import { isRound, withEffect, type Control } from './Control'
import { diagnose, type Diagnosis } from './diagnosis'
import { forecastFrom, forecastOf, type Forecast } from './forecast'
import { dot, NO_EFFECT, plus } from './LinearModel'
import { PredictionHorizon, MODEL_MARGIN } from './PredictionHorizon'
import type { MeanOrbit } from './meanOrbit'
import { withDragMadeUp } from './withDragMadeUp'

/** A control's next burns, if it needs any. */
export interface NextBurns {
  readonly forecast: Forecast
  readonly burns: readonly ChosenBurn[]
  /** The control decides again from here. */
  readonly end: number
  readonly isExceeded: boolean
  /** Of a burn that the operator moved. */
  readonly key: ManeuverKey | null
}

/** A burn that the other control has decided on. */
export interface ExpectedBurn {
  readonly control: Control
  readonly burn: ChosenBurn
}

interface ControllerOptions {
  readonly from: number
  readonly timetable: Timetable | null
  /** All of the satellite's. */
  readonly controls: readonly Control[]
}

/** How far to look past a plan's end: as far again as it is long, within these. */
const BEYOND_END_S = { least: YEAR_S / 12, most: YEAR_S / 2 }
/** A satellite that starts outside its box is back within this part of what is left of the plan. */
const RETURN_SHARE = 1 / 4
/**
 * In a round orbit without drag or resonance, the linear model errs by under this many times the perturbations,
 * as parts of central gravity. The Sun and Moon reshape an eccentric orbit, and it errs there by far more.
 */
const MODEL_ERROR_FACTOR = 5
/** The sum of μ / d³ for the Moon and the Sun. */
const TIDAL_PER_S2 = 1.3e-13

/** Decides one control's burns, one cycle at a time. */
export class Controller {
  /** Of the first choice that could not hold the box. */
  diagnosis: Diagnosis | null = null
  private freeFrom: number
  private lastBurn: Instant
  /** When a satellite that is outside its box is to be back. */
  private returnsAt: number | null = null
  /** The rest of the flight as the linear model has it, while that is sure enough to save a forecast. */
  private extrapolated: readonly MeanOrbit[] | null = null
  /** How many limits the linear model has moved the flight by, since it was last propagated. */
  private extrapolatedLimits = 0
  private readonly end: Instant
  private readonly reach: Instant

  constructor(
    private readonly placer: BurnPlacer,
    readonly control: Control,
    private readonly options: ControllerOptions,
  ) {
    const { start, end } = placer.options.schedule
    this.freeFrom = options.from
    this.lastBurn = placer.sequence.coast.origin.epoch
    this.end = end
    this.reach = later(end, Math.max(BEYOND_END_S.least, Math.min(BEYOND_END_S.most, end - start)))
  }

  decide(expected: readonly ExpectedBurn[]): NextBurns {
    let from = Math.max(this.freeFrom, this.placer.sequence.coast.origin.epoch + CLEARANCE_S)
    for (;;) {
      const forecast = this.forecast(from, expected)
      const next = this.decideWithin(forecast, from, expected)
      if (next.burns.length > 0 || forecast.exit === null) return next
      // No burn could be made in all that time, as in a long blackout, so it looks on from the next free one.
      const free = this.rules(from, expected).nextFree(
        next.end,
        this.control.meter.periodS,
        this.end,
      )
      const horizon = forecast.samples[forecast.samples.length - 1].epoch
      if (free >= this.end || horizon < from + this.control.meter.periodS) return next
      from = Math.max(free, from + this.control.meter.periodS)
      this.extrapolated = null
    }
  }

  private decideWithin(
    forecast: Forecast,
    earliest: number,
    expected: readonly ExpectedBurn[],
  ): NextBurns {
    const { control, end } = this
    const { periodS } = control.meter
    const { exit, samples } = forecast
    const horizon = samples[samples.length - 1].epoch
    let from = earliest
    const moved = this.nextMoved()
    let requested: ManeuverTime | undefined

    while (exit !== null && from < Math.min(end, horizon - periodS)) {
      const rules = this.rules(from, expected)
      const backBy =
        this.returnsAt !== null && this.returnsAt > from
          ? this.returnsAt
          : from + RETURN_SHARE * (end - from)
      const longestMps = rules.deltaVMpsIn(
        Math.min(rules.longestBurnS, control.longestBurnOrbits * periodS),
      )
      const prediction = new PredictionHorizon(control, forecast, { from, backBy, longestMps })
      const choice = chooseBurns(prediction, rules, end, requested?.epoch)
      if (choice.isExceeded) this.diagnosis ??= diagnose(prediction, rules.options)

      const first = choice.burns.at(0)?.opportunity.epoch
      if (first === undefined) {
        if (requested) break
        from = Math.max(choice.end, from + periodS)
      } else if (
        !requested &&
        moved &&
        moved.epoch < Math.min(horizon - 2 * periodS, (first + choice.lastsUntil) / 2)
      ) {
        // The moved burn is nearer this one than the next, so it takes its place.
        requested = moved
        from = moved.epoch - periodS / 2
      } else if (!requested && choice.isExceeded && first > Math.max(exit, from) + 2 * periodS) {
        // Nothing could be done before it left, so it returns as one that starts outside does.
        from = first - periodS
      } else {
        this.returnsAt = prediction.returnsAt
        return { ...choice, forecast, key: requested ? keyOf(requested) : null }
      }
    }
    return { forecast, burns: [], end: requested ? end : from, isExceeded: false, key: null }
  }

  /** `completed` is the decision, if this was its last burn. */
  noteBurn(epoch: Instant, completed: NextBurns | null): void {
    this.lastBurn = epoch
    this.freeFrom = Math.max(epoch, completed?.end ?? epoch)
    this.extrapolated = completed && this.extrapolate(completed)
  }

  private forecast(from: number, expected: readonly ExpectedBurn[]): Forecast {
    const { control, end, reach } = this
    if (this.extrapolated) return forecastFrom(this.extrapolated, control.bounds, from, end)
    const { sequence, options } = this.placer
    const turns = expected
      .filter((each) => each.control.kind === 'out-of-plane')
      .map(({ control: other, burn: { opportunity, deltaVMps } }) => ({
        epoch: opportunity.epoch as Instant,
        deltaVRtnMps: scale([0, ...other.partsAt(opportunity.point)], opportunity.sign * deltaVMps),
      }))
    const flight = sequence.flightWith(turns)
    const [first] = this.options.controls
    const isMadeUp = control !== first && first.decays
    this.extrapolatedLimits = 0
    return forecastOf(control, isMadeUp ? withDragMadeUp(flight, sequence, control) : flight, {
      origin: sequence.coast.origin.epoch,
      from,
      end,
      reach,
      since: this.lastBurn,
      raanTurnedRad: total(options.schedule.corrections, ({ raanShiftRad }) => raanShiftRad),
    })
  }

  private extrapolate({ burns, forecast: { samples } }: NextBurns): MeanOrbit[] | null {
    const { control } = this
    const { slot } = control.satellite
    const last = samples[samples.length - 1]
    if (this.options.controls.length > 1 || last.epoch < this.reach) return null
    if (control.isResonant || control.decays || !isRound(control)) return null

    const effect = burns.reduce(
      (sum, { opportunity, deltaVMps }) => plus(sum, deltaVMps, opportunity.effect),
      NO_EFFECT,
    )
    const partials = control.model.partialsAt(last.epoch)
    this.extrapolatedLimits += maximum(
      control.bounds,
      (bound) => Math.abs(dot(bound.gradientOf(partials, last)[0], effect)) / bound.limitAt(last),
    )
    const axisKm = slot.elements.semiMajorAxisKm
    const oblateness = EARTH.j2 * (EARTH.radiusKm / axisKm) ** 2
    const tide = (TIDAL_PER_S2 * axisKm ** 3) / EARTH.muKm3PerS2
    const error = MODEL_ERROR_FACTOR * (oblateness + tide)
    const after = samples.filter(({ epoch }) => epoch > this.lastBurn)
    if (error * this.extrapolatedLimits > MODEL_MARGIN || after.length < 3) return null
    return after.map((orbit) => withEffect(orbit, effect, control))
  }

  private nextMoved(): ManeuverTime | undefined {
    const { history, coast, maneuvers } = this.placer.sequence
    return [...history.moved.values()]
      .filter(({ kind, epoch }) => kind === this.control.kind && epoch > coast.origin.epoch)
      .filter(({ id }) => !maneuvers.some((each) => each.id === id))
      .sort((a, b) => a.epoch - b.epoch)
      .at(0)
  }

  private rules(from: number, expected: readonly ExpectedBurn[]): BurnRules {
    const { sequence, options } = this.placer
    const { thruster, history, isFinite } = sequence
    const { slot } = options.satellite
    const { constraints, environment } = options.scenario
    const lasting = (epoch: number, deltaVMps: number): BurnTime => ({
      epoch,
      durationS: thruster.durationS(deltaVMps),
    })
    const planned = [
      ...sequence.maneuvers
        .slice(-1)
        .map(({ epoch, deltaVGcrfMps }) => lasting(epoch, norm(deltaVGcrfMps))),
      ...expected.map(({ burn }) => lasting(burn.opportunity.epoch, burn.deltaVMps)),
    ]
    const logged = [
      ...sequence.commitmentsAhead(),
      // A burn that was cancelled is not put back at the same time.
      ...history.missed.map(({ epoch }) => ({ epoch, durationS: this.control.meter.periodS / 2 })),
    ]
    const spacecraft = options.scenario.spacecraftOf(slot.id)
    const { timetable } = this.options
    return new BurnRules({
      constraints,
      spacecraft,
      environment,
      isFinite,
      slot,
      thruster,
      from,
      planned,
      logged,
      timetable,
    })
  }
}
