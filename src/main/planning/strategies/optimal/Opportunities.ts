import { TURN_RAD, wrapPositive } from '../../../astro/math/angles'
import { toMeanAnomaly } from '../../../astro/orbits/elements'
import { effectOf, efficiencyOver, hasTwoSides, isRound, type Control } from './Control'
import type { BurnRules } from './BurnRules'
import { type BurnPoint, times } from './LinearModel'
import type { PredictionHorizon } from './PredictionHorizon'
import { meanOrbitAt, type MeanOrbit } from './meanOrbit'
import type { Column } from './solveProgram'

/** A time at which a burn of one sign may be made. */
export interface Opportunity extends Column {
  readonly point: BurnPoint
  readonly sign: number
}

/** Places round the orbit. Between two of them the program interpolates, and the burns are then merged. */
const ANGLES = 8
/** A tangential burn that takes the eccentricity vector straight back to the slot's counts as this much cheaper. */
const STEERING_DISCOUNT = 0.02
/** How far back a stage is searched for a free time: a weekend, in a low orbit. */
const SEARCHED_ORBITS = 64

/** Finds when a forecast flight passes each place in its orbit, and how long a burn the rules allow there. */
export class Opportunities {
  private readonly periodS: number

  private readonly control: Control
  private readonly samples: readonly MeanOrbit[]

  constructor(
    private readonly prediction: PredictionHorizon,
    private readonly rules: BurnRules,
  ) {
    this.control = prediction.control
    this.samples = prediction.forecast.samples
    this.periodS = this.control.meter.periodS
  }

  byStage(): Opportunity[][] {
    const { ends, options } = this.prediction
    return ends.map((end, stage) => this.within(stage === 0 ? options.from : ends[stage - 1], end))
  }

  /** The last free pass of each place in a stage. Each stands for the free passes before it too, and has their capacity. */
  private within(start: number, end: number): Opportunity[] {
    const { control, periodS } = this
    const revolutions = Math.max(1, Math.floor((end - start) / periodS + 1e-6))
    const from = Math.max(start, end - SEARCHED_ORBITS * periodS)
    const orbit = meanOrbitAt(this.samples, end)
    const lastPassOf = (angleRad: number): Opportunity | undefined =>
      this.passesOf(angleRad, 1, from, end).next().value ?? undefined
    const capacityMps = ({ epoch, maxMps }: Opportunity): number => {
      const passes = Math.min(revolutions, Math.ceil((epoch - start) / periodS))
      return maxMps * this.rules.freePasses(epoch, periodS, passes)
    }
    const around = (firstRad: number): number[] =>
      Array.from({ length: ANGLES }, (_, step) => firstRad + (TURN_RAD * step) / ANGLES)

    if (control.choosesAngle) {
      const shared = { maxMps: 2 * revolutions * this.rules.deltaVMpsIn(this.longestS) }
      return around(0)
        .flatMap((angleRad) => lastPassOf(angleRad) ?? [])
        .flatMap((each) => [each, this.reversed(each)])
        .map((each) => ({ ...each, shared, maxMps: capacityMps(each) }))
    }
    return [1, -1].flatMap((sign) => {
      const bestFirst = around(this.bestAngleRad(orbit, sign)).sort(
        (a, b) => this.priceOf(orbit, a, sign) - this.priceOf(orbit, b, sign),
      )
      // A place near the shadow leaves only a short burn, so one with room for the longest is preferred.
      let best: Opportunity | undefined
      for (const angleRad of bestFirst) {
        const pass = lastPassOf(angleRad)
        if (pass && pass.maxMps > 1.2 * (best?.maxMps ?? 0)) best = pass
        if (
          best &&
          best.maxMps >= 0.8 * this.rules.deltaVMpsIn(Math.min(this.longestS, periodS / 4))
        )
          break
      }
      if (!best) return []
      return { ...(sign > 0 ? best : this.reversed(best)), maxMps: capacityMps(best) }
    })
  }

  /** The passes back from `to` that do the same as one at a place: on either side of the orbit, or one long burn. */
  *passesLike(
    angleRad: number,
    sign: number,
    to: number,
    deltaVMps: number,
  ): Generator<Opportunity, void> {
    const { from } = this.prediction.options
    const unbroken = this.unbroken(sign, to, deltaVMps)
    if (unbroken) {
      yield unbroken
      return
    }

    const sides = [this.passesOf(angleRad, sign, from, to, deltaVMps)]
    if (hasTwoSides(this.control))
      sides.push(this.passesOf(angleRad + Math.PI, -sign, from, to, deltaVMps))
    const heads = sides.map((side) => side.next().value)
    for (;;) {
      const side = (heads[1]?.epoch ?? -Infinity) > (heads[0]?.epoch ?? -Infinity) ? 1 : 0
      const pass = heads[side]
      if (!pass) return
      yield pass
      heads[side] = sides[side].next().value
    }
  }

