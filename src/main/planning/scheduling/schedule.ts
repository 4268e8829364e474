import { radians } from '../../astro/math/angles'
import { later, roundToMillisecond, YEAR_S, type Instant } from '../../astro/time/Instant'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'

/** One correction of the whole fleet. Its strategy may add fields, which are stored with it as JSON. */
export interface Correction {
  /** The strategy that makes it. */
  readonly kind: string
  readonly due: Instant
  /** Zero if it stays in the plane. */
  readonly raanShiftRad: number
}

export function turnsPlane({ raanShiftRad }: Correction): boolean {
  return raanShiftRad !== 0
}

/** When the fleet is corrected, and by how much. */
export interface Schedule {
  readonly start: Instant
  readonly end: Instant
  /** Null when the track does not drift. */
  readonly intervalS: number | null
  /** The side of the box that the track drifts to. */
  readonly edgeRad: number
  readonly corrections: readonly Correction[]
  /** The first that falls after the end, which the last trims aim for. */
  readonly following: Correction | null
  /** Under drag, each satellite's mean thrust that makes it up, over Cd A, and its multiples beyond the end. */
  readonly drag?: {
    readonly meanPa: ReadonlyMap<string, number>
    readonly trend: readonly number[]
  }
}

/** What has been approved or flown, as far as it bears on the schedule. */
export interface ScheduleCommitments {
  /** Corrections that have begun, and so keep their time and size. */
  readonly begun: readonly Correction[]
  /** The time of the last committed impulse. */
  readonly lastCommitted: number
}

/** Longer than any mission. A track that takes more to cross its box is taken not to drift. */
export const FORESEEABLE_S = 100 * YEAR_S

/** Eq. 8 of the paper: the time between corrections is the box over the drift rate. */
export function intervalOf({ box }: ResolvedScenario, driftRadPerS: number): number | null {
  const intervalS = radians(box.trackDeg ?? Infinity) / Math.abs(driftRadPerS)
  return intervalS < FORESEEABLE_S ? intervalS : null
}

/**
 * The paper's schedule: Ω turns against the drift by the size of the box (Eq. 6), once an interval,
 * after the corrections that have `begun`. The plan never ends before those do.
 */
export function periodicSchedule(
  scenario: ResolvedScenario,
  driftRadPerS: number,
  { begun, lastCommitted }: ScheduleCommitments = { begun: [], lastCommitted: -Infinity },
  present = -Infinity,
): Schedule {
  const { start } = scenario
  const last = begun.at(-1)
  const from = last?.due ?? start
  const end = Math.max(scenario.end, from, lastCommitted + 1) as Instant
  const intervalS = intervalOf(scenario, driftRadPerS)
  const edgeRad = Math.sign(driftRadPerS) * radians(scenario.box.trackDeg ?? 0)
  if (intervalS === null)
    return { start, end, intervalS, edgeRad, corrections: begun, following: null }

  // Counting from the start while the begun ones lie on its grid keeps each time to the millisecond.
  const isOnGrid = Math.abs(start + begun.length * intervalS - from) < 1
  // Tangential burns stopped the drift, so no turn is owed for the time since.
  const idle = last && !turnsPlane(last) ? Math.max(0, Math.floor((present - from) / intervalS)) : 0
  const [origin, counted] = isOnGrid ? [start, begun.length + idle] : [from, idle]
  const nth = (index: number): Correction => ({
    kind: scenario.strategy.kind,
    due: roundToMillisecond(later(origin, (counted + index + 1) * intervalS)),
    raanShiftRad: -edgeRad,
  })
  const length = Math.max(0, Math.floor((end - from) / intervalS) - idle)
  const corrections = [...begun, ...Array.from({ length }, (_, index) => nth(index))]
  return { start, end, intervalS, edgeRad, corrections, following: nth(length) }
}

/** One correction, with the span in which its burns may be made. */
export type Cycle<C extends Correction = Correction> = C & {
  readonly campaign: number
  readonly opens: Instant
  readonly closes: Instant
  readonly next: Correction | null
}

/** Campaigns count from 1. Each span opens a third of an interval before it is due, as the one before closes. */
export function cycleOf({ start, end, corrections, following }: Schedule, campaign: number): Cycle {
  const correction = corrections[campaign - 1]
  const { due } = correction
  const previous = campaign === 1 ? start : corrections[campaign - 2].due
  const next = corrections.at(campaign) ?? following
  const opens = later(due, (previous - due) / 3)
  return {
    ...correction,
    campaign,
    opens,
    closes: next ? later(due, (2 * (next.due - due)) / 3) : end,
    next,
  }
}
