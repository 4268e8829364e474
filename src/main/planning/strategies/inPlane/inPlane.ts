/** Tangential burns alone, which steer each satellite along the course set for the whole fleet. */
import type { Scenario } from '../../../../shared/scenario'
import { radians, TURN_RAD, wrapPositive } from '../../../astro/math/angles'
import { toElements } from '../../../astro/orbits/elements'
import { roundToMillisecond, type Instant } from '../../../astro/time/Instant'
import type { Cycle, PhaseAim } from '../../scheduling/schedule'
import { hasFixedSlots } from '../../slots/lattice'
import { NOTICE_S, type BurnPlacer } from '../../targeting/BurnPlacer'
import { targetTrim, trackResponseRadPerKmps, type Aim } from '../../targeting/targetTrim'
import { flyUpTo } from '../../targeting/trim'

/** All in longitude of the track. */
export interface Leeway {
  /** How far a satellite may be from the fleet's course before it is worth a burn. */
  readonly toleranceRad: number
  /** How far it may bow out between two corrections. */
  readonly sagRad: number
  /** The furthest that the course may take a track. */
  readonly reachRad: number
}

type Shot = Pick<Aim, 'due' | 'targetRad' | 'missRad'>

/** A tangential burn only gets smaller for being early, so it may go most of the way back to the last correction. */
const EARLIEST = 2.7
/** Below this an orbit has no perigee worth waiting for. */
const ROUND_ECCENTRICITY = 0.005

/** Changing forces make satellites wander between burns, so the course keeps further from the edge. */
export function leewayOf(scenario: Scenario, isSteady: boolean): Leeway {
  const { box, repeat } = scenario
  const trackRad = radians(box.trackDeg ?? Infinity)
  const slotRad =
    (radians(box.alongTrackDeg ?? Infinity) * repeat.siderealDays) / repeat.revolutions
  const marginRad = trackRad * (isSteady ? 0.008 : 0.06)
  // Slots that move with the fleet can be pulled away from a satellite by all the others.
  const slotShare = hasFixedSlots(scenario) ? 0.7 : 0.4
  return {
    toleranceRad: Math.min(marginRad, slotShare * slotRad),
    sagRad: Math.min(marginRad, 0.2 * slotRad),
    reachRad: box.trackDeg ? trackRad - 2.5 * marginRad : Infinity,
  }
}

/** Burns only if the satellite would otherwise miss its aim, and then by no more than it takes. */
export function rephase(pilot: BurnPlacer, cycle: Cycle, aim: PhaseAim, beyond?: PhaseAim): void {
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
  const shotAt = ({ epoch: due, lagS }: PhaseAim): Shot => {
    const found = course.forecast(due)
    const excessS = found.lagS - lagS - pilot.orders.slotLagS
    // The box comes before the lattice, when the planes have parted too far to have both.
    const targetRad = Math.max(
      -reachRad,
      Math.min(reachRad, found.deviationRad + course.track.westwardRadPerS * excessS),
    )
    return { due, targetRad, missRad: found.deviationRad - targetRad }
  }
  const near = shotAt(aim)
  const { missRad } = near
  const isNeeded = Math.abs(missRad) > toleranceRad

  const last = course.maneuvers.at(-1)
  if (isNeeded && last?.campaign === cycle.campaign && last.standing === 'approved') {
    pilot.noteMiss(last, missRad)
  }
  if (!before) return
  const leastKmps = scenario.spacecraft.minimumDeltaVMps / 1000
  const leastRad = Math.abs(trackResponseRadPerKmps(before, aim.epoch) * leastKmps)
  const isPossible = isWorthMaking(near, leastRad, reachRad + toleranceRad)
  // Any miss counts as running past an edge, and the aim is good to a hundredth of the tolerance.
  const edgeRad = Math.sign(missRad) * 100 * toleranceRad
  const trial =
    isNeeded && isPossible
      ? targetTrim(course, {
          before,
          edgeRad,
          leastKmps,
          mostSetbackRad: Infinity,
          ...(beyond ? gentlest(near, shotAt(beyond), epoch, toleranceRad) : near),
        })
      : null

  const wish = pilot.leadWish(id, cycle, epoch)
  pilot.wishes.push({
    ...wish,
    isNeeded: trial !== null,
    latest: (epoch > cycle.due ? latest : cycle.due) as Instant,
    earliest: Math.max(
      pilot.floorFor(id, cycle),
      cycle.due - EARLIEST * (cycle.due - cycle.opens),
      epoch - 400 * periodS,
    ) as Instant,
    periodS: periodS / 8,
  })
  if (trial) pilot.fly(id, trial.kick, trial)
}

/** The smallest impulse may overshoot. It must leave the track nearer the box, or else nearer its target. */
function isWorthMaking({ targetRad, missRad }: Shot, leastRad: number, limitRad: number): boolean {
  const outsideRad = (deviationRad: number): number =>
    Math.max(0, Math.abs(deviationRad) - limitRad)
  const overshootRad = Math.max(0, leastRad - Math.abs(missRad))
  const gainRad =
    outsideRad(targetRad + missRad) - outsideRad(targetRad - Math.sign(missRad) * overshootRad)
  return gainRad === 0 ? overshootRad < Math.abs(missRad) : gainRad > 0
}

/**
 * Heading straight for the middle of the box would carry the satellite out at the other side. So it
 * aims far ahead, or if that is too slow, for only as far in as it must be at the next correction.
 */
function gentlest(near: Shot, far: Shot, epoch: Instant, toleranceRad: number): Shot {
  const leftRad = near.missRad - (far.missRad * (near.due - epoch)) / (far.due - epoch)
  if (Math.abs(leftRad) <= toleranceRad) return far
  const keptRad = 0.9 * Math.sign(leftRad) * toleranceRad
  return { ...near, targetRad: near.targetRad + keptRad, missRad: near.missRad - keptRad }
}

/** The last perigee before it is due, where a burn does most; on a round orbit, the last node. */
function timeOf(pilot: BurnPlacer, id: string, cycle: Cycle): Instant {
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
  const soonest = Math.max(floor, course.history.now + NOTICE_S)
  const turnsLate = usual >= floor ? 0 : Math.ceil((soonest - usual) / periodS)
  return roundToMillisecond((usual + turnsLate * periodS) as Instant)
}
