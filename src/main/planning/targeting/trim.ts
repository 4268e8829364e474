import { roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { burnName } from '../model/Maneuver'
import { LEAD_BURNS, leadTimeS, type Correction, type Cycle } from '../scheduling/schedule'
import { CLEARANCE_S, NOTICE_S, type BurnPlacer } from './BurnPlacer'
import { targetTrim, trackResponseRadPerKmps } from './targetTrim'

/** A trim beyond the usual one is worth making for a miss of this part of the box. */
const WORTH_MENDING = 0.008

/** Flies the fixed impulses that come before the burns of `next`, and returns when those begin. */
export function flyUpTo(pilot: BurnPlacer, next: Correction, campaign: number): number {
  const { course, periodS, orders } = pilot
  const kind = LEAD_BURNS[next.kind]
  const id = course.nextId(campaign, kind)
  const beginning = Math.min(
    next.due - leadTimeS(next, periodS),
    course.history.moved.get(id) ?? orders.placements.get(id) ?? Infinity,
    ...course.fixedAhead(campaign, kind),
  )
  course.flyFixedUntil(beginning - CLEARANCE_S)
  return beginning - CLEARANCE_S
}

/**
 * Brings the track to the edge of the box just as the next correction is due. It comes one
 * revolution after the cycle's last impulse, so that it mends them all.
 */
export function trim(
  pilot: BurnPlacer,
  cycle: Cycle,
  next: Correction,
  kind: 'trim' | 'in-plane',
): void {
  const {
    course,
    periodS,
    orders: { scenario, schedule },
  } = pilot
  const nextBurn = flyUpTo(pilot, next, cycle.campaign + Number(kind === 'trim'))
  if (course.impulses.length === 0 && kind === 'in-plane') return

  const { coast } = course
  const id = course.nextId(cycle.campaign, kind)
  const usual = Math.max(coast.origin.epoch + periodS, cycle.opens) as Instant
  const floor = pilot.floorFor(id, cycle)
  const isLate = floor > usual
  const soonest = isLate ? Math.max(floor, course.history.now + NOTICE_S) : usual
  const epoch = roundToMillisecond(
    Math.max(floor, pilot.askedTime(id, cycle) ?? soonest) as Instant,
  )
  const latest = Math.min(
    nextBurn,
    schedule.end,
    next.due - 0.1 * (next.due - cycle.due),
  ) as Instant
  const before = epoch <= latest ? coast.stateAt(epoch) : null

  const { edgeRad } = schedule
  const missRad = course.forecast(next.due).deviationRad - edgeRad
  const leastKmps = scenario.spacecraft.minimumDeltaVMps / 1000
  const forgivenRad = Math.max(
    WORTH_MENDING * Math.abs(edgeRad),
    leastKmps * Math.abs(trackResponseRadPerKmps(coast.origin, next.due)),
  )
  const last = course.maneuvers.at(-1)
  if (last?.kind === kind && last.standing === 'approved' && Math.abs(missRad) > forgivenRad) {
    pilot.noteMiss(last, missRad)
  }
  const isExtra = isLate || kind === 'in-plane' || burnName(id).attempt > 1
  if (!before || (isExtra && Math.abs(missRad) <= forgivenRad)) return

  const trial = targetTrim(course, {
    before,
    targetRad: edgeRad,
    edgeRad,
    due: next.due,
    missRad,
    leastKmps,
    mostSetbackRad: Math.abs(edgeRad) / 2,
  })
  const followsOpenTurn = last?.standing === 'open' && last.campaign === cycle.campaign
  pilot.wishes.push({
    ...pilot.leadWish(id, cycle, epoch),
    isLead: false,
    isNeeded: trial !== null,
    earliest: followsOpenTurn ? (Math.max(cycle.opens, course.history.now) as Instant) : floor,
    latest: Math.min(latest, Math.max(cycle.closes, epoch + 4 * periodS)) as Instant,
  })
  if (trial) pilot.fly(id, trial.kick, trial)
}
