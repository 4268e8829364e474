/** How much of its box a satellite may use to make up drag. */
import type { Constraints } from '../../../../shared/scenario'
import { EARTH } from '../../../astro/environment/earth'
import { radians, TURN_RAD } from '../../../astro/math/angles'
import { maximum } from '../../../astro/math/statistics'
import { DAY_S } from '../../../astro/time/Instant'
import { hasConstraints } from '../../scheduling/Timetable'
import { parseShift } from '../../scheduling/workingHours'
import type { SurveyedFleet } from '../../slots/dragSurvey'
import type { SlotRates } from '../../slots/secularMotion'
import type { Slot } from '../../slots/Slot'

export interface DragLeeway {
  /** How far the course may lead or lag the middle of the box. */
  readonly roomS: number
  /** How far a track may be from the fleet's course, and still fit its cycle in the box. */
  readonly slackRad: number
  /** How long before it is due a burn may come. */
  readonly earlyS: number
}

/** Parts of the box: a miss that is not worth a burn, and what is kept back for that and for the forecast's error. */
const TOLERANCE = 0.03
const MARGIN = 0.1
/** A box that the periodic terms fill is left anyway. This much of it is used, so that burns stay few. */
const LEAST_SHARE = 0.2
/**
 * The planes' drag differs by tenths, and their parabolas with it, so a longer swing along the orbit
 * would break a lattice. A lone satellite's is limited by the change of density with its height.
 */
const MAX_SWING_DEG = { fleet: 1.5, alone: 30 }

export function dragLeewayOf({ scenario, motion, dragProbes: probes }: SurveyedFleet): DragLeeway {
  const { box, constraints, slots } = scenario
  const { phaseRateRadPerS } = motion
  const westwardRadPerS = westwardAfterBurnsRadPerS(motion)
  // The periodic terms count twice: at the node that a burn aims for, and at any other instant.
  const nodeS = maximum(probes, ({ periodic }) => periodic.trackRad) / westwardRadPerS
  const phaseS = maximum(probes, ({ periodic }) => periodic.phaseRad) / phaseRateRadPerS
  const usableS = (boxS: number, periodicS: number): number =>
    Math.max(LEAST_SHARE * boxS, (1 - MARGIN) * boxS - nodeS - periodicS)
  const trackS = usableS(radians(box.trackDeg ?? Infinity) / westwardRadPerS, nodeS)
  const roomS = Math.min(
    trackS,
    usableS(radians(box.alongTrackDeg ?? Infinity) / phaseRateRadPerS, phaseS),
    radians(MAX_SWING_DEG[slots.length > 1 ? 'fleet' : 'alone']) / phaseRateRadPerS,
  )
  const periodS = TURN_RAD / phaseRateRadPerS
  return {
    roomS,
    slackRad: (trackS - roomS) * westwardRadPerS,
    earlyS:
      periodS + (hasConstraints(constraints) ? periodS + waitS(constraints, slots.length) : 0),
  }
}

/** In longitude of the track. */
export function dragToleranceRad({ box, repeat }: Slot): number {
  const alongDeg = Math.min(box.alongTrackDeg ?? Infinity, MAX_SWING_DEG.fleet)
  const slotDeg = (alongDeg * repeat.siderealDays) / repeat.revolutions
  return TOLERANCE * radians(Math.min(box.trackDeg ?? Infinity, slotDeg))
}

/**
 * How far west a second of lag puts the track: ω⊕ − dΩ/dt. The height that causes the lag also slows
 * the node, whose rate goes as n^(7/3), and that adds (7/3) dΩ/dt.
 */
export function westwardAfterBurnsRadPerS({ raanRateRadPerS }: SlotRates): number {
  return EARTH.rotationRadPerS + (4 / 3) * raanRateRadPerS
}

/** The longest that the recurring constraints keep a burn from its time: the queue, a night and a weekend. */
function waitS(constraints: Constraints, satellites: number): number {
  const { workingHours, weekdaysOnly, leastGapMinutes, mostOutOfService, outageHours } = constraints
  const shiftS = parseShift(workingHours ?? '')?.lengthS ?? DAY_S
  const turnS = Math.max(
    60 * leastGapMinutes,
    (3600 * outageHours) / (mostOutOfService ?? Infinity),
  )
  const queueS = ((satellites - 1) * turnS * DAY_S) / shiftS
  return queueS + DAY_S - shiftS + (weekdaysOnly ? 2 * DAY_S : 0)
}
