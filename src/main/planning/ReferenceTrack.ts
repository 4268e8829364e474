import type { Scenario } from '../../shared/scenario'
import { TURN_RAD, unwrap, wrapSigned } from '../astro/angles'
import { Coast } from '../astro/Coast'
import { EARTH } from '../astro/earth'
import { ascendingNode, findEvents } from '../astro/events'
import type { ForceModel } from '../astro/forces'
import type { OrbitState } from '../astro/state'
import { later, type Instant } from '../astro/time'
import { placeOf } from './lattice'

/** A northward crossing of the equator, measured against the reference track. */
export interface Crossing {
  readonly epoch: Instant
  /** Counted from the first crossing of the plan. */
  readonly revolution: number
  /** In longitude, positive eastward. */
  readonly deviationRad: number
  /** The lead of the mean position over the true one, which ties revolutions to elapsed time. */
  readonly phaseRad: number
}

/** The ground track that a satellite would retrace for ever if its repeat cycle were exact. */
export class ReferenceTrack {
  readonly nodalPeriodS: number
  readonly first: Crossing
  /** Eq. 7: how fast the unattended track moves east. */
  readonly driftRadPerS: number

  private readonly firstRaanRad: number
  /** How far west each crossing of the reference lies from the one before. */
  private readonly spacingRad: number

  constructor(
    initial: OrbitState,
    phaseRateRadPerS: number,
    repeat: Scenario['repeat'],
    forces: ForceModel,
  ) {
    this.nodalPeriodS = TURN_RAD / phaseRateRadPerS
    this.spacingRad = (TURN_RAD * repeat.siderealDays) / repeat.revolutions

    const endless = Infinity as Instant
    const nodes = findEvents(new Coast(initial, forces), ascendingNode, initial.epoch, endless)
    const nextNode = (): OrbitState => nodes.next().value as OrbitState
    const node = nextNode()
    const { raanRad, phaseRad } = placeOf(node)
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

  /** Measures a node against the reference. Any `known` crossing nearby settles whole turns. */
  measure(node: OrbitState, known: Crossing): Crossing {
    const place = placeOf(node)
    const phaseRad = wrapSigned(place.phaseRad)
    const turns =
      (node.epoch - known.epoch) / this.nodalPeriodS - (phaseRad - known.phaseRad) / TURN_RAD
    const revolution = known.revolution + Math.round(turns)

    const eastwardRad =
      place.raanRad - this.firstRaanRad - EARTH.rotationRadPerS * (node.epoch - this.first.epoch)
    const deviationRad = this.first.deviationRad + eastwardRad + revolution * this.spacingRad
    return {
      epoch: node.epoch,
      revolution,
      deviationRad: unwrap(deviationRad, known.deviationRad),
      phaseRad,
    }
  }

  /** Looks ahead along a coast to the crossings on either side of `epoch`. */
  forecast(coast: Coast, epoch: Instant, known: Crossing): Forecast {
    const reachS = 1.2 * this.nodalPeriodS
    const from = Math.max(coast.origin.epoch, epoch - reachS) as Instant
    const crossings = [...findEvents(coast, ascendingNode, from, later(epoch, reachS))].map(
      (node) => this.measure(node, known),
    )
    const index = Math.max(
      0,
      crossings.findLastIndex((crossing) => crossing.epoch <= epoch),
    )
    const [before, after] = crossings.slice(index)
    const fraction = (epoch - before.epoch) / (after.epoch - before.epoch)
    return {
      deviationRad: before.deviationRad + fraction * (after.deviationRad - before.deviationRad),
      crossing: before,
    }
  }
}

export interface Forecast {
  readonly deviationRad: number
  /** The crossing before the instant asked about. */
  readonly crossing: Crossing
}
