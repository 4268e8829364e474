/** Tangential burns alone, which steer each satellite along the course set for the whole fleet. */
import { TURN_RAD, wrapPositive } from '../../../astro/math/angles'
import { toElements } from '../../../astro/orbits/elements'
import { roundToMillisecond, type Instant } from '../../../astro/time/Instant'
import type { ManeuverKey } from '../../model/Maneuver'
import type { Cycle } from '../../scheduling/schedule'
import { hasSteadyForces } from '../../slots/withoutDrag'
import { NOTICE_S, type BurnPlacer } from '../../targeting/BurnPlacer'
import { targetTrim, trackResponseRadPerKmps, type Aim } from '../../targeting/targetTrim'
import { dragToleranceRad, westwardAfterBurnsRadPerS } from './dragLeeway'
import type { PhaseAim } from './fleetCourse'
import { leewayOf } from './leeway'
import { restoringAnomalyRad } from './restoringAnomaly'

type Shot = Pick<Aim, 'due' | 'targetRad' | 'missRad'>

/** A tangential burn only gets smaller for being early, so it may go most of the way back to the last correction. */
const EARLIEST = 2.7
/** Below this an orbit has no perigee worth waiting for. */
const ROUND_ECCENTRICITY = 0.005

/** Burns only if the satellite would otherwise miss its aim, and then by no more than it takes. */
export function rephase(placer: BurnPlacer, cycle: Cycle, aim: PhaseAim, beyond?: PhaseAim): void {
  const { sequence, periodS } = placer
  const { scenario, satellite } = placer.options
  const nextBurn = cycle.next
    ? placer.advanceToCorrection(cycle.next, cycle.campaign + 1)
    : Infinity
  if (!cycle.next) sequence.advanceTo(Infinity)

  const key = sequence.nextKey(cycle.campaign, 'in-plane')
  const epoch = timeOf(placer, key, cycle)
  const latest = placer.latestTrimFor(cycle, aim.epoch, nextBurn)
  const before = epoch <= latest ? sequence.coast.stateAt(epoch) : null

  const { track } = sequence
  const leeway = leewayOf(satellite.slot, hasSteadyForces(sequence.propagator))
  const { reachRad } = leeway
  const [toleranceRad, westwardRadPerS] = track.decays
    ? [dragToleranceRad(satellite.slot), westwardAfterBurnsRadPerS(satellite.motion)]
    : [leeway.toleranceRad, track.westwardRadPerS]
  const shotAt = ({ epoch: due, lagS, trackRad = [-reachRad, reachRad] }: PhaseAim): Shot => {
    const found = sequence.predict(due)
    const excessS = found.lagS - lagS - satellite.slotLagS
    // The box comes before the lattice, when the planes have parted too far to have both.
    const targetRad = Math.max(
      trackRad[0],
      Math.min(trackRad[1], found.deviationRad + westwardRadPerS * excessS),
    )
    return { due, targetRad, missRad: found.deviationRad - targetRad }
  }
  const near = shotAt(aim)
  const { missRad } = near
  const isNeeded = Math.abs(missRad) > toleranceRad

  const last = sequence.maneuvers.at(-1)
  if (isNeeded && last?.campaign === cycle.campaign && sequence.statusOf(last) === 'approved') {
    placer.noteMiss(last, missRad)
  }
  if (!before) return
  const minKmps = scenario.spacecraftOf().minimumDeltaVMps / 1000
  const minRad = Math.abs(trackResponseRadPerKmps(before, aim.epoch) * minKmps)
  const isPossible = isWorthMaking(near, minRad, reachRad + toleranceRad)
  // Any miss counts as running past an edge, and the aim is good to a hundredth of the tolerance.
  const edgeRad = Math.sign(missRad) * 100 * toleranceRad
  const trial =
    isNeeded && isPossible
      ? targetTrim(sequence, {
          before,
          edgeRad,
          minKmps,
          maxSetbackRad: Infinity,
          ...(beyond ? gentlest(near, shotAt(beyond), epoch, toleranceRad) : near),
        })
      : null

  const window = placer.mainWindow(key, cycle, epoch)
  placer.windows.push({
    ...window,
    isNeeded: trial !== null,
    latest: epoch > cycle.due ? latest : cycle.due,
    earliest: Math.max(
      placer.earliestFor(key, cycle),
      cycle.due - EARLIEST * (cycle.due - cycle.opens),
      epoch - 400 * periodS,
    ) as Instant,
    periodS: periodS / 8,
  })
  if (trial) placer.add(key, trial)
}

/** The smallest impulse may overshoot. It must leave the track nearer the box, or else nearer its target. */
function isWorthMaking({ targetRad, missRad }: Shot, minRad: number, limitRad: number): boolean {
  const outsideRad = (deviationRad: number): number =>
    Math.max(0, Math.abs(deviationRad) - limitRad)
  const overshootRad = Math.max(0, minRad - Math.abs(missRad))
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

/**
 * The last perigee before it is due, where a burn does most; on a round orbit, the last node. Under
 * drag, burns at one point would pump up the eccentricity, so each goes where it restores it.
 */
function timeOf(placer: BurnPlacer, key: ManeuverKey, cycle: Cycle): Instant {
  const { sequence, periodS } = placer
  const floor = placer.earliestFor(key, cycle)
  const asked = placer.requestedTime(key, cycle)
  if (asked !== undefined) return roundToMillisecond(Math.max(floor, asked) as Instant)

  const from = Math.max(cycle.due - periodS, sequence.coast.origin.epoch) as Instant
  const state = sequence.coast.stateAt(from)
  const { eccentricity, meanAnomalyRad } = toElements(state)
  const pastRad = sequence.track.decays
    ? meanAnomalyRad - restoringAnomalyRad(sequence.track, sequence.coast, from)
    : eccentricity > ROUND_ECCENTRICITY
      ? meanAnomalyRad
      : sequence.track.coordinatesOf(state).phaseRad
  const usual = from + (periodS * wrapPositive(-pastRad)) / TURN_RAD
  const soonest = Math.max(floor, sequence.history.now + NOTICE_S)
  const turnsLate = usual >= floor ? 0 : Math.ceil((soonest - usual) / periodS)
  return roundToMillisecond((usual + turnsLate * periodS) as Instant)
}
