/**
 * The in-plane strategy under drag, which bends a satellite's course into a parabola. Each correction
 * comes at the leading edge of the box, and is just large enough to turn round at the trailing edge.
 *
 * Time is counted in revolutions from the start. An offset is in seconds behind the middle of the box.
 */
import { InputError } from '../../../../shared/InputError'
import { EARTH } from '../../../astro/environment/earth'
import { TURN_RAD } from '../../../astro/math/angles'
import { maximum, mean, total } from '../../../astro/math/statistics'
import { later, roundToMillisecond, type Instant } from '../../../astro/time/Instant'
import { exhaustSpeedMps } from '../../fuel/rocket'
import type { ResolvedScenario } from '../../scenario/ResolvedScenario'
import {
  effectiveAreaM2,
  REVOLUTIONS_BETWEEN_SAMPLES,
  type DragProbe,
  type SurveyedFleet,
} from '../../slots/dragSurvey'
import { isFixed } from '../../slots/Slot'
import { dragLeewayOf, westwardAfterBurnsRadPerS } from './dragLeeway'
import { MIN_REVOLUTIONS_APART, type InPlaneCorrection } from './fleetCourse'

export interface CycleOptions {
  /** The earliest that a new correction may be due. */
  readonly first: number
  readonly end: Instant
  /** Whether the satellites may be anywhere in the box, so that the first correction should not wait. */
  readonly isUrgent: boolean
  readonly longestS: number
}

/** The most height lost between two burns. Over a fall of more, the density would outgrow its forecast. */
const MAX_FALL_KM = 8

/** A probe's offset over time: that of its flight with no burn, plus the straight line that burns add. */
class Course {
  constructor(
    private readonly unattendedS: readonly number[],
    private readonly from = 0,
    private readonly fromS = unattendedS[0],
    private readonly slopeS = 0,
  ) {}

  at(revolution: number, slopeS = this.slopeS): number {
    const { unattendedS, from, fromS } = this
    return fromS + unattendedS[revolution] - unattendedS[from] + slopeS * (revolution - from)
  }

  slopeTo(revolution: number, offsetS: number): number {
    return (offsetS - this.at(revolution, 0)) / (revolution - this.from)
  }

  startingAt(revolution: number, offsetS: number, slopeS = this.slopeS): Course {
    return new Course(this.unattendedS, revolution, offsetS, slopeS)
  }

  steeredTo(revolution: number, offsetS: number): Course {
    return this.startingAt(this.from, this.fromS, this.slopeTo(revolution, offsetS))
  }
}

/** @throws InputError if the box is too narrow for the drag from the start. */
export function layDragCycles(
  fleet: SurveyedFleet,
  { first, end, isUrgent, longestS }: CycleOptions,
): InPlaneCorrection[] {
  const { scenario, history, motion, dragProbes: probes } = fleet
  const periodS = TURN_RAD / motion.phaseRateRadPerS
  const revolutionOf = (epoch: number): number => Math.round((epoch - scenario.start) / periodS)
  const epochOf = (revolution: number): Instant =>
    roundToMillisecond(later(scenario.start, revolution * periodS))
  const last = revolutionOf(end)
  // The last aim may lie past the end.
  const revolutions = Math.max(last, revolutionOf(first)) + MIN_REVOLUTIONS_APART + 1
  const { roomS, slackRad, earlyS } = dragLeewayOf(fleet)
  const inRoom = (offsetS: number): number => Math.max(-roomS, Math.min(roomS, offsetS))
  const westwardRadPerS = westwardAfterBurnsRadPerS(motion)
  const turnedRad = total(history.begun, ({ raanShiftRad }) => raanShiftRad)
  const isSlot = isFixed(probes[0].satellite.slot)

  // The lag at which each probe is in the middle of its box.
  const middlesS = probes.map(({ offsets, satellite }) =>
    offsets.map(({ lagS, deviationRad }) =>
      isSlot ? satellite.slotLagS : lagS + (deviationRad + turnedRad) / westwardRadPerS,
    ),
  )
  const middleLagS = (revolution: number): number =>
    isSlot ? 0 : mean(middlesS.map((each) => sampledAt(each, revolution)))
  const leadsS = probes.map((probe) => dragLeadsS(probe, scenario, periodS, revolutions))
  let courses = probes.map(({ offsets }, index) => {
    const offsetsS = offsets.map(({ lagS }, at) => lagS - middlesS[index][at])
    return new Course(leadsS[index].map((leadS, at) => sampledAt(offsetsS, at) - leadS))
  })
  const burnAt = (revolution: number): Course[] =>
    courses.map((course) => course.startingAt(revolution, inRoom(course.at(revolution))))

  let [previous, due, isUpset] = [0, 0, isUrgent]
  for (const { due: epoch, aim } of history.begun as readonly Partial<InPlaneCorrection>[]) {
    isUpset = isUrgent || !aim?.makesUpDrag
    if (!aim?.makesUpDrag || epoch === undefined) continue
    ;[previous, due] = [epoch, aim.epoch].map((each) => Math.min(revolutionOf(each), revolutions))
    if (due > previous)
      courses = burnAt(previous).map((each) => each.steeredTo(due, aim.lagS - middleLagS(due)))
  }
  const longest = Math.max(MIN_REVOLUTIONS_APART, Math.floor(longestS / periodS))
  const latestAfter = (from: number): number => {
    // A fall of δa shortens the period by (3/2) δa / a.
    const maxGainS = (1.5 * periodS * MAX_FALL_KM) / scenario.referenceSlot.elements.semiMajorAxisKm
    const isHigh = (at: number): boolean =>
      leadsS.every((each) => each[at + 1] - each[at] - (each[from + 1] - each[from]) < maxGainS)
    let at = from
    while (at < Math.min(last, from + longest) && isHigh(at)) at++
    return at
  }
  if (history.begun.length === 0) {
    const latest = latestAfter(0)
    const isInside = (course: Course): boolean => Math.abs(course.at(due + 1)) <= roomS
    while (due < latest && courses.every(isInside)) due++
  }
  due = Math.max(isUpset ? 0 : due, Math.ceil((first - scenario.start) / periodS))
  if (isUpset) {
    // A cycle that fits from the trailing edge fits from anywhere. Weak drag needs less room.
    const until = Math.min(revolutions, due + longest)
    const leadS = maximum(
      leadsS,
      (each) => each[until] - each[due] - (each[due + 1] - each[due]) * (until - due),
    )
    const offsetS = inRoom(leadS)
    courses = courses.map((each) => each.startingAt(due, offsetS).steeredTo(until, offsetS - leadS))
    previous = due
  }

  const corrections: InPlaneCorrection[] = []
  while (due < last) {
    const early = Math.max(previous, due - Math.ceil(earlyS / periodS))
    const until = Math.max(due + MIN_REVOLUTIONS_APART, latestAfter(due))
    let cycle = longestCycle([...burnAt(early), ...burnAt(due)], due, until, roomS)
    if (cycle.next < due + MIN_REVOLUTIONS_APART) {
      const { next } = longestCycle(burnAt(due), due, until, roomS)
      const isFirst = corrections.length + history.begun.length === 0
      if (isFirst && !isUpset && next < due + MIN_REVOLUTIONS_APART)
        throw tooNarrow(next - due, scenario)
      cycle = { next: due + MIN_REVOLUTIONS_APART, offsetS: -roomS }
    }
    const { next, offsetS } = cycle
    const trackRad = -westwardRadPerS * offsetS
    corrections.push({
      kind: 'in-plane',
      due: epochOf(due),
      raanShiftRad: 0,
      aim: {
        epoch: epochOf(next),
        lagS: middleLagS(next) + offsetS,
        makesUpDrag: true,
        ...(!isSlot && { trackRad: [trackRad - slackRad, trackRad + slackRad] }),
      },
    })
    courses = burnAt(due).map((course) => course.steeredTo(next, offsetS))
    ;[previous, due] = [due, next]
  }
  return corrections
}

