/** The costly parts of planning. Each concerns one satellite, so they can run on any thread. */
import type { Scenario } from '../../shared/scenario'
import { radians } from '../astro/angles'
import { Coast } from '../astro/Coast'
import { toElements } from '../astro/elements'
import { FORCE_MODELS } from '../astro/forces'
import type { OrbitState } from '../astro/state'
import { DAY_S, later, parseUtc, type Instant } from '../astro/time'
import { norm, scale } from '../astro/vector'
import { fundBurns } from './fuel/ledger'
import { outlookOf, type Sequel } from './fuel/outlook'
import { spacecraftOf } from './fuel/rocket'
import type { Slot } from './lattice'
import type { SatelliteHistory } from './log/history'
import type { Burn, Satellite } from './Plan'
import { preserveRate, type PreservedOrbit } from './preservation'
import { ReferenceTrack } from './ReferenceTrack'
import type { Demand } from './scheduling/placeBurns'
import type { Schedule } from './scheduling/schedule'
import type { Booking } from './scheduling/Timetable'
import { Course } from './strategy/Course'
import { planeChanges } from './strategy/planeChange'
import { followRaanStrategy, type StrategyResult } from './strategy/raanStrategy'
import { flyPlan, type Flight } from './verification'

export interface PlacedSatellite extends PreservedOrbit {
  readonly id: string
  readonly driftRadPerS: number
}

export interface Subject extends PlacedSatellite {
  readonly history: SatelliteHistory
  /** The times that the fleet's constraints ask of its burns. */
  readonly placements: ReadonlyMap<string, Instant>
}

export interface KeptSatellite extends Pick<
  Satellite,
  'sequel' | 'depletion' | 'finalPropellantKg'
> {
  readonly burns: readonly Burn[]
  readonly flight: Flight
}

export interface PlacingContext {
  readonly scenario: Scenario
  readonly phaseRateRadPerS: number
}

export interface PlanningContext {
  readonly scenario: Scenario
  readonly schedule: Schedule
}

export interface KeepingContext extends PlanningContext {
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
    driftRadPerS = track.forecast(coast, later(coast.origin.epoch, spanS)) / spanS
    measuredS = spanS
  }
  return driftRadPerS
}

/** Plans a satellite's burns with no regard for the others, to learn what it asks of the calendar. */
export function draftSatellite(satellite: Subject, context: PlanningContext): Demand {
  const { course, openings } = steer(satellite, context)
  const burns = toBurns(satellite, course, context.scenario)
  const durationsS = new Map(burns.map(({ id, durationS }) => [id, durationS]))
  const movable = openings.filter(({ id }) => !satellite.history.moved.has(id))
  const movableIds = new Set(movable.map(({ id }) => id))
  return {
    fixed: burns.filter(({ id }) => !movableIds.has(id)).map(toBooking),
    openings: movable.map((opening) => ({
      ...opening,
      satellite: satellite.id,
      durationS: durationsS.get(opening.id) ?? 0,
    })),
  }
}

/** Plans a satellite's burns, pays for them, and flies them. */
export function keepSatellite(satellite: Subject, context: KeepingContext): KeptSatellite {
  const { scenario, schedule, sampleEpochs } = context
  const { course, misfits } = steer(satellite, context)
  const burns = toBurns(satellite, course, scenario).map((burn) => {
    const isBeyond = burn.before.epoch > schedule.start + scenario.horizonDays * DAY_S
    const isKept = !burn.isFlown && satellite.history.fixed.some((fixed) => fixed.burn === burn.id)
    const message =
      misfits.get(burn.id) ?? (isKept && isBeyond ? "Falls after the plan's length" : null)
    return message ? { ...burn, conflicts: [{ rule: 'misfit', message } as const] } : burn
  })
  const flight = flyPlan({
    initial: satellite.initial,
    impulses: course.impulses,
    end: schedule.end,
    track: course.track,
    boxDeg: scenario.box.trackDeg,
    sampleEpochs,
    forces: FORCE_MODELS[scenario.forces],
  })

  const spacecraft = spacecraftOf(scenario, satellite.id)
  const tankKg = satellite.history.propellantKg ?? spacecraft.propellantKg
  const open = burns.filter((burn) => !burn.isFlown)
  const planned = open.map((burn) => ({
    epoch: burn.before.epoch,
    deltaVMps: norm(burn.deltaVGcrfMps),
  }))
  const sequel = sequelOf(course.coast.origin, schedule)
  const { depletion } = outlookOf({ scenario, spacecraft, tankKg, planned, sequel })
  return {
    burns,
    flight,
    sequel,
    depletion,
    finalPropellantKg: open.at(-1)?.propellantLeftKg ?? tankKg,
  }
}

export function steer(
  { id, history, placements, ...orbit }: Subject,
  { scenario, schedule }: PlanningContext,
  achieved?: (burn: string) => number,
): StrategyResult & { course: Course } {
  const forces = FORCE_MODELS[scenario.forces]
  const course = new Course(id, orbit.initial, forces, trackOf(orbit, scenario), history)
  return { course, ...followRaanStrategy(course, { scenario, schedule, placements, achieved }) }
}

export function toBooking({ id, satellite, before, durationS }: Burn): Booking {
  return { id, satellite, epoch: before.epoch, durationS }
}

/** An executed burn cost what the ledger says. The rest are paid for from what is left. */
function toBurns({ id: satellite, history }: Subject, course: Course, scenario: Scenario): Burn[] {
  const spacecraft = spacecraftOf(scenario, satellite)
  const open = course.maneuvers.filter(({ id }) => !history.paid.has(id))
  const fundings = fundBurns(
    open.map(({ deltaVKmps }) => 1000 * norm(deltaVKmps)),
    history.propellantKg ?? spacecraft.propellantKg,
    spacecraft,
  )
  let next = 0
  return course.maneuvers.map(({ deltaVKmps, standing, ...maneuver }) => ({
    ...maneuver,
    satellite,
    deltaVGcrfMps: scale(deltaVKmps, 1000),
    isFlown: standing === 'executed',
    conflicts: [],
    ...(history.paid.get(maneuver.id) ?? fundings[next++]),
  }))
}

function trackOf({ initial, motion }: PreservedOrbit, scenario: Scenario): ReferenceTrack {
  const forces = FORCE_MODELS[scenario.forces]
  return new ReferenceTrack(initial, motion.phaseRateRadPerS, scenario.repeat, forces)
}

function sequelOf(last: OrbitState, { following, intervalS }: Schedule): Sequel | null {
  if (!following || intervalS === null) return null
  const [{ deltaVKmps }] = planeChanges(toElements(last), following.raanShiftRad)
  return { epoch: following.due, intervalS, deltaVMps: 1000 * deltaVKmps }
}
