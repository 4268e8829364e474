import { maximum } from '../../../astro/math/statistics'
import { sizeOf, usage, type Bound } from './bounds'
import { driftGradientOf, effectOf, type Control } from './Control'
import { GRAZING, USABLE, type Forecast } from './forecast'
import { dot, NO_EFFECT, times, type Effect, type Gradient } from './LinearModel'
import { meanOrbitAt, type MeanOrbit } from './meanOrbit'
import type { Check, Column, Program } from './solveProgram'

/**
 * Stages double in length back from the exit, starting at a part of the time to it. After the exit each is a
 * part of the time so far. A weak thruster has to burn through several, so its stages are even.
 */
const STAGES = { beforeExit: 1 / 16, afterExit: 1 / 8, even: 1 / 16 }
/** A thruster is weak if a typical Δv takes more burns than this. */
const WEAK_BURNS = 2
/** The margin for the linear model's error, as a part of a limit. It grows from nothing at the exit. */
export const MODEL_MARGIN = 0.04
/** A stage spent one limit outside costs this many times the Δv that moves a satellite so far in `HASTY_ORBITS`. */
const EXCESS_PRICE = 30
const HASTY_ORBITS = 16
/** In typical burns. */
const UNAVOIDABLE_PRICE = 0.5
/** Of the thermosphere, roughly. */
const SCALE_HEIGHT_KM = 60
/** The quickest return to the box, in revolutions. */
const MIN_RETURN_ORBITS = 4
/** In limits. With none, each small error on the way back would call for another burn. */
const RETURN_SLACK = 0.05

export interface PredictionHorizonOptions {
  /** New burns are possible from here. */
  readonly from: number
  /** A satellite that starts outside is to be back by then, at the latest. */
  readonly backBy: number
  /** The most that one burn can give. */
  readonly longestMps: number
}

/** One step of the receding horizon: a forecast, cut into stages and turned into the checks of a program. */
export class PredictionHorizon implements Program {
  readonly checks: readonly Check[]
  /** When each stage ends. One ends at the exit, so that a burn can be left until then. */
  readonly ends: readonly number[]
  readonly unitMps: number
  readonly excessPriceMps: number
  /** For the linear model's error, as a part of a limit. */
  private readonly margin: number
  /** Burns at the horizon that stop the drift. They are never made, but charge a plan for the state that it leaves. */
  readonly terminalBurns: readonly Column[]
  /** When it is back in the box, if it starts outside. */
  readonly returnsAt: number | null
  private readonly horizon: number
  private readonly exit: number
  /** For each bound, how many limits it starts outside by. */
  private readonly excesses: readonly number[]
  private readonly corners = new Map<number, Check[]>()

  constructor(
    readonly control: Control,
    readonly forecast: Forecast,
    readonly options: PredictionHorizonOptions,
  ) {
    const { samples } = forecast
    const { bounds, meter } = control
    const { from } = options
    const last = samples[samples.length - 1]
    this.horizon = last.epoch
    this.exit = Math.max(from, forecast.exit ?? from)
    const typicalS = (this.horizon - from) / 10
    const [unitMps, hastyMps] = [typicalS, Math.min(typicalS, HASTY_ORBITS * meter.periodS)].map(
      (withinS) => maximum(bounds, (bound) => this.movingMps(bound, withinS)),
    )
    this.unitMps = unitMps
    this.excessPriceMps = EXCESS_PRICE * hastyMps
    // The forecast sinks into denser air than the satellite that is kept will meet.
    const sunkKm = control.decays ? samples[0].semiMajorAxisKm - last.semiMajorAxisKm : 0
    this.margin = MODEL_MARGIN + Math.max(0, sunkKm) / SCALE_HEIGHT_KM
    this.ends = stageEnds(
      from,
      this.exit,
      this.horizon,
      meter.periodS,
      this.unitMps > WEAK_BURNS * options.longestMps,
    )

    const [start, here, ahead] = [0, 1, 2].map((turns) =>
      meanOrbitAt(samples, from + turns * meter.periodS),
    )
    this.excesses = bounds.map((bound) => {
      const excess = Math.max(0, usage(bound, start) - USABLE, usage(bound, here) - USABLE)
      return bound.drifts || !bound.limit ? excess + Math.min(excess / 2, RETURN_SLACK) : 0
    })
    // It comes back no faster than it left, since haste would cost many times more.
    const returnS = maximum([...bounds.entries()], ([at, bound]) => {
      const leaving = Math.max(0, usage(bound, ahead) - usage(bound, here))
      return this.excesses[at] > 0 ? (this.excesses[at] * meter.periodS) / leaving : -Infinity
    })
    this.returnsAt =
      returnS < 0
        ? null
        : Math.max(
            from + MIN_RETURN_ORBITS * meter.periodS,
            Math.min(options.backBy, from + returnS),
          )

    const terminal = this.terminalCheck()
    this.checks = [
      ...samples.filter(({ epoch }) => epoch > from).flatMap((orbit) => this.checksOf(orbit)),
      ...terminal.checks,
    ]
    this.terminalBurns = terminal.columns
  }

  get stages(): number {
    return this.ends.length
  }

