/**
 * The course of the in-plane strategy: how far the whole fleet lags its unattended self, over time.
 * Sharing one course is what keeps the lattice's phasing. It is a chain of straight lines, each as
 * long as the box allows, and every bend is a correction.
 */
import { roundToMillisecond, YEAR_S, type Instant } from '../../../astro/time/Instant'
import type { Correction } from '../../scheduling/schedule'
import type { TrackOffset } from '../../slots/ReferenceTrack'
import type { Leeway } from './leeway'

/** How far the whole fleet should lag a satellite of constant period, and when. */
export interface PhaseAim {
  readonly epoch: Instant
  readonly lagS: number
  /** Set if it ends a cycle of drag make-up. */
  readonly makesUpDrag?: true
  /** Where the track must then lie, for that cycle to fit its box. */
  readonly trackRad?: readonly [west: number, east: number]
}

/** It aims for the next correction, or in a slot box `beyond` it if that will do. */
export interface InPlaneCorrection extends Correction {
  readonly aim: PhaseAim
  readonly beyond?: PhaseAim
}

export function isDragCycle(correction: Correction): correction is InPlaneCorrection {
  return (correction as Partial<InPlaneCorrection>).aim?.makesUpDrag === true
}

export interface Predictions {
  readonly epochs: readonly Instant[]
  /** For a few satellites, where each would be at those epochs with no further burn. */
  readonly offsets: readonly (readonly TrackOffset[])[]
  readonly westwardRadPerS: number
}

export interface CourseOptions {
  readonly leeway: Leeway
  readonly periodS: number
  /** The last correction that has begun, or the start. */
  readonly since: Instant
  /** Whether something has upset a satellite, so that the first correction should not wait. */
  readonly isUrgent: boolean
  /** How fast the most restless satellite's period changes, in seconds of lag each second squared. */
  readonly curvaturePerS: number
  /** The change of period, as a fraction, that the thruster's smallest impulse makes. */
  readonly leastChange: number
}

interface Point {
  readonly epoch: number
  readonly lagS: number
}

/** The lags between which every track is in the box at one epoch. */
interface Gate {
  readonly epoch: Instant
  readonly leastS: number
  readonly mostS: number
  /** Whether the tracks have parted too far for one lag to suit them all. */
  readonly isTight: boolean
}

export const MIN_REVOLUTIONS_APART = 6
const CHECKS_AHEAD = 4
/** Slow changes that a year's flight does not show set this limit, where forces change at all. */
const LONGEST_UNCHECKED_S = 2 * YEAR_S

export function layCourse(predictions: Predictions, options: CourseOptions): InPlaneCorrection[] {
  const { epochs, offsets, westwardRadPerS } = predictions
  const { leeway, periodS, since, isUrgent } = options
  const natural = epochs.map((epoch, at) => ({
    epoch,
    lagS: offsets.reduce((sum, each) => sum + each[at].lagS, 0) / offsets.length,
  }))
  const gates = eased(gatesOf(predictions, leeway), natural)
  const { path, bends } = thread(natural, gates)
  // From here on each satellite has to mind the box for itself.
  const parting = gates.find((_, at) => gates.at(at + 1)?.isTight)
  const stops = [...bends, ...(parting ? [parting.epoch] : [])].sort((a, b) => a - b)
  const [first, end] = [epochs[0], epochs[epochs.length - 1]]

  const leastS = MIN_REVOLUTIONS_APART * periodS
  const longestS = longestIntervalS(options, westwardRadPerS)
  const dues: number[] = isUrgent ? [first] : []
  let last: number = isUrgent ? first : since
  for (const stop of [...stops, end]) {
    const [from, pieces] = [last, Math.max(1, Math.ceil((stop - last) / longestS))]
    for (let piece = 1; piece <= pieces; piece++) {
      const due = from + ((stop - from) * piece) / pieces
      if (due >= first && due < end && (dues.length === 0 || due - last >= leastS))
        dues.push((last = due))
    }
  }
  return dues.map((due, index) => {
    const epoch = Math.max(dues.at(index + 1) ?? end, due + leastS) as Instant
    const far = Math.max(epoch, Math.min(end, due + CHECKS_AHEAD * (epoch - due))) as Instant
    return {
      kind: 'in-plane',
      due: roundToMillisecond(due as Instant),
      raanShiftRad: 0,
      aim: { epoch, lagS: lagAt(path, epoch) },
      ...(leeway.reachRad === Infinity && { beyond: { epoch: far, lagS: lagAt(path, far) } }),
    }
  })
}

