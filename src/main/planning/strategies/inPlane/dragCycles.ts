/**
 * The in-plane strategy under drag, which bends a satellite's course into a parabola. Each correction
 * comes at the leading edge of the box, and is just large enough to turn round at the trailing edge.
 */
import { InputError } from '../../../../shared/InputError'
import type { Instant } from '../../../astro/time/Instant'
import type { ResolvedScenario } from '../../scenario/ResolvedScenario'
import type { Correction } from '../../scheduling/schedule'
import type { SurveyedFleet } from '../../slots/dragSurvey'
import { longestCycle, type Course } from './Course'
import { DragForecast } from './DragForecast'
import { dragLeewayOf, westwardAfterBurnsRadPerS } from './dragLeeway'
import { isDragCycle, MIN_REVOLUTIONS_APART, type InPlaneCorrection } from './fleetCourse'

interface CycleOptions {
  /** The earliest that a new correction may be due. */
  readonly first: number
  readonly end: Instant
  /** Whether the satellites may be anywhere in the box, so that the first correction should not wait. */
  readonly isUrgent: boolean
  readonly longestS: number
}

/** The most height lost between two burns. Over a fall of more, the density would outgrow its forecast. */
const MAX_FALL_KM = 8

/** @throws InputError if the box is too narrow for the drag from the start. */
export function layDragCycles(
  fleet: SurveyedFleet,
  { first, end, isUrgent, longestS }: CycleOptions,
): InPlaneCorrection[] {
  const { scenario, motion } = fleet
  const { begun } = fleet.history
  const forecast = new DragForecast(fleet, Math.max(first, end))
  const { periodS } = forecast
  const { roomS, slackRad, earlyS } = dragLeewayOf(fleet)
  const last = forecast.revolutionOf(end)
  const latestAfter = (from: number): number => {
    const limit = Math.min(last, from + longestS / periodS)
    let at = from
    while (at < limit && forecast.fallKm(from, at) < MAX_FALL_KM) at++
    return at
  }

  let { courses, previous, due } = afterBegun(forecast, begun, roomS)
  if (begun.length === 0) {
    const latest = latestAfter(0)
    while (due < latest && courses.every((course) => Math.abs(course.at(due + 1)) <= roomS)) due++
  }
  const isUpset = isUrgent || !begun.slice(-1).every(isDragCycle)
  due = Math.max(isUpset ? 0 : due, Math.ceil((first - scenario.start) / periodS))
  if (isUpset) {
    // A cycle that fits from the trailing edge fits from anywhere. Weak drag needs less room.
    const until = Math.max(due + 1, latestAfter(due))
    const leadS = forecast.leadS(due, until)
    const offsetS = Math.min(roomS, leadS)
    courses = courses.map((each) => each.startingAt(due, offsetS).steeredTo(until, offsetS - leadS))
    previous = due
  }

  const corrections: InPlaneCorrection[] = []
  while (due < last) {
    const [soonest, early] = [due + MIN_REVOLUTIONS_APART, due - Math.ceil(earlyS / periodS)]
    const until = Math.max(soonest, latestAfter(due))
    const onTime = burningAt(courses, due, roomS)
    const ahead = burningAt(courses, Math.max(previous, early), roomS)
    let cycle = longestCycle([...ahead, ...onTime], due, until, roomS)
    if (cycle.next < soonest) {
      const { next } = longestCycle(onTime, due, until, roomS)
      const isFirst = corrections.length + begun.length === 0
      if (isFirst && !isUpset && next < soonest) throw tooNarrow(next - due, scenario)
      cycle = { next: soonest, offsetS: -roomS }
    }
    const { next, offsetS } = cycle
    const trackRad = -westwardAfterBurnsRadPerS(motion) * offsetS
    corrections.push({
      kind: 'in-plane',
      due: forecast.epochOf(due),
      raanShiftRad: 0,
      aim: {
        epoch: forecast.epochOf(next),
        lagS: forecast.middleLagS(next) + offsetS,
        makesUpDrag: true,
        ...(!forecast.isSlot && { trackRad: [trackRad - slackRad, trackRad + slackRad] }),
      },
    })
    courses = onTime.map((course) => course.steeredTo(next, offsetS))
    previous = due
    due = next
  }
  return corrections
}

/** The courses that the corrections which have begun set, with the last one's time and its aim's. */
function afterBegun(
  forecast: DragForecast,
  begun: readonly Correction[],
  roomS: number,
): { courses: readonly Course[]; previous: number; due: number } {
  let [courses, previous, due] = [forecast.unattended, 0, 0]
  for (const { due: epoch, aim } of begun.filter(isDragCycle)) {
    previous = forecast.revolutionOf(epoch)
    // The plan may since have been shortened.
    due = Math.min(forecast.revolutionOf(aim.epoch), forecast.revolutions)
    const offsetS = aim.lagS - forecast.middleLagS(due)
    courses = burningAt(courses, previous, roomS).map((course) => course.steeredTo(due, offsetS))
  }
  return { courses, previous, due }
}

/** One that is outside by then is taken to be at the edge, so that the cycle keeps its length. */
function burningAt(courses: readonly Course[], revolution: number, roomS: number): Course[] {
  return courses.map((course) =>
    course.startingAt(revolution, Math.max(-roomS, Math.min(roomS, course.at(revolution)))),
  )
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