  /** For a box that is left anyway. At the usual price, burns would fight each other to trim the excess a little. */
  withMildPrice(): Program {
    const { checks, stages, unitMps } = this
    return {
      checks,
      stages,
      unitMps,
      excessPriceMps: UNAVOIDABLE_PRICE * unitMps,
      checksAt: (epoch) => this.checksAt(epoch),
    }
  }

  checksAt(epoch: number): readonly Check[] {
    const known =
      this.corners.get(epoch) ?? this.checksOf(meanOrbitAt(this.forecast.samples, epoch))
    this.corners.set(epoch, known)
    return known
  }

  private checksOf(orbit: MeanOrbit): Check[] {
    const { epoch } = orbit
    const { from } = this.options
    const partials = this.control.model.partialsAt(epoch)
    const lead = Math.max(0, Math.min(1, (8 * (epoch - this.exit)) / (this.horizon - from)))
    const left =
      this.returnsAt === null
        ? 0
        : Math.max(
            0,
            Math.min(
              1,
              (this.returnsAt - epoch) / (this.returnsAt - from - this.control.meter.periodS),
            ),
          )
    const usable = epoch < this.exit ? GRAZING : USABLE
    const found = this.ends.findIndex((end) => end >= epoch)
    const stage = found === -1 ? this.ends.length - 1 : found
    return this.control.bounds.map((bound, at) => {
      const limit =
        bound.limitAt(orbit) * (usable - this.margin * lead * (1 - left) + left * this.excesses[at])
      return {
        epoch,
        stage,
        ...inLimits(bound.deviationOf(orbit), bound.gradientOf(partials, orbit), limit),
      }
    })
  }

  /** The Δv that moves a bound by its limit within a time. */
  private movingMps(bound: Bound, withinS: number): number {
    const orbit = meanOrbitAt(this.forecast.samples, this.options.from)
    const partials = this.control.model.partialsAt(orbit.epoch + withinS)
    const gradient = bound.gradientOf(partials, orbit)
    const response = maximum([0, Math.PI / 2], (angleRad) => {
      const effect = effectOf(this.control, { orbit, angleRad, efficiency: 1 })
      return sizeOf([dot(gradient[0], effect), dot(gradient[1], effect), dot(gradient[2], effect)])
    })
    return bound.limit || bound === this.control.sustained ? bound.limitAt(orbit) / response : 0
  }

  /**
   * The terminal constraint: at its final drift rate, the satellite would move under one limit in another horizon.
   * That rate is from a parabola through the later half of the forecast.
   */
  private terminalCheck(): { checks: Check[]; columns: Column[] } {
    const { control, horizon } = this
    const { sustained: bound, model } = control
    if (!bound) return { checks: [], columns: [] }
    const { samples } = this.forecast
    const spanS = horizon - samples[0].epoch
    const orbits = [2, 1, 0].map((back) => meanOrbitAt(samples, horizon - (back * spanS) / 4))
    const [first, middle, last] = orbits.map((orbit) => bound.deviationOf(orbit)[0])
    const rate = (2 * (first - 4 * middle + 3 * last)) / spanS
    const orbit = orbits[2]
    const gradient = driftGradientOf(model, bound, orbit)
    const check = inLimits(
      [rate, 0, 0],
      [gradient, NO_EFFECT, NO_EFFECT],
      bound.limitAt(orbit) / spanS,
    )
    const epoch = horizon + 2
    const angleRad =
      control.kind === 'in-plane' ? Math.atan2(orbit.eccentricityY, orbit.eccentricityX) : 0
    const effect = effectOf(control, { orbit, angleRad, efficiency: 1 })
    return {
      checks: [{ ...check, epoch, stage: this.ends.length - 1 }],
      columns: [1, -1].map((sign) => ({
        epoch,
        effect: times(sign, effect),
        cost: 1,
        maxMps: Infinity,
      })),
    }
  }
}

/** In units of the limit, and with `offset` added to the flight. */
export function inLimits(
  deviation: Check['deviation'],
  gradient: Check['gradient'],
  limit: number,
  offset: Effect = NO_EFFECT,
): Pick<Check, 'deviation' | 'gradient'> {
  const value = (at: number): number => (deviation[at] + dot(gradient[at], offset)) / limit
  const slope = (at: number): Gradient =>
    gradient[at] === NO_EFFECT ? NO_EFFECT : times(1 / limit, gradient[at])
  return { deviation: [value(0), value(1), value(2)], gradient: [slope(0), slope(1), slope(2)] }
}

function stageEnds(
  from: number,
  exit: number,
  horizon: number,
  periodS: number,
  isEven: boolean,
): number[] {
  const firstS = Math.max(
    periodS,
    isEven ? STAGES.even * (horizon - from) : STAGES.beforeExit * (exit - from),
  )
  const ends = [exit > from ? Math.max(exit, from + periodS) : from + firstS]
  for (let stepS = firstS; ends[0] - stepS >= from + periodS; stepS *= isEven ? 1 : 2)
    ends.unshift(ends[0] - stepS)
  if (ends[0] > from + 2 * firstS) ends.unshift(from + firstS)
  for (let end = ends[ends.length - 1]; end < horizon; ends.push(end))
    end = Math.min(horizon, end + Math.max(firstS, isEven ? 0 : STAGES.afterExit * (end - from)))
  return ends
}
