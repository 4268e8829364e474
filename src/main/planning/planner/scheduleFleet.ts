/** Each strategy's way of setting the dates of the fleet's corrections. */
import { LIMITS } from '../../../shared/limits'
import type { Scenario } from '../../../shared/scenario'
import { TURN_RAD } from '../../astro/math/angles'
import { DAY_S, parseUtc, type Instant } from '../../astro/time/Instant'
import { UNTOUCHED, type History } from '../log/history'
import { forcesOf } from '../scenario/forcesOf'
import { seenStates } from '../scenario/members'
import { checkBurnLimit } from '../scheduling/burnLimit'
import { scheduleCorrections, type Correction, type Schedule } from '../scheduling/schedule'
import { hasFixedSlots } from '../slots/lattice'
import { isResonant } from '../slots/secularMotion'
import { layCourse } from '../strategies/inPlane/fleetCourse'
import { leewayOf } from '../strategies/inPlane/inPlane'
import type { StepRunner } from './planConstellation'
import type { SatelliteCase } from './satelliteSteps'

export interface FleetToSchedule {
  readonly scenario: Scenario
  readonly subjects: readonly SatelliteCase[]
  readonly history: History
  readonly driftRadPerS: number
}

const MOST_PROBES = 8
const MOST_SOUNDINGS = 400
const LEAST_REVOLUTIONS_APART = 4

export async function scheduleFleet(fleet: FleetToSchedule, run: StepRunner): Promise<Schedule> {
  const { scenario, subjects, history, driftRadPerS } = fleet
  const { begun } = history
  const schedule = scheduleCorrections(scenario, driftRadPerS, history, history.now)
  switch (scenario.strategy.kind) {
    case 'raan':
      return schedule
    case 'lambert': {
      const { corrections, following } = schedule
      const wanted = [...corrections.slice(begun.length), ...(following ? [following] : [])]
      const [designed] = await run('designTransfers', [wanted], {
        scenario,
        initial: subjects[0].initial,
      })
      const next = following && (designed.pop() ?? null)
      return { ...schedule, corrections: [...begun, ...designed], following: next }
    }
    case 'in-plane': {
      const added = await checkedInPlane(fleet, subjects.length, run)
      return { ...schedule, corrections: [...begun, ...added], following: null }
    }
  }
}

/**
 * For a fleet of `satellites`, of which `sample` holds a few.
 * @throws InputError if the in-plane strategy would take too many burns.
 */
export async function checkInPlaneBurns(
  sample: FleetToSchedule,
  satellites: number,
  run: StepRunner,
): Promise<void> {
  const revolutions =
    (sample.scenario.horizonDays * DAY_S * sample.subjects[0].fleetRateRadPerS) / TURN_RAD
  const mostBurns = (satellites * revolutions) / LEAST_REVOLUTIONS_APART
  if (mostBurns > LIMITS.burns) await checkedInPlane(sample, satellites, run)
}

async function checkedInPlane(
  fleet: FleetToSchedule,
  satellites: number,
  run: StepRunner,
): Promise<Correction[]> {
  const { scenario } = fleet
  const added = await scheduleInPlane(fleet, run)
  await checkBurnLimit(satellites * added.length, scenario.horizonDays, async (horizonDays) => {
    const shorter = await scheduleInPlane({ ...fleet, scenario: { ...scenario, horizonDays } }, run)
    return satellites * shorter.length
  })
  return added
}

