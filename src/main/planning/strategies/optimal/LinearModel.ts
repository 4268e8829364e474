import { EARTH } from '../../../astro/environment/earth'
import { secularRatesOf, type SecularRates } from '../../../astro/orbits/secularRates'
import type { Slot } from '../../slots/Slot'
import type { MeanOrbit } from './meanOrbit'

/**
 * What burns have added to the mean orbit, referred back to the model's epoch so that effects simply
 * add: M + ω and Ω with their rates, then the inclination vector and the eccentricity vector.
 */
export type Effect = readonly number[]
/** A linear function of an `Effect`, as its coefficients. */
export type Gradient = readonly number[]

export const NO_EFFECT: Effect = [0, 0, 0, 0, 0, 0, 0, 0]

export function dot(gradient: Gradient, effect: Effect): number {
  let sum = 0
  for (let at = 0; at < gradient.length; at++) sum += gradient[at] * effect[at]
  return sum
}

export function plus(sum: readonly number[], weight: number, term: readonly number[]): number[] {
  return sum.map((value, at) => value + weight * term[at])
}

export function times(factor: number, values: readonly number[]): number[] {
  return values.map((value) => factor * value)
}

/** How each mean element at one time depends on an `Effect`. */
export type Partials = Record<
  | 'ahead'
  | 'aheadRate'
  | 'raan'
  | 'raanRate'
  | 'inclinationX'
  | 'inclinationY'
  | 'eccentricityX'
  | 'eccentricityY',
  Gradient
>

/** Where a burn is made: its argument of latitude, and the part of its turning effect that its arc leaves. */
export interface BurnPoint {
  readonly orbit: MeanOrbit
  readonly angleRad: number
  readonly efficiency: number
}

/** Gauss's equations for small impulses, and the J2 rates that a, e and i then give to Ω and M + ω. */
export class LinearModel {
  private readonly rates: SecularRates
  /** The rates' derivatives by a, e and i. */
  private readonly perKm: SecularRates
  private readonly perEccentricity: SecularRates
  private readonly perRad: SecularRates

  constructor(private readonly slot: Slot) {
    const { elements, isEquatorial } = slot
    // An equatorial slot counts its angles from the x axis, and so adds the node's turning to them.
    const nodeShare = isEquatorial ? Math.sign(Math.cos(elements.inclinationRad)) : 0
    const ratesWith = (change: Partial<Slot['elements']>): SecularRates => {
      const { raanRateRadPerS, perigeeRateRadPerS, phaseRateRadPerS } = secularRatesOf({
        ...elements,
        ...change,
      })
      return {
        raanRateRadPerS: isEquatorial ? nodeShare * raanRateRadPerS : raanRateRadPerS,
        perigeeRateRadPerS: perigeeRateRadPerS + nodeShare * raanRateRadPerS,
        phaseRateRadPerS: phaseRateRadPerS + nodeShare * raanRateRadPerS,
      }
    }
    const derivative = (name: keyof Slot['elements'], step: number): SecularRates => {
      const [up, down] = [step, -step].map((by) => ratesWith({ [name]: elements[name] + by }))
      const slope = (rate: keyof SecularRates): number => (up[rate] - down[rate]) / (2 * step)
      return {
        raanRateRadPerS: isEquatorial ? 0 : slope('raanRateRadPerS'),
        perigeeRateRadPerS: slope('perigeeRateRadPerS'),
        phaseRateRadPerS: slope('phaseRateRadPerS'),
      }
    }
    this.rates = ratesWith({})
    this.perKm = derivative('semiMajorAxisKm', 0.1)
    this.perEccentricity = derivative('eccentricity', 1e-4)
    this.perRad = derivative('inclinationRad', 1e-4)
  }

  get phaseRatePerKm(): number {
    return this.perKm.phaseRateRadPerS
  }

  /** How far Ω moves for each radian that a change of height moves the satellite along its orbit. */
  get raanPerAhead(): number {
    return this.perKm.raanRateRadPerS / this.perKm.phaseRateRadPerS
  }

  partialsAt(epoch: number): Partials {
    const elapsedS = epoch - this.slot.epoch
    const [nodeRad, perigeeRad] = this.turnedBy(epoch)
    const [c, s] = [Math.cos(nodeRad), Math.sin(nodeRad)]
    const [cosine, sine] = [Math.cos(perigeeRad), Math.sin(perigeeRad)]
    return {
      ahead: [1, elapsedS, 0, 0, 0, 0, 0, 0],
      aheadRate: [0, 1, 0, 0, 0, 0, 0, 0],
      raan: [0, 0, 1, elapsedS, 0, 0, 0, 0],
      raanRate: [0, 0, 0, 1, 0, 0, 0, 0],
      inclinationX: [0, 0, 0, 0, c, -s, 0, 0],
      inclinationY: [0, 0, 0, 0, s, c, 0, 0],
      eccentricityX: [0, 0, 0, 0, 0, 0, cosine, -sine],
      eccentricityY: [0, 0, 0, 0, 0, 0, sine, cosine],
    }
  }

