import type { BurnKind, StrategyKind } from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import { radians } from '../../astro/math/angles'
import {
  DAY_S,
  later,
  parseUtc,
  roundToMillisecond,
  YEAR_S,
  type Instant,
} from '../../astro/time/Instant'

/** How far the whole fleet should lag a satellite of constant period, and when. */
export interface PhaseAim {
  readonly epoch: Instant
  readonly lagS: number
}

export interface Transfer {
  /** An argument of latitude. */
  readonly departureRad: number
  readonly durationS: number
}

/** An in-plane one aims for the next correction, or in a slot box `beyond` it if that will do. */
export type Correction = { readonly due: Instant; readonly raanShiftRad: number } & (
  | { readonly kind: 'raan' }
  | { readonly kind: 'in-plane'; readonly aim: PhaseAim; readonly beyond?: PhaseAim }
  | { readonly kind: 'lambert'; readonly transfer: Transfer }
)

/** The burn with which a satellite begins each kind of correction. */
export const LEAD_BURNS: Readonly<Record<StrategyKind, BurnKind>> = {
  raan: 'raan',
  'in-plane': 'in-plane',
  lambert: 'departure',
}

/** The longest that a correction's burns come before it is due, unless they are moved. */
export function leadTimeS(correction: Correction, periodS: number): number {
  return 1.2 * periodS + (correction.kind === 'lambert' ? correction.transfer.durationS : 0)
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
}

/** What has been approved or flown, as far as it bears on the schedule. */
export interface Commitments {
  /** Corrections that have begun, and so keep their time and size. */
  readonly begun: readonly Correction[]
  /** The time of the last fixed impulse. */
  readonly lastFixed: number
}

/** A track that takes longer than this to cross its box is standing still. */
export const FORESEEABLE_S = 100 * YEAR_S

/** Eq. 8. */
export function intervalOf({ box }: Scenario, driftRadPerS: number): number | null {
  const intervalS = radians(box.trackDeg ?? Infinity) / Math.abs(driftRadPerS)
  return intervalS < FORESEEABLE_S ? intervalS : null
}

/** Eq. 6, at every interval after those that have `begun`. The plan never ends before they do. */
export function scheduleCorrections(
  scenario: Scenario,
  driftRadPerS: number,
  { begun, lastFixed }: Commitments = { begun: [], lastFixed: -Infinity },
  present = -Infinity,
): Schedule {
  const start = parseUtc(scenario.epoch)
  const from = begun.at(-1)?.due ?? start
  const end = Math.max(start + scenario.horizonDays * DAY_S, from, lastFixed + 1) as Instant
  const intervalS = intervalOf(scenario, driftRadPerS)
  const edgeRad = Math.sign(driftRadPerS) * radians(scenario.box.trackDeg ?? 0)
  if (intervalS === null)
    return { start, end, intervalS, edgeRad, corrections: begun, following: null }

  // Counting from the start while the begun ones lie on its grid keeps each time to the millisecond.
  const isOnGrid = Math.abs(start + begun.length * intervalS - from) < 1
  // Tangential burns stopped the drift, so no turn is owed for the time since.
  const idle =
    begun.at(-1)?.kind === 'in-plane' ? Math.max(0, Math.floor((present - from) / intervalS)) : 0
  const [origin, counted] = isOnGrid ? [start, begun.length + idle] : [from, idle]
  const nth = (index: number): Correction => ({
    kind: 'raan',
    due: roundToMillisecond(later(origin, (counted + index + 1) * intervalS)),
    raanShiftRad: -edgeRad,
  })
  const length = Math.max(0, Math.floor((end - from) / intervalS) - idle)
  const corrections = [...begun, ...Array.from({ length }, (_, index) => nth(index))]
  return { start, end, intervalS, edgeRad, corrections, following: nth(length) }
}

/** One correction, and the stretch of time in which its burns may go. */
export type Cycle = Correction & {
  readonly campaign: number
  readonly opens: Instant
  readonly closes: Instant
  readonly next: Correction | null
}

/** Campaigns count from 1. Each opens a third of an interval early, as the one before closes. */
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
