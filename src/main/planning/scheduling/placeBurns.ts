/** Fits a freely planned fleet's burns around its constraints. */
import { hasRole } from '../../../shared/burnKinds'
import type { Constraints } from '../../../shared/scenario'
import type { Eclipse } from '../../astro/environment/eclipse'
import { later, type Instant } from '../../astro/time/Instant'
import type { ManeuverTime } from '../model/Maneuver'
import { Timetable, type Booking } from './Timetable'

/** The time planned for a burn, and the span within which the constraints may move it. */
export interface BurnWindow extends ManeuverTime {
  /** How long after it its arrival comes, which moves with it. */
  readonly transferS: number | null
  /** A correction's main burn moves earlier to fit. Any other follows it, and moves later. */
  readonly isMain: boolean
  readonly earliest: Instant
  readonly latest: Instant
  readonly periodS: number
  /** How long before each opportunity one on the opposite side of the orbit comes, if it costs no more. */
  readonly otherSideS: number | null
  /** False for a trim that was too small to make. It still gets a time, since moving other burns may call for it. */
  readonly isNeeded: boolean
}

/** A window, with what the constraints need to know of the burn in it. */
interface MovableBurn extends BurnWindow, Booking {
  readonly eclipses: readonly Eclipse[]
}

export interface Demand {
  readonly fixed: readonly Booking[]
  readonly movable: readonly MovableBurn[]
}

/** The margin on each constraint, since planning again around the new times shifts each burn by seconds. */
const SLACK_S = 60
/** How finely a trim is moved in search of a free time. */
const TRIM_STEP_S = 120

/** The times within a window at which its burn can be made, in order. */
export function opportunities(
  window: Pick<BurnWindow, 'epoch' | 'earliest' | 'latest' | 'periodS' | 'otherSideS'>,
): Instant[] {
  const { epoch, earliest, latest, periodS, otherSideS } = window
  const passes: Instant[] = []
  const first = Math.min(0, Math.floor((earliest - epoch) / periodS))
  for (let turn = first; turn * periodS <= Math.max(0, latest - epoch + periodS); turn++) {
    if (otherSideS !== null) passes.push(later(epoch, turn * periodS - otherSideS))
    passes.push(later(epoch, turn * periodS))
  }
  return passes.filter((pass) => pass === epoch || (pass >= earliest && pass <= latest))
}

/**
 * A time for each burn, by greedy placement: main burns go first and move earlier, and trims follow
 * and move later. A burn with nowhere to go keeps its time, and is later reported as a conflict.
 */
export function placeBurns(
  { fixed, movable }: Demand,
  constraints: Constraints,
): Map<string, Instant> {
  const timetable = new Timetable(constraints)
  for (const booking of fixed) timetable.book(booking)
  const placed = new Map<string, Instant>()
  const movedByS = new Map<string, number>()

  const turn = ({ isMain, isNeeded }: MovableBurn): number => (isNeeded ? Number(!isMain) : 2)
  const inOrder = [...movable].sort(
    (a, b) =>
      a.campaign - b.campaign ||
      turn(a) - turn(b) ||
      (a.isMain ? b.epoch - a.epoch : a.epoch - b.epoch),
  )
  for (const burn of inOrder) {
    const cycle = `${burn.satellite} ${burn.campaign}`
    const wanted = Math.max(
      burn.earliest,
      burn.epoch + (hasRole(burn, 'trim') ? (movedByS.get(cycle) ?? 0) : 0),
    ) as Instant
    const choices = burn.isMain ? earlierFirst(burn) : stepsFrom(wanted, burn.latest)
    let epoch = wanted
    for (const choice of choices) {
      const fits = (booking: Booking): boolean =>
        isSunlit(burn, booking.epoch) && timetable.allows(booking, SLACK_S)
      if (!bookingsAt(burn, choice).every(fits)) continue
      epoch = choice
      break
    }
    for (const booking of bookingsAt(burn, epoch)) timetable.book(booking)
    placed.set(burn.id, epoch)
    if (burn.isMain) movedByS.set(cycle, epoch - burn.epoch)
  }
  return placed
}

function bookingsAt(burn: MovableBurn, epoch: Instant): Booking[] {
  const { transferS } = burn
  const epochs = transferS === null ? [epoch] : [epoch, later(epoch, transferS)]
  return epochs.map((each) => ({ ...burn, epoch: each }))
}

/** The eclipses were found on the draft flight. A trim gets a wider margin, as moving its main burn shifts them. */
function isSunlit({ eclipses, durationS, isMain, periodS }: MovableBurn, epoch: Instant): boolean {
  const reachS = durationS / 2 + (isMain ? SLACK_S : periodS / 50)
  return eclipses.every(({ from, to }) => to < epoch - reachS || from > epoch + reachS)
}

function earlierFirst(burn: MovableBurn): Instant[] {
  const passes = opportunities(burn)
  return [
    ...passes.filter((pass) => pass <= burn.epoch).reverse(),
    ...passes.filter((pass) => pass > burn.epoch),
  ]
}

function* stepsFrom(first: Instant, last: Instant): Generator<Instant> {
  for (let epoch = first; epoch <= last; epoch = later(epoch, TRIM_STEP_S)) yield epoch
}
