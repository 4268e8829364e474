/** The costly parts of planning. Each concerns one satellite, so they can run on any thread. */
import type { Scenario } from '../../shared/scenario'
import { radians } from '../astro/angles'
import { Coast } from '../astro/Coast'
import { toElements } from '../astro/elements'
import { FORCE_MODELS } from '../astro/forces'
import { DAY_S, later, parseUtc, type Instant } from '../astro/time'
import { norm, scale } from '../astro/vector'
import type { Slot } from './lattice'
import type { Burn } from './Plan'
import { preserveRate, type PreservedOrbit } from './preservation'
import { deltaVFrom, fundBurns } from './propellant'
import { planeChange, planRaanManeuvers } from './raanStrategy'
import { ReferenceTrack } from './ReferenceTrack'
import { FORESEEABLE_S, dueTime, type Schedule } from './schedule'
import { flyPlan, type Flight } from './verification'

export interface PlacedSatellite extends PreservedOrbit {
  readonly id: string
  readonly driftRadPerS: number
}

export interface KeptSatellite {
  readonly burns: readonly Burn[]
  readonly flight: Flight
  readonly depletion: Instant | null
}

export interface PlacingContext {
  readonly scenario: Scenario
  readonly phaseRateRadPerS: number
}

export interface KeepingContext {
  readonly scenario: Scenario
  readonly schedule: Schedule
  readonly sampleEpochs: readonly Instant[]
}

const DRIFT_PASSES = 6

/** Corrects a slot's semi-major axis and measures how its track then drifts. */
export function placeSatellite(slot: Slot, context: PlacingContext): PlacedSatellite {
  const { scenario, phaseRateRadPerS } = context
  const forces = FORCE_MODELS[scenario.forces]
  const orbit = preserveRate(slot.elements, parseUtc(scenario.epoch), phaseRateRadPerS, forces)
  return { ...orbit, id: slot.id, driftRadPerS: driftToEdge(orbit, scenario) }
}

/**
 * Eq. 7 takes the drift from one repeat cycle, but a turning perigee makes the crossings wobble
 * over many. No trim guards the first interval, so the drift is measured again across all of it.
 */
function driftToEdge(orbit: PreservedOrbit, scenario: Scenario): number {
  const track = trackOf(orbit, scenario)
  const coast = new Coast(orbit.initial, FORCE_MODELS[scenario.forces])
  let { driftRadPerS } = track
  const cycleS = Math.max(2, scenario.repeat.revolutions) * track.nodalPeriodS
  let measuredS = cycleS
  for (let pass = 0; pass < DRIFT_PASSES; pass++) {
    const toEdgeS = radians(scenario.box.trackDeg) / Math.abs(driftRadPerS)
    const spanS = Math.min(toEdgeS, scenario.horizonDays * DAY_S)
    if (spanS < cycleS || Math.abs(spanS / measuredS - 1) < 1e-3) break
    driftRadPerS =
      track.forecast(coast, later(coast.origin.epoch, spanS), track.first).deviationRad / spanS
    measuredS = spanS
  }
  return driftRadPerS
}

/** Plans a satellite's burns, pays for them, and flies them. */
export function keepSatellite(satellite: PlacedSatellite, context: KeepingContext): KeptSatellite {
  const { scenario, schedule, sampleEpochs } = context
  const { initial } = satellite
  const track = trackOf(satellite, scenario)
  const maneuvers = planRaanManeuvers(scenario, schedule, initial, track)

  const fundings = fundBurns(
    maneuvers.map(({ deltaVKmps }) => norm(deltaVKmps) * 1000),
    scenario.spacecraft,
  )
  const burns = maneuvers.map(({ deltaVKmps, ...maneuver }, index) => ({
    satellite: satellite.id,
    ...maneuver,
    deltaVGcrfMps: scale(deltaVKmps, 1000),
    ...fundings[index],
  }))
  const flight = flyPlan({
    initial,
    impulses: maneuvers.map(({ before, deltaVKmps }) => ({ epoch: before.epoch, deltaVKmps })),
    end: schedule.end,
    track,
    boxDeg: scenario.box.trackDeg,
    sampleEpochs,
    forces: FORCE_MODELS[scenario.forces],
  })
  return { burns, flight, depletion: depletionOf(satellite, burns, context) }
}

function trackOf({ initial, motion }: PreservedOrbit, scenario: Scenario): ReferenceTrack {
  const forces = FORCE_MODELS[scenario.forces]
  return new ReferenceTrack(initial, motion.phaseRateRadPerS, scenario.repeat, forces)
}

/** The first unfunded burn, or else the first correction after the plan that would be. */
function depletionOf(
  { initial }: PlacedSatellite,
  burns: readonly Burn[],
  { scenario: { spacecraft }, schedule }: KeepingContext,
): Instant | null {
  const unfunded = burns.find((burn) => !burn.funded)
  if (unfunded) return unfunded.before.epoch
  if (schedule.intervalS === null) return null

  const last = burns.at(-1)
  const leftMps = deltaVFrom(last?.propellantLeftKg ?? spacecraft.propellantKg, spacecraft)
  const { deltaVKmps } = planeChange(toElements(last?.before ?? initial), schedule.raanShiftRad)
  const affordable = Math.floor(leftMps / (deltaVKmps * 1000))
  const depletion = dueTime(schedule, schedule.corrections + affordable + 1)
  return depletion - schedule.start < FORESEEABLE_S ? depletion : null
}
