/** A flight averaged over one revolution, and measured against its slot. */
import { EARTH } from '../../../astro/environment/earth'
import { earthRotationAngleRad } from '../../../astro/environment/earthOrientation'
import type { ForceModel } from '../../../astro/forces/ForceModel'
import { radians, TURN_RAD, unwrap, wrapSigned } from '../../../astro/math/angles'
import { norm } from '../../../astro/math/vector'
import { keplerPeriodS, perigeeTurnS, toElements, toState } from '../../../astro/orbits/elements'
import type { OrbitState } from '../../../astro/orbits/OrbitState'
import type { Ephemeris } from '../../../astro/propagation/Ephemeris'
import type { EventSignal } from '../../../astro/propagation/events'
import { DAY_S, later, type Instant } from '../../../astro/time/Instant'
import type { PlacedSatellite } from '../../model/PlacedFleet'
import { coordinatesOfElements, type LatticeCoordinates } from '../../slots/coordinates'
import { nodeSignalOf, nodesOf } from '../../slots/nodes'
import { phaseRateOf, slotCoordinatesAt } from '../../slots/Slot'

/** On the equator of date. Vectors are counted from the node, or for an equatorial slot from the x axis. */
export interface MeanOrbit {
  readonly epoch: Instant
  readonly semiMajorAxisKm: number
  /** M + ω and Ω less the slot's, with their whole turns. */
  readonly aheadRad: number
  readonly raanRad: number
  /** The inclination vector, which points to the node. */
  readonly inclinationXRad: number
  readonly inclinationYRad: number
  /** The mean latitude. The Sun and Moon hold a high orbit a little off the Earth's centre. */
  readonly northRad: number
  readonly eccentricityX: number
  readonly eccentricityY: number
  /** The nearest ascending node, east of its place. Zero unless the box limits it. */
  readonly trackRad: number
  /** The most by which a geostationary longitude differs from its mean, apart from the daily 2e. */
  readonly swingRad: number
}

/** The mean of equally spaced samples is exact for every harmonic under this, and J2 has four. */
const SAMPLES_PER_TURN = 8

export class MeanOrbitMeter {
  readonly periodS: number
  private readonly steps: number
  private readonly nodeSignal: EventSignal
  private readonly firstPhaseRad: number
  private readonly phaseRateRadPerS: number

  constructor(
    private readonly satellite: PlacedSatellite,
    private readonly forces: ForceModel,
    private readonly hasTrackBox: boolean,
  ) {
    const { slot, slotRateRadPerS } = satellite
    const { elements, epoch, longitudeRad } = slot
    this.firstPhaseRad = slotCoordinatesAt(slot).phaseRad
    this.phaseRateRadPerS = phaseRateOf(slot) ?? slotRateRadPerS
    this.nodeSignal = nodeSignalOf(slot)
    this.periodS = TURN_RAD / this.phaseRateRadPerS
    const sharpness =
      keplerPeriodS(elements.semiMajorAxisKm) / perigeeTurnS(toState(elements, epoch))
    // The peaks of a swing take twice the samples that a mean does.
    this.steps = Math.round(SAMPLES_PER_TURN * sharpness * (longitudeRad === null ? 1 : 2))
  }

  /** With its whole turns since the slot's epoch. */
  slotPhaseRad(epoch: number): number {
    const { slot } = this.satellite
    const linearRad = this.firstPhaseRad + this.phaseRateRadPerS * (epoch - slot.epoch)
    if (slot.longitudeRad === null) return linearRad
    return unwrap(earthRotationAngleRad(epoch as Instant) + slot.longitudeRad, linearRad)
  }

  /** Over the revolution centred on `epoch`. Whole turns are those nearest `near`. */
  measure(flight: Ephemeris, epoch: Instant, near: LatticeCoordinates): MeanOrbit {
    const { steps, periodS } = this
    const { slot } = this.satellite
    const way = Math.sign(Math.cos(slot.elements.inclinationRad))
    const mean = {
      semiMajorAxisKm: 0,
      aheadRad: 0,
      raanRad: 0,
      inclinationXRad: 0,
      inclinationYRad: 0,
      northRad: 0,
      eccentricityX: 0,
      eccentricityY: 0,
    }
    const points: { state: OrbitState; aheadRad: number }[] = []
    let node: OrbitState | undefined
    // The trapezoidal rule.
    for (let step = 0; step <= steps; step++) {
      const state = this.forces.toEquatorial(
        flight.stateAt(later(epoch, (step / steps - 0.5) * periodS)),
      )
      const elements = toElements(state)
      const { raanRad, phaseRad } = coordinatesOfElements(elements, slot.isEquatorial)
      const aheadRad = unwrap(
        phaseRad - this.slotPhaseRad(state.epoch),
        points.at(-1)?.aheadRad ?? near.phaseRad,
      )
      const perigeeRad = phaseRad - elements.meanAnomalyRad
      const nodeRad = slot.isEquatorial ? way * elements.raanRad : 0
      const inclinationRad = elements.inclinationRad - (slot.isEquatorial && way < 0 ? Math.PI : 0)
      const weight = (step === 0 || step === steps ? 0.5 : 1) / steps
      mean.semiMajorAxisKm += weight * elements.semiMajorAxisKm
      mean.aheadRad += weight * aheadRad
      mean.raanRad += weight * unwrap(raanRad - this.slotRaanRad(state.epoch), near.raanRad)
      mean.inclinationXRad += weight * inclinationRad * Math.cos(nodeRad)
      mean.inclinationYRad += weight * inclinationRad * Math.sin(nodeRad)
      mean.northRad += (weight * state.positionKm[2]) / norm(state.positionKm)
      mean.eccentricityX += weight * elements.eccentricity * Math.cos(perigeeRad)
      mean.eccentricityY += weight * elements.eccentricity * Math.sin(perigeeRad)
      // The node is found on the way, since a flight is quick to read only forwards.
      const last = points.at(-1)?.state
      if (this.hasTrackBox && last && this.nodeSignal(last) < 0 && this.nodeSignal(state) >= 0)
        node ??= this.nodeBetween(flight, last.epoch, state.epoch)
      points.push({ state, aheadRad })
    }
    const orbit = { ...mean, epoch, trackRad: 0, swingRad: 0 }
    if (this.hasTrackBox) {
      node ??= this.nodeBetween(flight, points[steps].state.epoch, later(epoch, 2 * periodS))
      orbit.trackRad = this.trackRad(node, orbit)
    }
    if (slot.longitudeRad !== null) orbit.swingRad = this.swingRad(points, orbit)
    return orbit
  }