  /** Tangential thrust does the same all round a circular orbit, so it goes on from pass to pass if the rules allow. */
  private unbroken(sign: number, to: number, deltaVMps: number): Opportunity | null {
    const { control, rules } = this
    const durationS = Math.min(
      rules.durationS(deltaVMps),
      to - this.prediction.options.from - rules.gapS,
    )
    if (control.choosesAngle || !isRound(control) || !rules.isFinite || durationS <= this.longestS)
      return null
    const orbit = meanOrbitAt(this.samples, to - durationS / 2)
    const angleRad = control.meter.slotPhaseRad(orbit.epoch) + orbit.aheadRad
    const roomS = rules.roomS(orbit, angleRad, Math.min(rules.longestBurnS, 2 * durationS))
    return roomS < durationS ? null : this.at(orbit, angleRad, sign, roomS, deltaVMps)
  }

  /** The free passes of one place, from `to` back to `from`. `deltaVMps` is the expected size, which sets the arc. */
  private *passesOf(
    angleRad: number,
    sign: number,
    from: number,
    to: number,
    deltaVMps = 0,
  ): Generator<Opportunity, void> {
    const { periodS } = this
    for (
      let epoch = this.lastPassBefore(angleRad, to);
      epoch > from;
      epoch = this.lastPassBefore(angleRad, epoch - periodS / 2)
    ) {
      const orbit = meanOrbitAt(this.samples, epoch)
      const roomS = this.rules.roomS(orbit, angleRad, this.longestS)
      if (roomS > 0) yield this.at(orbit, angleRad, sign, roomS, deltaVMps)
    }
  }

  /** Both ways at a time that the operator chose, whatever the rules say of it. */
  requested(epoch: number, deltaVMps = 0): Opportunity[] {
    const orbit = meanOrbitAt(this.samples, epoch)
    const { eccentricityX: x, eccentricityY: y } = orbit
    const phaseRad = this.control.meter.slotPhaseRad(epoch) + orbit.aheadRad
    const angleRad = phaseRad + 2 * (x * Math.sin(phaseRad) - y * Math.cos(phaseRad))
    return [1, -1].map((sign) => this.at(orbit, angleRad, sign, this.longestS, deltaVMps))
  }

  private get longestS(): number {
    return Math.min(this.rules.longestBurnS, this.control.longestBurnOrbits * this.periodS)
  }

  private at(
    orbit: MeanOrbit,
    angleRad: number,
    sign: number,
    roomS: number,
    deltaVMps: number,
  ): Opportunity {
    const { rules } = this
    const arcS = rules.isFinite ? Math.min(roomS, rules.durationS(deltaVMps)) : 0
    const point = { orbit, angleRad, efficiency: efficiencyOver(arcS, this.periodS) }
    return {
      epoch: orbit.epoch,
      point,
      sign,
      effect: times(sign, effectOf(this.control, point)),
      cost: this.costOf(orbit, angleRad, sign),
      maxMps: rules.deltaVMpsIn(roomS),
    }
  }

  private reversed(each: Opportunity): Opportunity {
    const { point, sign, effect } = each
    return {
      ...each,
      sign: -sign,
      effect: times(-1, effect),
      cost: this.costOf(point.orbit, point.angleRad, -sign),
    }
  }

  /** A tangential burn moves the eccentricity vector towards its own place, so this costs nothing to steer. */
  private costOf(orbit: MeanOrbit, angleRad: number, sign: number): number {
    if (this.control.kind !== 'in-plane') return 1
    return 1 - STEERING_DISCOUNT * sign * Math.cos(angleRad - this.restoringAngleRad(orbit))
  }

  /** The cost of a given change of period, which on an eccentric orbit is least at perigee. */
  private priceOf(orbit: MeanOrbit, angleRad: number, sign: number): number {
    const speed =
      1 + orbit.eccentricityX * Math.cos(angleRad) + orbit.eccentricityY * Math.sin(angleRad)
    return this.costOf(orbit, angleRad, sign) / speed
  }

  private bestAngleRad(orbit: MeanOrbit, sign: number): number {
    const restoringRad = this.restoringAngleRad(orbit)
    const pull = sign * STEERING_DISCOUNT
    return Math.atan2(
      orbit.eccentricityY + pull * Math.sin(restoringRad),
      orbit.eccentricityX + pull * Math.cos(restoringRad),
    )
  }

  private restoringAngleRad({ eccentricityX, eccentricityY }: MeanOrbit): number {
    const { elements, longitudeRad } = this.control.satellite.slot
    const wanted = longitudeRad === null ? elements.eccentricity : 0
    const perigeeRad = elements.argumentOfPerigeeRad
    return Math.atan2(
      wanted * Math.sin(perigeeRad) - eccentricityY,
      wanted * Math.cos(perigeeRad) - eccentricityX,
    )
  }

  private lastPassBefore(angleRad: number, epoch: number): number {
    const { eccentricityX: x, eccentricityY: y, aheadRad } = meanOrbitAt(this.samples, epoch)
    const perigeeRad = Math.atan2(y, x)
    const passRad = perigeeRad + toMeanAnomaly(angleRad - perigeeRad, Math.hypot(x, y))
    const pastRad = wrapPositive(this.control.meter.slotPhaseRad(epoch) + aheadRad - passRad)
    return epoch - (this.periodS * pastRad) / TURN_RAD
  }
}