  /** Of 1 m/s along the velocity: δa = 2 a² v Δv / μ, and δe = 2 (e + r̂) Δv / v. */
  tangential({ orbit, angleRad, efficiency }: BurnPoint): Effect {
    const { eccentricityX: x, eccentricityY: y, epoch } = orbit
    const axisKm = this.slot.elements.semiMajorAxisKm
    const speedKmps = Math.sqrt(
      EARTH.muKm3PerS2 * (2 / this.radiusKm(orbit, angleRad) - 1 / axisKm),
    )
    const riseKm = (2e-3 * axisKm ** 2 * speedKmps) / EARTH.muKm3PerS2
    const dx = (2e-3 * (x + efficiency * Math.cos(angleRad))) / speedKmps
    const dy = (2e-3 * (y + efficiency * Math.sin(angleRad))) / speedKmps
    const growth = (x * dx + y * dy) / Math.hypot(x, y) || 0
    const rateOf = (name: keyof SecularRates): number =>
      riseKm * this.perKm[name] + growth * this.perEccentricity[name]
    return this.referredBack(epoch, [
      0,
      rateOf('phaseRateRadPerS'),
      0,
      rateOf('raanRateRadPerS'),
      0,
      0,
      dx,
      dy,
    ])
  }

  /** Of 1 m/s along the orbit's normal: δi = r Δv cos u / h, and sin i δΩ = r Δv sin u / h. */
  normal({ orbit, angleRad, efficiency }: BurnPoint): Effect {
    const { semiMajorAxisKm, eccentricity, inclinationRad } = this.slot.elements
    const momentumKm2PerS = Math.sqrt(EARTH.muKm3PerS2 * semiMajorAxisKm * (1 - eccentricity ** 2))
    const turnRad = (1e-3 * efficiency * this.radiusKm(orbit, angleRad)) / momentumKm2PerS
    const [xRad, yRad] = [turnRad * Math.cos(angleRad), turnRad * Math.sin(angleRad)]
    if (this.slot.isEquatorial)
      return this.referredBack(orbit.epoch, [0, 0, 0, 0, xRad, yRad, 0, 0])
    const raanRad = yRad / Math.sin(inclinationRad)
    // The node moves, and with it the point that M + ω and the eccentricity vector are counted from.
    const backRad = raanRad * Math.cos(inclinationRad)
    return this.referredBack(orbit.epoch, [
      -backRad,
      xRad * this.perRad.phaseRateRadPerS,
      raanRad,
      xRad * this.perRad.raanRateRadPerS,
      xRad,
      0,
      backRad * orbit.eccentricityY,
      -backRad * orbit.eccentricityX,
    ])
  }

  private radiusKm({ eccentricityX: x, eccentricityY: y }: MeanOrbit, angleRad: number): number {
    const semiLatusRectumKm = this.slot.elements.semiMajorAxisKm * (1 - x * x - y * y)
    return semiLatusRectumKm / (1 + x * Math.cos(angleRad) + y * Math.sin(angleRad))
  }

  /** The angles through which J2 has turned the inclination vector and the eccentricity vector. */
  private turnedBy(epoch: number): [nodeRad: number, perigeeRad: number] {
    const elapsedS = epoch - this.slot.epoch
    const { raanRateRadPerS, perigeeRateRadPerS } = this.rates
    return [this.slot.isEquatorial ? raanRateRadPerS * elapsedS : 0, perigeeRateRadPerS * elapsedS]
  }

  private referredBack(epoch: number, change: Effect): Effect {
    const [aheadRad, aheadRate, raanRad, raanRate, inclinationX, inclinationY, x, y] = change
    const elapsedS = epoch - this.slot.epoch
    const [nodeRad, perigeeRad] = this.turnedBy(epoch)
    const turnedBack = (first: number, second: number, rad: number): number[] => [
      first * Math.cos(rad) + second * Math.sin(rad),
      second * Math.cos(rad) - first * Math.sin(rad),
    ]
    return [
      aheadRad - aheadRate * elapsedS,
      aheadRate,
      raanRad - raanRate * elapsedS,
      raanRate,
      ...turnedBack(inclinationX, inclinationY, nodeRad),
      ...turnedBack(x, y, perigeeRad),
    ]
  }
}