  private slotRaanRad(epoch: number): number {
    const { elements, rates, isEquatorial, epoch: start } = this.satellite.slot
    if (isEquatorial) return 0
    return elements.raanRad + (radians(rates?.raanDegPerDay ?? 0) * (epoch - start)) / DAY_S
  }

  private nodeBetween(flight: Ephemeris, from: Instant, to: Instant): OrbitState {
    return nodesOf(flight, this.satellite.slot, this.forces, from, to).next().value as OrbitState
  }

  private trackRad(node: OrbitState, { aheadRad, raanRad }: MeanOrbit): number {
    const { slot, grid } = this.satellite
    const point = coordinatesOfElements(toElements(node), slot.isEquatorial)
    // The grid's first node is within half a turn of the slot's, so rounding counts the revolutions.
    const turnsRad = this.slotPhaseRad(node.epoch) + aheadRad - this.slotPhaseRad(grid.epoch)
    const revolutions = Math.round(turnsRad / TURN_RAD)
    const turnedRad =
      unwrap(point.raanRad, this.slotRaanRad(node.epoch) + raanRad) -
      unwrap(grid.raanRad, this.slotRaanRad(grid.epoch))
    return (
      grid.deviationRad +
      turnedRad -
      EARTH.rotationRadPerS * (node.epoch - grid.epoch) +
      revolutions * grid.spacingRad
    )
  }

  private swingRad(
    points: readonly { state: OrbitState; aheadRad: number }[],
    mean: MeanOrbit,
  ): number {
    const { steps } = this
    const driftRad = points[steps].aheadRad - points[0].aheadRad
    const residualsRad = points.map(({ state: { epoch, positionKm } }, step) => {
      const meanRad = this.slotPhaseRad(epoch) + mean.aheadRad + driftRad * (step / steps - 0.5)
      const dailyRad =
        2 * (mean.eccentricityX * Math.sin(meanRad) - mean.eccentricityY * Math.cos(meanRad))
      return Math.abs(wrapSigned(Math.atan2(positionKm[1], positionKm[0]) - meanRad - dailyRad))
    })
    // A peak falls between samples, at the vertex of the parabola through the highest and its neighbours.
    // Verification has its own code for this, so that it can catch an error here.
    const highestRad = Math.max(...residualsRad)
    const top = residualsRad.indexOf(highestRad) % steps
    const [rise, fall] = [steps - 1, 1].map(
      (by) => residualsRad[top] - residualsRad[(top + by) % steps],
    )
    const gainRad = rise > 0 && fall > 0 ? (rise - fall) ** 2 / (8 * (rise + fall)) : 0
    return highestRad + gainRad
  }
}

/** Linear between the samples, which are in time order, and constant beyond them. */
export function meanOrbitAt(samples: readonly MeanOrbit[], epoch: number): MeanOrbit {
  let [low, high] = [0, samples.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (samples[middle].epoch > epoch) high = middle
    else low = middle
  }
  const [before, after] = [samples[low], samples[high]]
  const part = Math.max(0, Math.min(1, (epoch - before.epoch) / (after.epoch - before.epoch) || 0))
  const between = (name: keyof MeanOrbit): number =>
    before[name] + part * (after[name] - before[name])
  return {
    epoch: epoch as Instant,
    semiMajorAxisKm: between('semiMajorAxisKm'),
    aheadRad: between('aheadRad'),
    raanRad: between('raanRad'),
    inclinationXRad: between('inclinationXRad'),
    inclinationYRad: between('inclinationYRad'),
    northRad: between('northRad'),
    eccentricityX: between('eccentricityX'),
    eccentricityY: between('eccentricityY'),
    trackRad: between('trackRad'),
    swingRad: between('swingRad'),
  }
}
