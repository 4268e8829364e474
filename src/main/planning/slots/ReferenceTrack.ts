import { EARTH } from '../../astro/environment/earth'
import { radians, TURN_RAD, unwrap, wrapSigned } from '../../astro/math/angles'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Coast, Ephemeris } from '../../astro/propagation/Ephemeris'
import type { Propagator } from '../../astro/propagation/Propagator'
import { reentryDuring } from '../../astro/propagation/ReentryError'
import { DAY_S, later, type Instant } from '../../astro/time/Instant'
import { coordinatesOf, type LatticeCoordinates } from './coordinates'
import { nodesOf } from './nodes'
import type { Slot } from './Slot'
import type { TrackGrid } from './TrackGrid'
import { decays, withoutDrag } from './withoutDrag'

/** A northward crossing of the equator, measured against the reference track. */
export interface Crossing {
  readonly epoch: Instant
  /** Counted from the first crossing of the plan. */
  readonly revolution: number
  /** In longitude, positive eastward. */
  readonly deviationRad: number
  /** M + ω at the crossing. The true argument of latitude is zero there, but this is uniform in time. */
  readonly phaseRad: number
}

/** Where a satellite is against its reference track. */
export interface TrackOffset {
  /** How far it runs behind a satellite of constant period. */
  readonly lagS: number
  readonly deviationRad: number
}

/** Long enough to average the drift over every periodic term that matters. */
export const DRIFT_SPAN_DAYS = 365

/** A search this many orbits long meets every argument of latitude, even if the period has changed. */
export const PASS_SEARCH_ORBITS = 1.2

/** In this many orbits a lag changes by under half a period, unless the period is 6% off. */
const STRIDE_ORBITS = 8

/** The ground track that a satellite would retrace for ever if its repeat cycle were exact. */
export class ReferenceTrack {
  readonly nodalPeriodS: number
  readonly first: Crossing
  /** Eq. 7 of the paper: the eastward deviation after one repeat cycle with no burn or drag, over its duration. */
  readonly driftRadPerS: number

  /** How far west a second of lag puts the track. */
  readonly westwardRadPerS: number

  /** Whether drag lowers the orbit. */
  readonly decays: boolean

  private readonly firstRaanRad: number
  /** How far west each crossing of the reference lies from the one before. */
  private readonly spacingRad: number
  /** Under drag, the lags along each coast that has been followed, `STRIDE_ORBITS` apart. */
  private readonly lagsAlong = new WeakMap<Coast, number[]>()

  constructor(
    readonly initial: OrbitState,
    phaseRateRadPerS: number,
    readonly slot: Slot,
    readonly propagator: Propagator,
  ) {
    // With no cycle given, the reference is the track of the slot's own rates.
    const dayRadPerS =
      EARTH.rotationRadPerS -
      radians(slot.isEquatorial ? 0 : (slot.rates?.raanDegPerDay ?? 0)) / DAY_S
    const repeat = slot.repeat ?? {
      revolutions: 1,
      siderealDays: dayRadPerS / phaseRateRadPerS,
    }
    this.decays = decays(slot, propagator.forces)
    this.nodalPeriodS = TURN_RAD / phaseRateRadPerS
    this.spacingRad = (TURN_RAD * repeat.siderealDays) / repeat.revolutions
    this.westwardRadPerS = this.spacingRad / this.nodalPeriodS

    const conservative = withoutDrag(propagator).coast(initial)
    const endless = Infinity as Instant
    const nodes = this.nodes(conservative, initial.epoch, endless)
    const nextNode = (): OrbitState => nodes.next().value as OrbitState
    const node = nextNode()
    const { raanRad, phaseRad } = this.coordinatesOf(node)
    this.firstRaanRad = raanRad
    this.first = {
      epoch: node.epoch,
      revolution: 0,
      deviationRad: 0,
      phaseRad: wrapSigned(phaseRad),
    }

    let last = this.first
    while (last.revolution < repeat.revolutions) last = this.measure(nextNode(), last)
    this.driftRadPerS = last.deviationRad / (last.epoch - node.epoch)
    // The deviation is zero at the epoch, a little before the first crossing.
    this.first = { ...this.first, deviationRad: this.driftRadPerS * (node.epoch - initial.epoch) }
  }

  /**
   * The mean drift until the track reaches the edge of its box. Eq. 7 uses one repeat cycle, but a
   * turning perigee or the Moon adds terms of longer period, which no trim corrects before the first burn.
   * So does drag, which is followed up to any re-entry, unless there is no track box: a satellite that is
   * held in its slot then drifts as it would without drag.
   */
  driftToEdge(maxDays: number): number {
    const { initial } = this
    const { box, repeat } = this.slot
    if (this.decays && !box.trackDeg) return this.driftRadPerS
    const end = later(
      initial.epoch,
      Math.min(maxDays, box.trackDeg ? Infinity : DRIFT_SPAN_DAYS) * DAY_S,
    )
    let crossing = this.first
    reentryDuring(() => {
      for (const node of this.nodes(this.propagator.coast(initial), initial.epoch, end)) {
        crossing = this.measure(node, crossing)
        if (Math.abs(crossing.deviationRad) >= radians(box.trackDeg ?? Infinity)) break
      }
    })
    const isWithinCycle = crossing.revolution < (repeat?.revolutions ?? 1) && !this.decays
    return isWithinCycle
      ? this.driftRadPerS
      : crossing.deviationRad / (crossing.epoch - initial.epoch)
  }

