/** How hard drag pulls on the slots over a plan, found without letting an orbit decay. */
import { EARTH } from '../../astro/environment/earth'
import { DRAG, dragOf } from '../../astro/forces/drag'
import { accelerationKmps2, type Body, type Force } from '../../astro/forces/Force'
import { unwrap } from '../../astro/math/angles'
import { mean, spreadOver } from '../../astro/math/statistics'
import { dot, scale } from '../../astro/math/vector'
import { conicOf, perigeeTurnS } from '../../astro/orbits/elements'
import type { Coast } from '../../astro/propagation/Ephemeris'
import { later, type Instant } from '../../astro/time/Instant'
import type { PlacedFleet, PlacedSatellite } from '../model/PlacedFleet'
import { greatestMagnitude } from '../model/series'
import type { Step, StepRunner } from '../model/Step'
import { probeCount } from './probes'
import { ReferenceTrack, type TrackOffset } from './ReferenceTrack'
import { fitTaperedLine, FITTED_REVOLUTIONS } from './secularMotion'
import { inSlotAxes, isFixed } from './Slot'
import { decays, withoutDrag } from './withoutDrag'

/** Several times a day, since the density follows each day's weather. */
export const REVOLUTIONS_BETWEEN_SAMPLES = 5
/** Enough to resolve the pass through the perigee of an eccentric orbit. */
const SAMPLES_PER_TURN = 16
/** Six days, which averages out the daily terms of the Earth's field. */
const SMOOTHED_REVOLUTIONS = 90

/** One satellite's flight under the conservative forces, sampled from the start of the plan on. */
export interface DragProbe {
  readonly satellite: PlacedSatellite
  readonly offsets: readonly TrackOffset[]
  /** The thrust at perigee that makes up the drag, over Cd A. On a round orbit it is ½ ρ v². */
  readonly pressuresPa: readonly number[]
  /** The amplitudes of the periodic terms, which no burn removes: at the nodes, and in M + ω. */
  readonly periodic: { readonly trackRad: number; readonly phaseRad: number }
}

export interface SurveyedFleet extends PlacedFleet {
  /** A few satellites that stand for the rest, with those that feel most and least drag. None without drag. */
  readonly dragProbes: readonly DragProbe[]
}

export const PROBE_DRAG: Step<PlacedSatellite, null, DragProbe> = {
  title: 'Measuring the drag',
  progress: [0.15, 0.22],
  perform(satellite, scenario) {
    const { slot, initial, motion, slotRateRadPerS } = satellite
    const propagator = scenario.propagatorOf(slot.id)
    const track = new ReferenceTrack(initial, slotRateRadPerS, slot, withoutDrag(propagator))
    const coast = track.propagator.coast(initial)
    const periodS = track.nodalPeriodS
    // The density is that of the height at which tangential burns will hold it, by Kepler's third law.
    const periodChange = isFixed(slot)
      ? motion.phaseRateRadPerS / slotRateRadPerS - 1
      : track.driftRadPerS / track.westwardRadPerS
    const growth = scenario.strategy.kind === 'in-plane' ? (1 + periodChange) ** (2 / 3) : 1
    const body = { ...propagator.forces.body, dragAreaM2: 1, dragCoefficient: 1 }
    const { environment, weather, parts } = propagator.forces
    const drag = DRAG.create({ environment, weather, parts, body }, EARTH.radiusKm)

    const stepS = REVOLUTIONS_BETWEEN_SAMPLES * periodS
    const epochs = Array.from(
      { length: Math.ceil((scenario.end - initial.epoch) / stepS) + 1 },
      (_, step) => later(initial.epoch, step * stepS),
    )
    const { offsets, periodicRad } = meanOffsets(track, epochs)
    return {
      satellite,
      offsets,
      pressuresPa: epochs.map((epoch) => meanPressurePa(drag, coast, epoch, periodS, growth)),
      periodic: { trackRad: periodicRad, phaseRad: periodicPhaseRad(track) },
    }
  },
}

