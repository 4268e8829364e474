/** The costly parts of planning. Each concerns one satellite, so they can run on any thread. */
import type { Conflict } from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import { findEclipses, type Eclipse } from '../../astro/environment/eclipse'
import { norm, scale } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { Trajectory } from '../../astro/propagation/Trajectory'
import { DAY_S, type Instant } from '../../astro/time/Instant'
import { fundBurns } from '../fuel/ledger'
import { outlookOf, type Extrapolation } from '../fuel/outlook'
import { spacecraftOf } from '../fuel/rocket'
import type { SatelliteHistory } from '../log/history'
import { totalDeltaVMps, type Burn, type Satellite } from '../model/Plan'
import { forcesOf } from '../scenario/forcesOf'
import { seenStates } from '../scenario/members'
import type { Demand } from '../scheduling/placeBurns'
import type { Schedule } from '../scheduling/schedule'
import type { Booking } from '../scheduling/Timetable'
import { hasFixedSlots, offsetBetween, placeOfSlot, type Slot } from '../slots/lattice'
import { orbitAsSeen, preserveRate, type PreservedOrbit } from '../slots/preservation'
import { ReferenceTrack, type Offset } from '../slots/ReferenceTrack'
import type { BurnPlacer } from '../targeting/BurnPlacer'
import { ManeuverSequence } from '../targeting/ManeuverSequence'
import { planeChanges } from '../targeting/planeChange'
import { missedLeadOf, overlapOf } from '../verification/burnSequence'
import { flyPlan, type VerificationFlight } from '../verification/flyPlan'
import { followSchedule } from './followSchedule'

export interface PlacedSatellite extends PreservedOrbit {
  readonly id: string
  readonly driftRadPerS: number
  /** The rate of M + ω that the whole fleet is measured against. */
  readonly fleetRateRadPerS: number
  /** How far it must fall back to be in a fixed slot. */
  readonly slotLagS: number
}

export interface SatelliteCase extends PlacedSatellite {
  readonly history: SatelliteHistory
  /** The times that the fleet's constraints ask of its burns. */
  readonly placements: ReadonlyMap<string, Instant>
}

export interface KeptSatellite extends Pick<
  Satellite,
  'extrapolation' | 'depletion' | 'finalPropellantKg'
