import { MEAN_ANGLES, type MeanAngle } from '../../../shared/box'
import { earthRotationAngleRad } from '../../astro/environment/earthOrientation'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { degrees, radians, TURN_RAD, unwrap } from '../../astro/math/angles'
import { perigeeTurnS, toElements, toState } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { DAY_S, later, type Instant } from '../../astro/time/Instant'
import { coordinatesOfElements, type LatticeCoordinates } from '../slots/coordinates'
import { inSlotAxes, slotCoordinatesAt, type Slot } from '../slots/Slot'
import type { Sampler } from './Sampler'

/** The averages over one revolution. The angles are less the slot's, and keep their whole turns. */
export interface RevolutionMean extends Record<MeanAngle, number> {
  readonly epoch: Instant
  /** From the node, or for an equatorial slot from the x axis. */
  eccentricityX: number
  eccentricityY: number
}

/** The mean of equally spaced samples is exact for every harmonic under this. */
const SAMPLES_PER_TURN = 12
/** In revolutions. A prime, so that it keeps step with no daily term. */
const MAX_STRIDE = 11
/** A plan is read at this many revolutions or more, to draw it smoothly. */
const MIN_READINGS = 600
/** None is skipped at first, so that the daily terms of a low orbit show their rate. */
const FIRST_REVOLUTIONS = 16
/** An angle is taken to change at most this many times as fast as it ever has. */
const RATE_MARGIN = 2
/** Revolutions on either side of an event that are never skipped. They cover a finite burn, and show the new rate. */
const EVENT_REACH = 2

/**
 * Averages the osculating elements over successive revolutions. It skips some while no angle could
 * reach an edge before the next that it reads.
 */
export class MeanSampler implements Sampler {
  readonly means: RevolutionMean[] = []
  next: Instant | null = null
  private readonly samples: number
  private readonly origin: LatticeCoordinates
  private readonly fastestDeg = { phaseDeg: 0, raanDeg: 0, inclinationDeg: 0 }
  private revolution = 0
  private sample = 0
  private nextEvent = 0
  private sum: RevolutionMean
  private near: LatticeCoordinates = { raanRad: 0, phaseRad: 0 }

  constructor(
    private readonly slot: Slot,
    private readonly forces: ForceModel,
    private readonly span: { start: Instant; end: Instant; periodS: number },
    private readonly events: readonly { readonly epoch: Instant }[],
    /** How far an angle is from the edge that matters. */
    private readonly roomDeg: (angle: MeanAngle, valueDeg: number) => number,
  ) {
    const sharpness = span.periodS / perigeeTurnS(toState(slot.elements, slot.epoch))
    this.samples = Math.round(SAMPLES_PER_TURN * Math.max(1, sharpness))
    this.origin = slotCoordinatesAt(slot)
    this.sum = this.begin()
  }

  read(state: OrbitState): void {
    const { slot, sum, samples } = this
    const elements = toElements(inSlotAxes(state, slot, this.forces))
    const own = coordinatesOfElements(elements, slot.isEquatorial)
    const wanted = this.slotAt(state.epoch)
    const near = (this.near = {
      raanRad: unwrap(own.raanRad - wanted.raanRad, this.near.raanRad),
      phaseRad: unwrap(own.phaseRad - wanted.phaseRad, this.near.phaseRad),
    })
    const perigeeRad = own.phaseRad - elements.meanAnomalyRad
    sum.phaseDeg += degrees(near.phaseRad) / samples
    sum.raanDeg += degrees(near.raanRad) / samples
    sum.inclinationDeg += degrees(elements.inclinationRad - slot.elements.inclinationRad) / samples
    sum.eccentricityX += (elements.eccentricity * Math.cos(perigeeRad)) / samples
    sum.eccentricityY += (elements.eccentricity * Math.sin(perigeeRad)) / samples

    if (++this.sample < samples) this.next = this.epochOf((this.sample + 0.5) / samples)
    else this.finish()
  }

  /** A slot with no rates keeps its node, and goes round in the fleet's period. */
  private slotAt(epoch: Instant): LatticeCoordinates {
    const { slot, origin } = this
    if (slot.longitudeRad !== null)
      return { raanRad: 0, phaseRad: earthRotationAngleRad(epoch) + slot.longitudeRad }
    const elapsedS = epoch - slot.epoch
    const raanDegPerDay = slot.isEquatorial ? 0 : (slot.rates?.raanDegPerDay ?? 0)
    return {
      raanRad: origin.raanRad + (radians(raanDegPerDay) * elapsedS) / DAY_S,
      phaseRad: origin.phaseRad + (TURN_RAD * elapsedS) / this.span.periodS,
    }
  }

  private epochOf(part: number): Instant {
    return later(this.span.start, (this.revolution + part) * this.span.periodS)
  }

  private begin(): RevolutionMean {
    this.sample = 0
    this.next = this.epochOf(0.5 / this.samples)
    return {
      epoch: this.epochOf(0.5),
      phaseDeg: 0,
      raanDeg: 0,
      inclinationDeg: 0,
      eccentricityX: 0,
      eccentricityY: 0,
    }
  }

  private finish(): void {
    const { sum, fastestDeg, span } = this
    const last = this.means.at(-1) ?? sum
    this.means.push(sum)
    if (sum.epoch >= span.end) {
      this.next = null
      return
    }
    let stride = this.revolution < FIRST_REVOLUTIONS ? 1 : this.strideClearOfEvents()
    const revolutions = Math.max(1, (sum.epoch - last.epoch) / span.periodS)
    for (const angle of MEAN_ANGLES) {
      const changeDeg = Math.abs(sum[angle] - last[angle])
      fastestDeg[angle] = Math.max(fastestDeg[angle], changeDeg / revolutions)
      const safe = this.roomDeg(angle, sum[angle]) / (RATE_MARGIN * fastestDeg[angle])
      if (!(safe >= stride)) stride = Math.floor(safe) || 1
    }
    this.revolution += stride
    this.sum = this.begin()
  }

  /** The plan's end counts as an event. */
  private strideClearOfEvents(): number {
    const { events, sum, span } = this
    const reachS = EVENT_REACH * span.periodS
    while (this.nextEvent < events.length && events[this.nextEvent].epoch < sum.epoch - reachS)
      this.nextEvent++
    const until = Math.min(span.end, events.at(this.nextEvent)?.epoch ?? Infinity) - reachS
    const strideS = Math.min(until - sum.epoch, (span.end - span.start) / MIN_READINGS)
    return Math.max(1, Math.min(MAX_STRIDE, Math.floor(strideS / span.periodS)))
  }
}
