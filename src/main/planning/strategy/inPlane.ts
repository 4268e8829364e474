/** Tangential burns alone, which steer each satellite along the course set for the whole fleet. */
import type { Scenario } from '../../../shared/scenario'
import { TURN_RAD, degrees, radians, wrapPositive } from '../../astro/angles'
import { toElements } from '../../astro/elements'
import { roundToMillisecond, type Instant } from '../../astro/time'
import type { Offset } from '../ReferenceTrack'
import type { Cycle, PhaseAim } from '../scheduling/schedule'
import { aimTrim, trackResponseRadPerKmps } from './aimTrim'
import { NOTICE_S, type Pilot } from './Pilot'
import { flyUpTo } from './trim'

/** All in longitude of the track. */
export interface Leeway {
  /** How far a satellite may be from the fleet's course before it is worth a burn. */
  readonly toleranceRad: number
  /** The furthest that the course may take a track. */
  readonly reachRad: number
}

/** Below this an orbit has no perigee worth waiting for. */
const ROUND_ECCENTRICITY = 0.005

/** Changing forces make satellites wander between burns, so the course keeps further from the edge. */
export function leewayOf({ box, repeat }: Scenario, isSteady: boolean): Leeway {
  const trackRad = radians(box.trackDeg ?? Infinity)
  const slotRad =
    (radians(box.alongTrackDeg ?? Infinity) * repeat.siderealDays) / repeat.revolutions
  const toleranceRad = Math.min(trackRad * (isSteady ? 0.008 : 0.06), 0.3 * slotRad)
  return { toleranceRad, reachRad: trackRad - 2.5 * toleranceRad }
}

/** Burns only if the satellite would otherwise miss its aim, and then by no more than it takes. */
export function rephase(pilot: Pilot, cycle: Cycle, aim: PhaseAim): void {
  const {
    course,
    periodS,
    orders: { scenario },
  } = pilot
  const nextBurn = cycle.next ? flyUpTo(pilot, cycle.next, cycle.campaign + 1) : Infinity
  if (!cycle.next) course.flyFixedUntil(Infinity)

  const id = course.nextId(cycle.campaign, 'in-plane')
  const epoch = timeOf(pilot, id, cycle)
  const latest = Math.min(
    nextBurn,
    pilot.orders.schedule.end,
    aim.epoch - 0.1 * (aim.epoch - cycle.due),
  )
  const before = epoch <= latest ? course.coast.stateAt(epoch) : null

  const { toleranceRad, reachRad } = leewayOf(scenario, course.forces.isSteady)
  // The box comes before the lattice, when the planes have parted too far to have both.
  const targetOf = ({ deviationRad, lagS }: Offset): number =>
    Math.max(
      -reachRad,
      Math.min(reachRad, deviationRad + course.track.westwardRadPerS * (lagS - aim.lagS)),
    )
  const found = course.forecast(aim.epoch)
  const targetRad = targetOf(found)
  const missRad = found.deviationRad - targetRad
  const isNeeded = Math.abs(missRad) > toleranceRad

  const last = course.maneuvers.at(-1)
  if (isNeeded && last?.campaign === cycle.campaign && last.standing === 'approved') {
    pilot.misfits.set(
      last.id,
      `Leaves the track ${Math.abs(degrees(missRad)).toFixed(2)}° from where it should be`,
    )
  }
  if (!before) return
  const leastKmps = scenario.spacecraft.minimumDeltaVMps / 1000
  // The smallest impulse is worth making if it leaves the satellite nearer than it found it.
  const isPossible =
    Math.abs(missRad) > Math.abs(trackResponseRadPerKmps(before, aim.epoch) * leastKmps) / 2
  const edgeRad = Math.sign(missRad) * 100 * toleranceRad
  const trial =
    isNeeded && isPossible
      ? aimTrim(course, { before, targetRad, edgeRad, due: aim.epoch, missRad, leastKmps })
      : null

  const wish = pilot.leadWish(id, cycle, epoch)
  pilot.wishes.push({
    ...wish,
    isNeeded: trial !== null,
    latest: (epoch > cycle.due ? latest : cycle.due) as Instant,
    earliest: Math.max(wish.earliest, epoch - 60 * periodS) as Instant,
    periodS: periodS / 8,
  })
  if (trial) pilot.fly(id, trial.kick, trial)
}

/** The last perigee before it is due, where a burn does most; on a round orbit, the last node. */
function timeOf(pilot: Pilot, id: string, cycle: Cycle): Instant {
  const { course, periodS } = pilot
  const floor = pilot.floorFor(id, cycle)
  const asked = pilot.askedTime(id, cycle)
  if (asked !== undefined) return roundToMillisecond(Math.max(floor, asked) as Instant)

  const from = Math.max(cycle.due - periodS, course.coast.origin.epoch) as Instant
  const state = course.coast.stateAt(from)
  const { eccentricity, meanAnomalyRad } = toElements(state)
  const pastRad =
    eccentricity > ROUND_ECCENTRICITY ? meanAnomalyRad : course.track.placeOf(state).phaseRad
  const usual = from + (periodS * wrapPositive(-pastRad)) / TURN_RAD
  const soonest = Math.max(floor, pilot.clockFor(id) + NOTICE_S)
  const turnsLate = usual >= floor ? 0 : Math.ceil((soonest - usual) / periodS)
  return roundToMillisecond((usual + turnsLate * periodS) as Instant)
}