> {
  readonly burns: readonly Burn[]
  readonly flight: VerificationFlight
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

/** Corrects a slot's semi-major axis and measures how its track then drifts. */
export function placeSatellite(slot: Slot, context: PlacingContext): PlacedSatellite {
  const { scenario, phaseRateRadPerS } = context
  const forces = forcesOf(scenario, slot.id)
  const orbit = orbitAsSeen(slot.id, scenario) ?? preserveRate(slot, scenario, phaseRateRadPerS)
  const track = new ReferenceTrack(orbit.initial, phaseRateRadPerS, scenario, forces)
  const { phaseRad: aheadRad } = offsetBetween(
    placeOfSlot(slot, scenario),
    track.placeOf(track.inSlotAxes(orbit.initial)),
  )
  return {
    ...orbit,
    id: slot.id,
    driftRadPerS: track.driftToEdge(),
    fleetRateRadPerS: phaseRateRadPerS,
    slotLagS: hasFixedSlots(scenario) ? aheadRad / phaseRateRadPerS : 0,
  }
}

/** Plans a satellite's burns with no regard for the others, to learn what it asks of the calendar. */
export function draftSatellite(satellite: SatelliteCase, context: PlanningContext): Demand {
  const { course, wishes: openings } = steer(satellite, context)
  const burns = toBurns(satellite, course, context.scenario)
  const durationsS = new Map(burns.map(({ id, durationS }) => [id, durationS]))
  const movable = openings.filter(({ id }) => !satellite.history.moved.has(id))
  const eclipsesOver = eclipseFinder(satellite, course, context.scenario)
  const movableIds = new Set(movable.map(({ id }) => id))
  return {
    fixed: burns
      .filter(({ id }) => !movableIds.has(id.replace('arrival', 'departure')))
      .map(toBooking),
    openings: movable.map((opening) => ({
      ...opening,
      satellite: satellite.id,
      durationS: durationsS.get(opening.id) ?? 0,
      eclipses: eclipsesOver(
        opening.earliest - opening.periodS,
        opening.latest + opening.periodS + (opening.companionS ?? 0),
      ),
    })),
  }
}

/** Where a satellite would be at each epoch, after the corrections scheduled so far and no more. */
export function soundSatellite(
  satellite: SatelliteCase,
  context: PlanningContext & { readonly epochs: readonly Instant[] },
): Offset[] {
  const { course } = steer(satellite, context)
  return context.epochs.map((epoch) => course.forecast(epoch))
}

/** Plans a satellite's burns, pays for them, and flies them. */
export function keepSatellite(satellite: SatelliteCase, context: KeepingContext): KeptSatellite {
  const { scenario, schedule, sampleEpochs } = context
  const { course, misfits } = steer(satellite, context)
  const eclipsesOver = eclipseFinder(satellite, course, scenario)
  const burns = toBurns(satellite, course, scenario).map((burn, index, all) => {
    if (burn.isFlown) return burn
    const {
      before: { epoch },
      durationS,
    } = burn
    const isBeyond = epoch > schedule.start + scenario.horizonDays * DAY_S
    const isKept = satellite.history.fixed.some((fixed) => fixed.burn === burn.id)
    const lead = isKept ? missedLeadOf(burn, all, satellite.history.missed) : undefined
    const misfit = lead
      ? `Was to follow ${lead}, which was not flown`
      : (misfits.get(burn.id) ?? (isKept && isBeyond ? "Falls after the plan's length" : null))
    const conflicts: Conflict[] = misfit ? [{ rule: 'misfit', message: misfit }] : []
    const overlap = overlapOf(all, index, course.track.nodalPeriodS)
    if (overlap) conflicts.push(overlap)
    if (eclipsesOver(epoch - durationS / 2, epoch + durationS / 2).length > 0) {
      conflicts.push({ rule: 'eclipse', message: "In the Earth's shadow" })
    }
    return { ...burn, conflicts }
  })
  const flight = flyPlan({
    initial: satellite.initial,
    impulses: course.impulses,
    end: schedule.end,
    track: course.track,
    boxDeg: scenario.box.trackDeg ?? Infinity,
    sampleEpochs,
    forces: course.forces,
  })

  const spacecraft = spacecraftOf(scenario, satellite.id)
  const tankKg = satellite.history.propellantKg ?? spacecraft.propellantKg
  const open = burns.filter((burn) => !burn.isFlown)
  const planned = open
    .filter((burn) => burn.before.epoch > satellite.history.gaugedAt)
    .map((burn) => ({
      epoch: burn.before.epoch,
      deltaVMps: norm(burn.deltaVGcrfMps),
    }))
  const extrapolation = sequelOf(course.coast.origin, burns, schedule)
  const { depletion } = outlookOf({ scenario, spacecraft, tankKg, planned, extrapolation })
  return {
    burns,
    flight,
    extrapolation,
    depletion,
    finalPropellantKg: open.at(-1)?.propellantLeftKg ?? tankKg,
  }
}

export function steer(
  { id, history, placements, ...orbit }: SatelliteCase,
  { scenario, schedule }: PlanningContext,
  achieved?: (burn: string) => number,
): BurnPlacer {
  const forces = forcesOf(scenario, id)
  const { initial, motion, fleetRateRadPerS, slotLagS } = orbit
  const track = new ReferenceTrack(initial, fleetRateRadPerS, scenario, forces)
  const course = new ManeuverSequence(id, forces, track, history, {
    initial,
    periodChange: fleetRateRadPerS / motion.phaseRateRadPerS - 1,
    observations: seenStates(scenario, id).filter(({ epoch }) => epoch > initial.epoch),
  })
  return followSchedule(course, { scenario, schedule, placements, slotLagS, achieved })
}

export function toBooking({ id, satellite, before, durationS }: Burn): Booking {
  return { id, satellite, epoch: before.epoch, durationS }
}

/** An executed burn cost what the ledger says. The rest are paid for from what is left. */
function toBurns(
  { id: satellite, history }: SatelliteCase,
  course: ManeuverSequence,
  scenario: Scenario,
): Burn[] {
  const spacecraft = spacecraftOf(scenario, satellite)
  const open = course.maneuvers.filter(({ id }) => !history.paid.has(id))
  const fundings = fundBurns(
    open.map(({ before, deltaVKmps }) =>
      before.epoch > history.gaugedAt ? 1000 * norm(deltaVKmps) : 0,
    ),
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

/** Looks for eclipses along a course, if the constraints care about them. */
function eclipseFinder(
  { initial }: SatelliteCase,
  course: ManeuverSequence,
  { constraints }: Scenario,
): (from: number, to: number) => Eclipse[] {
  if (!constraints.avoidEclipse) return () => []
  const path = Trajectory.fromImpulses(initial, course.impulses, course.forces)
  return (from, to) => findEclipses(path, Math.max(initial.epoch, from) as Instant, to as Instant)
}

function sequelOf(
  last: OrbitState,
  burns: readonly Burn[],
  schedule: Schedule,
): Extrapolation | null {
  const { following, intervalS, corrections, end } = schedule
  if (following && intervalS !== null) {
    const transferMps = totalDeltaVMps(
      burns.filter(({ campaign, kind }) => campaign === corrections.length && kind !== 'trim'),
    )
    const [{ deltaVKmps }] = planeChanges(toElements(last), following.raanShiftRad)
    const deltaVMps = Math.max(1000 * deltaVKmps, following.kind === 'lambert' ? transferMps : 0)
    return { epoch: following.due, intervalS, deltaVMps }
  }
  // In-plane upkeep goes on as it has since the first burn, which only stopped the drift.
  const [first, ...upkeep] = burns.filter(({ kind }) => kind === 'in-plane')
  if (upkeep.length === 0) return null
  return {
    epoch: end,
    intervalS: (end - first.before.epoch) / upkeep.length,
    deltaVMps: totalDeltaVMps(upkeep) / upkeep.length,
  }
}