/** The corrections after those that have begun. */
async function scheduleInPlane(
  { scenario, subjects, history, driftRadPerS }: FleetToSchedule,
  run: StepRunner,
): Promise<Correction[]> {
  const sofar: Schedule = {
    ...scheduleCorrections(scenario, driftRadPerS, history),
    corrections: history.begun,
    following: null,
  }
  const phaseRateRadPerS = subjects[0].fleetRateRadPerS
  const periodS = TURN_RAD / phaseRateRadPerS
  const since = history.begun.at(-1)?.due ?? sofar.start
  const notBefore = parseUtc(scenario.strategy.notBefore ?? scenario.epoch)
  const lastSeen = subjects.reduce(
    (last, { id }) => Math.max(last, seenStates(scenario, id).at(-1)?.epoch ?? last),
    -Infinity,
  )
  const first = Math.max(since, history.lastFixed, lastSeen, history.now, notBefore) + 2 * periodS
  if (first + periodS > sofar.end) return []
  const steps = Math.max(
    1,
    Math.min(MOST_SOUNDINGS, Math.floor((sofar.end - first) / periodS / LEAST_REVOLUTIONS_APART)),
  )
  const epochs = Array.from(
    { length: steps + 1 },
    (_, step) => (first + ((sofar.end - first) * step) / steps) as Instant,
  )

  const { isSteady } = forcesOf(scenario)
  // Once the fleet has a course, a satellite that strays from it must not take the others along.
  const isUnderWay = history.begun.at(-1)?.kind === 'in-plane'
  const probes = probesOf(subjects, scenario, isSteady).map((probe) =>
    isUnderWay ? { ...probe, history: UNTOUCHED } : probe,
  )
  const offsets = hasFixedSlots(scenario)
    ? [epochs.map(() => ({ lagS: 0, deviationRad: 0 }))]
    : await run('soundSatellite', probes, {
        scenario,
        schedule: sofar,
        epochs,
      })
  const restlessRadPerS2 = subjects.reduce(
    (most, { motion }) => Math.max(most, Math.abs(motion.phaseCurvatureRadPerS2)),
    0,
  )
  const { siderealDays, revolutions } = scenario.repeat
  const wasUpset = subjects.some(({ history: own }) =>
    own.fixed.some(({ burn, epoch }) => burn === null && epoch > since),
  )
  // A course may run along the limit of its reach, and whoever follows it may be a tolerance beyond.
  const leeway = leewayOf(scenario, isSteady)
  const reachRad = leeway.reachRad + (isUnderWay ? 1.1 * leeway.toleranceRad : 0)
  return layCourse(
    { epochs, offsets, westwardRadPerS: (phaseRateRadPerS * siderealDays) / revolutions },
    {
      leeway: { ...leeway, reachRad },
      periodS,
      since,
      isUrgent: scenario.fleet ? !isUnderWay || notBefore > since : !isUnderWay && wasUpset,
      leastChange:
        (3e-3 * scenario.spacecraft.minimumDeltaVMps) /
        (phaseRateRadPerS * scenario.orbit.semiMajorAxisKm),
      curvaturePerS: isSteady ? 0 : restlessRadPerS2 / phaseRateRadPerS,
    },
  )
}

/**
 * A few satellites stand for the rest. The Sun and Moon treat each plane differently; steady forces
 * treat planes alike, and part the satellites whose nodes turn fastest and slowest.
 */
function probesOf(
  subjects: readonly SatelliteCase[],
  scenario: Scenario,
  isSteady: boolean,
): SatelliteCase[] {
  const spread = spreadOver(subjects, probeCount(scenario, subjects.length))
  const byRate = [...subjects].sort((a, b) => a.motion.raanRateRadPerS - b.motion.raanRateRadPerS)
  const isLow = subjects[0].semiMajorAxisKm < 15_000
  return [
    ...new Set([...spread, ...(isSteady || isLow ? [byRate[0], byRate[byRate.length - 1]] : [])]),
  ]
}

export function probeCount(scenario: Scenario, satellites: number): number {
  const isEachUnlike = isResonant(scenario, forcesOf(scenario))
  return Math.min(isEachUnlike ? satellites : scenario.lattice.planes, MOST_PROBES)
}

/** `count` items at even steps, from the first. */
export function spreadOver<T>(items: readonly T[], count: number): T[] {
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)])
}