  get grid(): TrackGrid {
    const { first, firstRaanRad: raanRad, spacingRad } = this
    return { epoch: first.epoch, raanRad, deviationRad: first.deviationRad, spacingRad }
  }

  coordinatesOf(state: OrbitState): LatticeCoordinates {
    return coordinatesOf(state, this.slot.isEquatorial)
  }

  nodes(ephemeris: Ephemeris, from: Instant, to: Instant): Generator<OrbitState, void> {
    return nodesOf(ephemeris, this.slot, this.propagator.forces, from, to)
  }

  /**
   * The deviation at a node: ΔΩ − ω⊕ Δt + 2π k Nd/Np after k revolutions. A `known`
   * crossing nearby resolves k and the whole turns.
   */
  measure(node: OrbitState, known: Crossing): Crossing {
    const point = this.coordinatesOf(node)
    const phaseRad = wrapSigned(point.phaseRad)
    const turns =
      (node.epoch - known.epoch) / this.nodalPeriodS - (phaseRad - known.phaseRad) / TURN_RAD
    const revolution = Math.round(known.revolution + turns)

    const eastwardRad =
      point.raanRad - this.firstRaanRad - EARTH.rotationRadPerS * (node.epoch - this.first.epoch)
    const deviationRad = this.first.deviationRad + eastwardRad + revolution * this.spacingRad
    return {
      epoch: node.epoch,
      revolution,
      deviationRad: unwrap(deviationRad, known.deviationRad),
      phaseRad,
    }
  }

  /** The offset at `epoch`, interpolated between crossings. A rough one must be given, to resolve whole turns. */
  predict(coast: Coast, epoch: Instant, rough: TrackOffset): TrackOffset {
    const reachS = PASS_SEARCH_ORBITS * this.nodalPeriodS
    const from = Math.max(coast.origin.epoch, epoch - reachS) as Instant
    const { lagS, deviationRad } = this.decays ? this.follow(coast, from, rough) : rough
    const revolution = (epoch - this.first.epoch - lagS) / this.nodalPeriodS
    const expected: Crossing = { epoch, revolution, deviationRad, phaseRad: this.first.phaseRad }
    const nodes = [...this.nodes(coast, from, later(from, 2 * reachS))]
    const index = Math.max(
      0,
      nodes.findLastIndex((node) => node.epoch <= epoch),
    )
    const [before, after] = nodes.slice(index).map((node) => this.measure(node, expected))
    const fraction = (epoch - before.epoch) / (after.epoch - before.epoch)
    const [lagBeforeS, lagAfterS] = [before, after].map((crossing) => this.lagOf(crossing))
    return {
      // Only drag changes it much within a revolution.
      lagS: lagBeforeS + (this.decays ? fraction * (lagAfterS - lagBeforeS) : 0),
      deviationRad: before.deviationRad + fraction * (after.deviationRad - before.deviationRad),
    }
  }

  lagOf({ epoch, revolution, phaseRad }: Omit<Crossing, 'deviationRad'>): number {
    const turns = revolution + (phaseRad - this.first.phaseRad) / TURN_RAD
    return epoch - this.first.epoch - turns * this.nodalPeriodS
  }

  /**
   * A rough offset a little before `epoch`. Drag changes the period all the time, so whole turns are
   * counted along the coast. It is taken to begin on the turn nearest its box.
   */
  private follow(coast: Coast, epoch: Instant, rough: TrackOffset): TrackOffset {
    const { origin } = coast
    const { nodalPeriodS, westwardRadPerS } = this
    const lagNear = (state: OrbitState, nearS: number): number => {
      const { phaseRad } = this.coordinatesOf(state)
      const lagS = this.lagOf({ epoch: state.epoch, revolution: 0, phaseRad })
      return lagS - nodalPeriodS * Math.round((lagS - nearS) / nodalPeriodS)
    }
    const middleS = this.middleLagS(origin, rough)
    const lagsS = this.lagsAlong.get(coast) ?? [
      lagNear(origin, this.slot.box.trackDeg ? middleS : 0),
    ]
    this.lagsAlong.set(coast, lagsS)
    const strideS = STRIDE_ORBITS * nodalPeriodS
    const strides = Math.floor((epoch - origin.epoch) / strideS)
    for (let at = lagsS.length; at <= strides; at++)
      lagsS.push(lagNear(coast.stateAt(later(origin.epoch, at * strideS)), lagsS[at - 1]))
    const lagS = lagsS[strides]
    return { lagS, deviationRad: westwardRadPerS * (middleS - lagS) }
  }

  /** The lag that would put the track on its reference. */
  private middleLagS(state: OrbitState, { lagS, deviationRad }: TrackOffset): number {
    const { raanRad } = this.coordinatesOf(this.propagator.forces.toEquatorial(state))
    const turningRadPerS = this.westwardRadPerS - EARTH.rotationRadPerS
    const eastwardRad =
      raanRad - this.firstRaanRad + turningRadPerS * (state.epoch - this.first.epoch)
    return unwrap(eastwardRad, deviationRad + this.westwardRadPerS * lagS) / this.westwardRadPerS
  }
}