/** The longest that the fleet may go unchecked. */
export function longestIntervalS(
  { leeway, periodS, curvaturePerS, leastChange }: CourseOptions,
  westwardRadPerS: number,
): number {
  // Between two checks a satellite sags from its line by an eighth of curvature times time squared.
  const saggingS = Math.sqrt((8 * leeway.sagRad) / westwardRadPerS / curvaturePerS)
  return Math.max(
    2 * MIN_REVOLUTIONS_APART * periodS,
    Math.min(
      straying(leeway) / westwardRadPerS / leastChange,
      curvaturePerS > 0 ? Math.min(saggingS, LONGEST_UNCHECKED_S) : Infinity,
    ),
  )
}

/** How far a thruster too coarse to stop the drift may carry a satellite between two corrections. */
function straying({ reachRad, sagRad }: Leeway): number {
  return reachRad === Infinity ? 2 * sagRad : reachRad
}

/** A fleet that starts outside comes back no faster than it left, since haste would cost many times more. */
function eased(gates: readonly Gate[], natural: readonly Point[]): readonly Gate[] {
  const outsideS = (at: number): number =>
    natural[at].lagS - Math.max(gates[at].leastS, Math.min(gates[at].mostS, natural[at].lagS))
  const [start, excessS] = [gates[0].epoch, outsideS(0)]
  if (excessS === 0) return gates
  const leavingS = Math.abs((excessS * (gates[1].epoch - start)) / (outsideS(1) - excessS))
  const returnS = Math.min(leavingS, (gates[gates.length - 1].epoch - start) / 4)
  return gates.map((gate) => {
    const slackS = excessS * Math.max(0, 1 - (gate.epoch - start) / returnS)
    return {
      ...gate,
      leastS: gate.leastS + Math.min(0, slackS),
      mostS: gate.mostS + Math.max(0, slackS),
    }
  })
}

function gatesOf(
  { epochs, offsets, westwardRadPerS }: Predictions,
  { reachRad, toleranceRad }: Leeway,
): Gate[] {
  return epochs.map((epoch, at) => {
    // The lag that would put each track on its reference.
    const centresS = offsets.map((each) => each[at].lagS + each[at].deviationRad / westwardRadPerS)
    const [lowS, highS] = [Math.min(...centresS), Math.max(...centresS)]
    const roomS = reachRad / westwardRadPerS - (highS - lowS) / 2
    const halfS = Math.max(roomS, toleranceRad / westwardRadPerS)
    const middleS = (lowS + highS) / 2
    return { epoch, leastS: middleS - halfS, mostS: middleS + halfS, isTight: roomS < halfS }
  })
}

/** Follows `natural` until a gate stops it, and from then on takes the line that lasts longest. */
function thread(
  natural: readonly Point[],
  gates: readonly Gate[],
): { path: Point[]; bends: number[] } {
  const path = [natural[0]]
  const bends: number[] = []
  let slope: number | null = null
  for (let at = 1; at < gates.length; at++) {
    const [here, gate, behind] = [path[path.length - 1], gates[at], gates[at - 1]]
    const lagS: number =
      slope === null ? natural[at].lagS : here.lagS + slope * (gate.epoch - here.epoch)
    if (lagS >= gate.leastS - 1e-6 && lagS <= gate.mostS + 1e-6) {
      path.push({ epoch: gate.epoch, lagS })
      continue
    }
    const wall = lagS < gate.leastS ? 'leastS' : 'mostS'
    const [roomS, excessS] = [behind[wall] - here.lagS, lagS - gate[wall]]
    const part = roomS * excessS > 0 ? Math.min(0.999, roomS / (roomS + excessS)) : 0
    const bend = {
      epoch: here.epoch + part * (gate.epoch - here.epoch),
      lagS: here.lagS + part * (lagS - here.lagS),
    }
    slope = longestSlope(bend, gates.slice(at), (lagS - here.lagS) / (gate.epoch - here.epoch))
    bends.push(bend.epoch)
    path.push(...(part > 0 ? [bend] : []), {
      epoch: gate.epoch,
      lagS: bend.lagS + slope * (gate.epoch - bend.epoch),
    })
  }
  return { path, bends }
}

/** Of the slopes that pass the most gates, the one that takes the least change. */
function longestSlope(from: Point, gates: readonly Gate[], present: number): number {
  let [least, most] = [-Infinity, Infinity]
  for (const { epoch, leastS, mostS } of gates) {
    const [low, high] = [leastS, mostS].map((lagS) => (lagS - from.lagS) / (epoch - from.epoch))
    if (low > most) return most
    if (high < least) return least
    least = Math.max(least, low)
    most = Math.min(most, high)
  }
  return Math.max(least, Math.min(most, present))
}

/** Beyond its end the path runs straight on. */
function lagAt(path: readonly Point[], epoch: number): number {
  const after = path.findIndex((point, index) => index > 0 && point.epoch >= epoch)
  const [from, to] = after === -1 ? path.slice(-2) : path.slice(after - 1)
  return from.lagS + ((to.lagS - from.lagS) * (epoch - from.epoch)) / (to.epoch - from.epoch)
}