export async function surveyDrag(fleet: PlacedFleet, run: StepRunner): Promise<SurveyedFleet> {
  const { scenario, satellites } = fleet
  if (!decays(scenario.referenceSlot, scenario.propagatorOf().forces))
    return { ...fleet, dragProbes: [] }
  const ratios = satellites.map(({ slot }) => {
    const { body } = scenario.forceSpecOf(slot.id)
    return effectiveAreaM2(body) / body.massKg
  })
  const extremes = [Math.min(...ratios), Math.max(...ratios)].map(
    (ratio) => satellites[ratios.indexOf(ratio)],
  )
  const spread = spreadOver(satellites, probeCount(scenario, satellites.length))
  const probes = [...new Set([...spread, ...extremes])]
  return { ...fleet, dragProbes: await run(PROBE_DRAG, probes, scenario, null) }
}

/** Cd A. */
export function effectiveAreaM2(body: Body): number {
  const { dragCoefficient, dragAreaM2 } = dragOf(body)
  return dragCoefficient * dragAreaM2
}

/** The power that `drag` takes over one revolution, over the speed at perigee. */
function meanPressurePa(
  drag: Force,
  coast: Coast,
  from: Instant,
  periodS: number,
  growth: number,
): number {
  const first = coast.stateAt(from)
  const count = Math.ceil((SAMPLES_PER_TURN * periodS) / perigeeTurnS(first))
  const powers = Array.from({ length: count }, (_, index) => {
    const state = coast.stateAt(later(from, (index * periodS) / count))
    const held = { ...state, positionKm: scale(state.positionKm, growth) }
    return -dot(accelerationKmps2(drag, held, 1), state.velocityKmps)
  })
  const { perigeeRadiusKm, eccentricity } = conicOf(first)
  return (
    (1000 * mean(powers)) / Math.sqrt((EARTH.muKm3PerS2 * (1 + eccentricity)) / perigeeRadiusKm)
  )
}

/** The offsets without their periodic terms, and the most by which a node crossing differs from them. */
function meanOffsets(
  track: ReferenceTrack,
  epochs: readonly Instant[],
): { offsets: TrackOffset[]; periodicRad: number } {
  const { initial, first, nodalPeriodS } = track
  const end = later(epochs[epochs.length - 1], SMOOTHED_REVOLUTIONS * nodalPeriodS)
  let last = first
  const crossings = Array.from(
    track.nodes(track.conservative, initial.epoch, end),
    (node) => (last = track.measure(node, last)),
  )
  const lagsS = crossings.map((crossing) => track.lagOf(crossing))
  const deviationsRad = crossings.map(({ deviationRad }) => deviationRad)
  let index = 0
  const offsets = epochs.map((epoch) => {
    while (crossings[index].epoch < epoch) index++
    const place = index + (epoch - crossings[index].epoch) / nodalPeriodS
    return { lagS: smoothedAt(lagsS, place), deviationRad: smoothedAt(deviationsRad, place) }
  })
  const periodicRad = greatestMagnitude(
    deviationsRad.slice(0, index + 1).map((rad, at) => rad - smoothedAt(deviationsRad, at)),
  )
  return { offsets, periodicRad }
}

function smoothedAt(values: readonly number[], place: number): number {
  const from = Math.max(0, Math.round(place - SMOOTHED_REVOLUTIONS / 2))
  const { start, slope } = fitTaperedLine(values.slice(from, from + SMOOTHED_REVOLUTIONS))
  return start + slope * (place - from)
}

function periodicPhaseRad(track: ReferenceTrack): number {
  const { initial, slot, propagator, nodalPeriodS } = track
  const coast = propagator.coast(initial)
  let phaseRad = 0
  const phasesRad = Array.from({ length: FITTED_REVOLUTIONS * SAMPLES_PER_TURN }, (_, index) => {
    const state = coast.stateAt(later(initial.epoch, (index * nodalPeriodS) / SAMPLES_PER_TURN))
    const point = track.coordinatesOf(inSlotAxes(state, slot, propagator.forces))
    return (phaseRad = unwrap(point.phaseRad, phaseRad))
  })
  const { start, slope } = fitTaperedLine(phasesRad)
  return greatestMagnitude(phasesRad.map((rad, index) => rad - start - slope * index))
}
