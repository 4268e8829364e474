/** Propagates a satellite through its burns from the start, knowing nothing of how they were chosen. */
import type { BoxQuantity, MeanAngle } from '../../../shared/box'
import { degrees, TURN_RAD } from '../../astro/math/angles'
import { toElements, type Elements } from '../../astro/orbits/elements'
import { cutoffOf } from '../../astro/orbits/FiniteBurn'
import type { Propagator } from '../../astro/propagation/Propagator'
import { DAY_S, later, type Instant } from '../../astro/time/Instant'
import { firingsOf, flyEvents, type FlightEvent } from '../model/flyEvents'
import type { PlacedSatellite } from '../model/PlacedFleet'
import type { Excursion, FlightRecord } from '../model/Plan'
import {
  averaged,
  toSeries,
  withExtremes,
  within,
  type Reading,
  type Series,
} from '../model/series'
import { limitsOf } from '../slots/limits'
import { inSlotAxes, isFixed, phaseRateOf } from '../slots/Slot'
import { anchorsOf } from './anchors'
import { excursionOf, isFromFleet, type Terms } from './excursions'
import { MeanSampler, type RevolutionMean } from './MeanSampler'
import { NodeSampler } from './NodeSampler'
import { EpochSampler, sampleInOrder } from './Sampler'
import { envelopeOf, StationSampler } from './StationSampler'

/** Its angles are against the slot itself. Those that are limited from the fleet's mean have every revolution. */
export interface VerificationFlight extends FlightRecord {
  /** Of the limits that do not depend on the other satellites. */
  readonly excursions: readonly Excursion[]
  /** In a relative lattice, the osculating elements at the sample epochs. */
  readonly samples: readonly Elements[]
}

export const ANGLE_OF: Readonly<Partial<Record<BoxQuantity, MeanAngle>>> = {
  alongTrack: 'phaseDeg',
  raan: 'raanDeg',
  inclination: 'inclinationDeg',
}

/** A stored series has a part for each sample epoch, and enough more to draw the cycle after each burn. */
const PARTS = { perEvent: 6, most: 1500 }

/**
 * Measures every limit of the slot's box. `sampleEpochs` are when to note the satellite's place in the
 * lattice, in order. With none, the series keep every reading.
 */
export function verifyPlan(
  satellite: Pick<PlacedSatellite, 'slot' | 'initial' | 'grid' | 'slotRateRadPerS'>,
  propagator: Propagator,
  events: readonly FlightEvent[],
  terms: Terms,
  sampleEpochs: readonly Instant[],
): VerificationFlight {
  const { slot, initial, grid } = satellite
  const { forces } = propagator
  const periodS = TURN_RAD / (phaseRateOf(slot) ?? satellite.slotRateRadPerS)
  const span = { start: initial.epoch, end: terms.end, periodS }
  const limits = limitsOf(slot)
  const limitOn = new Map(limits.map((limit) => [ANGLE_OF[limit.quantity], limit]))
  const isShared = (angle: MeanAngle): boolean => {
    const limit = limitOn.get(angle)
    return limit !== undefined && isFromFleet(limit, slot, terms)
  }

  const places = new EpochSampler(sampleEpochs)
  const revolutions = new MeanSampler(slot, forces, span, events, (angle, valueDeg) =>
    isShared(angle) ? 0 : Math.abs((limitOn.get(angle)?.limitDeg ?? Infinity) - Math.abs(valueDeg)),
  )
  const ground =
    slot.longitudeRad === null
      ? new NodeSampler(slot, grid, forces, span)
      : new StationSampler(slot.longitudeRad, forces, span)
  const trajectory = flyEvents(propagator, initial, events)
  const firings = firingsOf(events)
  // A burn of the last correction may come after the end, and needs its anchors too.
  const last = Math.max(terms.end, ...firings.slice(-1).map(cutoffOf)) as Instant
  sampleInOrder(trajectory, [
    places,
    revolutions,
    ground,
    new EpochSampler([later(last, 1.2 * periodS)]),
  ])

  const { means } = revolutions
  const flown = (readings: readonly Reading[]): Reading[] => within(readings, span.start, span.end)
  const meanOf = (name: Exclude<keyof RevolutionMean, 'epoch'>, zero = 0): Reading[] =>
    flown(means.map((mean) => ({ epoch: mean.epoch, value: mean[name] - zero })))
  // A slot given by osculating elements has the periodic term of its epoch in its inclination.
  const startRad = toElements(inSlotAxes(initial, slot, forces)).inclinationRad
  const periodicDeg = slot.areElementsMean
    ? 0
    : means[0].inclinationDeg - degrees(startRad - slot.elements.inclinationRad)
  const alongTrack = meanOf('phaseDeg')
  const isStationed = ground instanceof StationSampler
  const measured: Record<BoxQuantity, Reading[]> = {
    alongTrack,
    raan: meanOf('raanDeg'),
    inclination: meanOf('inclinationDeg', periodicDeg),
    track: isStationed ? alongTrack : flown(trackOf(ground.readings, satellite, events)),
    longitude: isStationed ? flown(ground.longitude) : [],
    latitude: isStationed ? flown(ground.latitude) : [],
  }

  const parts =
    sampleEpochs.length === 0
      ? Infinity
      : Math.min(PARTS.most, sampleEpochs.length + PARTS.perEvent * events.length)
  const stored = (readings: readonly Reading[]): Series => toSeries(withExtremes(readings, parts))
  const storedAngle = (angle: MeanAngle, readings: readonly Reading[]): Series =>
    isShared(angle) ? toSeries(readings) : stored(readings)
  const [westDeg, eastDeg] = envelopeOf(measured.longitude).map(stored)
  const [southDeg, northDeg] = envelopeOf(measured.latitude).map(stored)
  // A day averages out the daily terms of a low orbit.
  const days = Math.ceil((span.end - span.start) / DAY_S)
  const [eccentricityX, eccentricityY] = (['eccentricityX', 'eccentricityY'] as const).map((name) =>
    toSeries(averaged(meanOf(name), Math.min(parts, days))),
  )
  return {
    slot,
    anchors: anchorsOf(trajectory, firings, places.states),
    trackDeg: stored(measured.track),
    phaseDeg: storedAngle('phaseDeg', alongTrack),
    raanDeg: storedAngle('raanDeg', measured.raan),
    inclinationDeg: stored(measured.inclination),
    westDeg,
    eastDeg,
    southDeg,
    northDeg,
    eccentricityX,
    eccentricityY,
    excursions: limits
      .filter((limit) => !isFromFleet(limit, slot, terms))
      .map((limit) => excursionOf(limit, measured[limit.quantity], { slot, periodS }, terms)),
    samples: isFixed(slot)
      ? []
      : places.states.map((state) => toElements(inSlotAxes(state, slot, forces))),
  }
}

/** The track is read only at nodes. This shows a jump between two of them at the burn that caused it. */
function trackOf(
  nodes: readonly Reading[],
  { initial, grid }: Pick<PlacedSatellite, 'initial' | 'grid'>,
  events: readonly FlightEvent[],
): Reading[] {
  // The grid's own deviation is the drift from the start to the first node.
  const stepped = [{ epoch: initial.epoch, value: nodes[0].value - degrees(grid.deviationRad) }]
  let next = 0
  for (const node of nodes) {
    const firstBetween = next
    while (next < events.length && events[next].epoch < node.epoch) next++
    if (next > firstBetween) {
      const { epoch } = events[firstBetween]
      stepped.push({ ...stepped[stepped.length - 1], epoch }, { ...node, epoch })
    }
    stepped.push(node)
  }
  return stepped
}