/** The latest aim that keeps every course within `roomS`, and of those the one that takes least change. */
function longestCycle(
  courses: readonly Course[],
  due: number,
  until: number,
  roomS: number,
): { next: number; offsetS: number } {
  const slopes = courses.map(() => ({ least: -Infinity, most: Infinity }))
  let cycle = { next: due, offsetS: 0 }
  for (let next = due + 1; next <= until; next++) {
    let [leastS, mostS] = [-roomS, roomS]
    courses.forEach((course, index) => {
      const range = slopes[index]
      range.least = Math.max(range.least, course.slopeTo(next, -roomS))
      range.most = Math.min(range.most, course.slopeTo(next, roomS))
      leastS = Math.max(leastS, course.at(next, range.least))
      mostS = Math.min(mostS, course.at(next, range.most))
    })
    if (leastS > mostS) break
    const presentS = mean(courses.map((course) => course.at(next)))
    cycle = { next, offsetS: Math.max(leastS, Math.min(mostS, presentS)) }
  }
  return cycle
}

/**
 * How far drag puts an unattended probe ahead, at each revolution. A deceleration f at the speed v
 * shortens the period at (dT/dt)/T = −3 a v f / μ. The mass falls as burns make the drag up.
 */
function dragLeadsS(
  { satellite: { slot }, pressuresPa }: DragProbe,
  scenario: ResolvedScenario,
  periodS: number,
  revolutions: number,
): number[] {
  const { body } = scenario.forceSpecOf(slot.id)
  const spacecraft = scenario.spacecraftOf(slot.id)
  const { semiMajorAxisKm, eccentricity } = slot.elements
  const perMps =
    3e-3 * Math.sqrt((semiMajorAxisKm * (1 + eccentricity)) / (1 - eccentricity) / EARTH.muKm3PerS2)
  let [massKg, periodChange, leadS] = [body.massKg, 0, 0]
  return Array.from({ length: revolutions + 1 }, (_, revolution) => {
    const impulseNs = sampledAt(pressuresPa, revolution) * effectiveAreaM2(body) * periodS
    leadS += periodChange * periodS
    periodChange += (perMps * impulseNs) / massKg
    massKg = Math.max(spacecraft.dryMassKg, massKg - impulseNs / exhaustSpeedMps(spacecraft))
    return leadS
  })
}

/** Interpolates a probe's samples, and runs straight on past the last. */
function sampledAt(samples: readonly number[], revolution: number): number {
  const place = revolution / REVOLUTIONS_BETWEEN_SAMPLES
  const index = Math.min(Math.floor(place), samples.length - 2)
  return samples[index] + (place - index) * (samples[index + 1] - samples[index])
}

/** The depth of a parabola grows as the square of its length. */
function tooNarrow(revolutions: number, { box }: ResolvedScenario): InputError {
  const name = box.trackDeg ? 'trackDeg' : 'alongTrackDeg'
  const neededDeg = (box[name] ?? 0) * ((MIN_REVOLUTIONS_APART + 1) / Math.max(1, revolutions)) ** 2
  return InputError.at(
    `box.${name}`,
    `is too narrow for this drag, which would need burns under ${MIN_REVOLUTIONS_APART} revolutions apart;` +
      ` try ${neededDeg.toPrecision(2)}°, or raise the orbit`,
  )
}
