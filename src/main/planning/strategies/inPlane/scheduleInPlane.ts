import { TURN_RAD } from '../../../astro/math/angles'
import { maximum, spreadOver } from '../../../astro/math/statistics'
import { DAY_S, type Instant } from '../../../astro/time/Instant'
import { NO_SATELLITE_HISTORY } from '../../log/History'
import type { PlacedFleet, PlacedSatellite } from '../../model/PlacedFleet'
import type { ResolvedScenario } from '../../scenario/ResolvedScenario'
import { checkBurnLimit } from '../../scheduling/burnLimit'
import { periodicSchedule, type Correction, type Schedule } from '../../scheduling/schedule'
import type { SurveyedFleet } from '../../slots/dragSurvey'
import { probeCount } from '../../slots/probes'
import { isFixed } from '../../slots/Slot'
import { hasSteadyForces } from '../../slots/withoutDrag'
import type { PlannerServices } from '../Strategy'
import { layDragCycles } from './dragCycles'
import { layCourse, longestIntervalS, type CourseOptions } from './fleetCourse'
import { leewayOf } from './leeway'

/** The drift is predicted at this many instants at most, which bounds the time and the data sent. */
const MAX_PREDICTIONS = 400
const MIN_REVOLUTIONS_BETWEEN_PREDICTIONS = 4

/**
 * The corrections after those that have begun, for a fleet of `satellites` of which `fleet` may be a sample.
 * @throws InputError if they would take too many burns.
 */
export async function scheduleInPlane(
  fleet: SurveyedFleet,
  satellites: number,
  services: PlannerServices,
): Promise<Correction[]> {
  const { scenario } = fleet
  const added = await addedCorrections(fleet, services)
  await checkBurnLimit(satellites * added.length, scenario.horizonDays, async (horizonDays) => {
    const shorter = { ...fleet, scenario: scenario.withHorizon(horizonDays) }
    return satellites * (await addedCorrections(shorter, services)).length
  })
  return added
}

/** An upper bound that needs no scheduling, since corrections are further apart than predictions can be. */
export function maxCorrections({ scenario, motion }: PlacedFleet): number {
  const revolutions = (scenario.horizonDays * DAY_S * motion.phaseRateRadPerS) / TURN_RAD
  return revolutions / MIN_REVOLUTIONS_BETWEEN_PREDICTIONS
}

async function addedCorrections(
  fleet: SurveyedFleet,
  { predict }: PlannerServices,
): Promise<Correction[]> {
  const { scenario, satellites, history, driftRadPerS } = fleet
  const { phaseRateRadPerS } = fleet.motion
  const { referenceSlot: slot, notBefore } = scenario
  const begunOnly: Schedule = {
    ...periodicSchedule(scenario, driftRadPerS, history),
    corrections: history.begun,
    following: null,
  }
  const periodS = TURN_RAD / phaseRateRadPerS
  const since = history.begun.at(-1)?.due ?? begunOnly.start
  const lastSeen = maximum(
    satellites.flatMap((each) => scenario.observedStatesOf(each.slot.id)),
    ({ epoch }) => epoch,
  )
  const first =
    Math.max(since, history.lastCommitted, lastSeen, history.now, notBefore) + 2 * periodS
  if (first + periodS > begunOnly.end) return []

  const isSteady = hasSteadyForces(scenario.propagatorOf())
  // Once the fleet's lag is set, one satellite's errors must not change it for the others.
  const isUnderWay = history.begun.at(-1)?.kind === 'in-plane'
  const maxCurvatureRadPerS2 = maximum(satellites, ({ motion }) =>
    Math.abs(motion.phaseCurvatureRadPerS2),
  )
  const { siderealDays, revolutions } = slot.repeat
  const hasOtherManeuvers = satellites.some(({ history: own }) =>
    own.committed.some(({ key, epoch }) => key === null && epoch > since),
  )
  // The planned lag may run along its limit, and a satellite may be one tolerance beyond that.
  const leeway = leewayOf(slot, isSteady)
  const reachRad = leeway.reachRad + (isUnderWay ? 1.1 * leeway.toleranceRad : 0)
  const westwardRadPerS = (phaseRateRadPerS * siderealDays) / revolutions
  const options: CourseOptions = {
    leeway: { ...leeway, reachRad },
    periodS,
    since,
    isUrgent: scenario.isRealFleet
      ? !isUnderWay || notBefore > since
      : !isUnderWay && hasOtherManeuvers,
    leastChange:
      (3e-3 * scenario.spacecraftOf().minimumDeltaVMps) /
      (phaseRateRadPerS * slot.elements.semiMajorAxisKm),
    curvaturePerS: isSteady ? 0 : maxCurvatureRadPerS2 / phaseRateRadPerS,
  }
  if (fleet.dragProbes.length > 0) {
    const longestS = longestIntervalS(options, westwardRadPerS)
    return layDragCycles(fleet, { first, end: begunOnly.end, isUrgent: options.isUrgent, longestS })
  }

  const steps = Math.max(
    1,
    Math.min(
      MAX_PREDICTIONS,
      Math.floor((begunOnly.end - first) / periodS / MIN_REVOLUTIONS_BETWEEN_PREDICTIONS),
    ),
  )
  const epochs = Array.from(
    { length: steps + 1 },
    (_, step) => (first + ((begunOnly.end - first) * step) / steps) as Instant,
  )
  const probes = probesOf(satellites, scenario, isSteady).map((probe) =>
    isUnderWay ? { ...probe, history: NO_SATELLITE_HISTORY } : probe,
  )
  const offsets = isFixed(slot)
    ? [epochs.map(() => ({ lagS: 0, deviationRad: 0 }))]
    : await predict(probes, scenario, {
        schedule: begunOnly,
        epochs,
      })
  return layCourse({ epochs, offsets, westwardRadPerS }, options)
}

/**
 * A few satellites stand for the rest. The Sun and Moon treat each plane differently; steady forces
 * treat planes alike, and part the satellites whose nodes turn fastest and slowest.
 */
function probesOf(
  satellites: readonly PlacedSatellite[],
  scenario: ResolvedScenario,
  isSteady: boolean,
): PlacedSatellite[] {
  const spread = spreadOver(satellites, probeCount(scenario, satellites.length))
  const byRate = [...satellites].sort((a, b) => a.motion.raanRateRadPerS - b.motion.raanRateRadPerS)
  // Below this axis J2 parts the planes more than the Sun and Moon do.
  const isLow = satellites.some(({ semiMajorAxisKm }) => semiMajorAxisKm < 15_000)
  return [
    ...new Set([...spread, ...(isSteady || isLow ? [byRate[0], byRate[byRate.length - 1]] : [])]),
  ]
}
