/** Fits a freely planned fleet's burns around its constraints. */
import type { BurnKind } from '../../../shared/plan'
import type { Constraints } from '../../../shared/scenario'
import type { Eclipse } from '../../astro/environment/eclipse'
import { later, type Instant } from '../../astro/time/Instant'
import { Timetable, type Booking } from './Timetable'

/** When a burn would like to be, and how far it can give way. */
export interface BurnWindow extends Booking {
  readonly campaign: number
  readonly kind: BurnKind
  /** A lead burn moves earlier to fit. Any other follows it, and moves later. */
  readonly isLead: boolean
  /** How long after it an arrival comes, which moves with it. */
  readonly companionS: number | null
  readonly earliest: Instant
  readonly latest: Instant
  readonly periodS: number
  /** How long before each pass the opposite one comes, if that is as good. */
  readonly otherSideS: number | null
  /** A trim that the free plan did without still needs a time, in case the fitted plan wants it. */
  readonly isNeeded: boolean
  /** Those that it must keep out of. */
  readonly eclipses: readonly Eclipse[]
}

export interface Demand {
  /** Burns that stay where they are. */
  readonly fixed: readonly Booking[]
  readonly openings: readonly BurnWindow[]
}

/** Planning again around the new times shifts each pass by some seconds. */
const SLACK_S = 60
const TRIM_STEP_S = 120

/** The chances for a plane change, in time order. */
export function opportunities({
  epoch,
  earliest,
  latest,
  periodS,
  otherSideS,
}: Pick<BurnWindow, 'epoch' | 'earliest' | 'latest' | 'periodS' | 'otherSideS'>): Instant[] {
  const passes: Instant[] = []
  for (
    let turn = Math.min(0, Math.floor((earliest - epoch) / periodS));
    turn * periodS <= Math.max(0, latest - epoch + periodS);
    turn++
  ) {
    if (otherSideS !== null) passes.push(later(epoch, turn * periodS - otherSideS))
    passes.push(later(epoch, turn * periodS))
  }
  return passes.filter((pass) => pass === epoch || (pass >= earliest && pass <= latest))
}

/**
 * A time for each opening. Plane changes go first and move earlier; a trim follows its burn, so it
 * moves later. A burn with nowhere to go keeps its time, for the audit to name the conflict.
 */
export function placeBurns(
  { fixed, openings }: Demand,
  constraints: Constraints,
): Map<string, Instant> {
  const timetable = new Timetable(constraints)
  for (const booking of fixed) timetable.book(booking)
  const placed = new Map<string, Instant>()
  const movedByS = new Map<string, number>()

  const turn = ({ isLead, isNeeded }: BurnWindow): number => (isNeeded ? Number(!isLead) : 2)
  const inOrder = [...openings].sort(
    (a, b) =>
      a.campaign - b.campaign ||
      turn(a) - turn(b) ||
      (a.isLead ? b.epoch - a.epoch : a.epoch - b.epoch),
  )
  for (const opening of inOrder) {
    const cycle = `${opening.satellite} ${opening.campaign}`
    const wanted = Math.max(
      opening.earliest,
      opening.epoch + (opening.kind === 'trim' ? (movedByS.get(cycle) ?? 0) : 0),
    ) as Instant
    const choices = opening.isLead ? earlierFirst(opening) : stepsFrom(wanted, opening.latest)
    let epoch = wanted
    for (const choice of choices) {
      const fits = (booking: Booking): boolean =>
        isSunlit(opening, booking.epoch) && timetable.allows(booking, SLACK_S)
      if (!bookingsAt(opening, choice).every(fits)) continue
      epoch = choice
      break
    }
    for (const booking of bookingsAt(opening, epoch)) timetable.book(booking)
    placed.set(opening.id, epoch)
    if (opening.isLead) movedByS.set(cycle, epoch - opening.epoch)
  }
  return placed
}

function bookingsAt(opening: BurnWindow, epoch: Instant): Booking[] {
  const { companionS } = opening
  const epochs = companionS === null ? [epoch] : [epoch, later(epoch, companionS)]
  return epochs.map((each) => ({ ...opening, epoch: each }))
}

/** A trim that moves ahead of where its burn was drafted meets the shadow some minutes off. */
function isSunlit({ eclipses, durationS, isLead, periodS }: BurnWindow, epoch: Instant): boolean {
  const reachS = durationS / 2 + (isLead ? SLACK_S : periodS / 50)
  return eclipses.every(({ from, to }) => to < epoch - reachS || from > epoch + reachS)
}

function earlierFirst(opening: BurnWindow): Instant[] {
  const passes = opportunities(opening)
  return [
    ...passes.filter((pass) => pass <= opening.epoch).reverse(),
    ...passes.filter((pass) => pass > opening.epoch),
  ]
}

function* stepsFrom(first: Instant, last: Instant): Generator<Instant> {
  for (let epoch = first; epoch <= last; epoch = later(epoch, TRIM_STEP_S)) yield epoch
}
