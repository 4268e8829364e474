import type { Conflict } from '../../../shared/plan'
import type { Constraints } from '../../../shared/scenario'
import { formatDate, later, parseUtc, type Instant } from '../../astro/time/Instant'
import type { Burn } from '../model/Plan'
import { workingHours } from './workingHours'

/** What the constraints need to know of a burn, which is centred on its epoch. */
export type Booking = Pick<Burn, 'id' | 'satellite' | 'epoch' | 'durationS'>

export function hasConstraints(constraints: Constraints): boolean {
  const { blackouts, avoidEclipse, weekdaysOnly, leastGapMinutes } = constraints
  const isLimited = (constraints.workingHours ?? constraints.mostOutOfService) !== undefined
  return blackouts.length > 0 || avoidEclipse || weekdaysOnly || leastGapMinutes > 0 || isLimited
}

/** Whether one satellite's burns can rule out another's. */
export function couplesSatellites({ leastGapMinutes, mostOutOfService }: Constraints): boolean {
  return leastGapMinutes > 0 || mostOutOfService !== undefined
}

const ignition = ({ epoch, durationS }: Booking): Instant => later(epoch, -durationS / 2)
const cutoff = ({ epoch, durationS }: Booking): Instant => later(epoch, durationS / 2)

/** An outage starts at ignition, and lasts at least as long as the burn. */
const backInService = (booking: Booking, { outageHours }: Constraints): Instant =>
  later(ignition(booking), Math.max(booking.durationS, outageHours * 3600))

/** The time out of service, summed over the satellites, for burns in time order. Overlaps count once. */
export function outOfServiceS(bookings: readonly Booking[], constraints: Constraints): number {
  const backAt = new Map<string, number>()
  return bookings.reduce((totalS, booking) => {
    const from = Math.max(ignition(booking), backAt.get(booking.satellite) ?? -Infinity)
    const to = Math.max(from, backInService(booking, constraints))
    backAt.set(booking.satellite, to)
    return totalS + to - from
  }, 0)
}

/** The fleet's burns in time order, and the rules that one more would break. */
export class Timetable {
  private readonly bookings: Booking[] = []
  private longestS = 0
  private readonly blackouts
  private readonly isInWorkingHours

  constructor(private readonly constraints: Constraints) {
    this.isInWorkingHours = workingHours(constraints)
    this.blackouts = constraints.blackouts.map((blackout) => ({
      ...blackout,
      from: parseUtc(blackout.from),
      to: parseUtc(blackout.to),
    }))
  }

  book(booking: Booking): void {
    this.bookings.splice(this.firstAfter(booking.epoch), 0, booking)
    this.longestS = Math.max(this.longestS, booking.durationS)
  }

  /** `slackS` widens the burn at both ends, to allow for its time not being exact yet. */
  allows(booking: Booking, slackS: number): boolean {
    return this.breaches(booking, slackS).next().done === true
  }

  /** A booking never conflicts with itself, so one that is already made can be judged too. */
  conflictsOf(booking: Booking): Conflict[] {
    return [...this.breaches(booking, 0)]
  }

  private *breaches(booking: Booking, slackS: number): Generator<Conflict> {
    const { weekdaysOnly, leastGapMinutes, mostOutOfService } = this.constraints
    const [from, to] = [later(ignition(booking), -slackS), later(cutoff(booking), slackS)]

    if (!this.isInWorkingHours(from, to)) {
      const hours = this.constraints.workingHours
      const rule = [hours && `${hours} UTC`, weekdaysOnly && 'Monday to Friday'].filter(Boolean)
      yield { rule: 'working-hours', message: `Outside working hours (${rule.join(', ')})` }
    }

    const blackout = this.blackouts.find(
      (each) =>
        each.from < to &&
        each.to > from &&
        (each.satellite ?? booking.satellite) === booking.satellite,
    )
    if (blackout) {
      const name = blackout.name ? `"${blackout.name}"` : `from ${formatDate(blackout.from)}`
      yield { rule: 'blackout', message: `Inside the blackout ${name}` }
    }

    const gapS = leastGapMinutes * 60
    const close =
      gapS > 0 &&
      this.near(booking, gapS + slackS).find(
        (other) => ignition(other) < to + gapS && cutoff(other) > from - gapS,
      )
    if (close) yield { rule: 'least-gap', message: `Under ${leastGapMinutes} min from ${close.id}` }

    if (mostOutOfService === undefined) return
    const out = this.maxOutDuring(booking, slackS)
    if (out > mostOutOfService) {
      const message = `${out} satellites are out of service at once, and the most is ${mostOutOfService}`
      yield { rule: 'out-of-service', message }
    }
  }

  private maxOutDuring(booking: Booking, slackS: number): number {
    const outageS = this.constraints.outageHours * 3600
    const returns = (each: Booking): number => backInService(each, this.constraints)
    const [from, to] = [ignition(booking) - slackS, returns(booking) + slackS]
    const others = this.near(booking, outageS + slackS).filter(
      (other) =>
        other.satellite !== booking.satellite && ignition(other) < to && returns(other) > from,
    )
    const outAt = (time: number): number =>
      new Set(
        others
          .filter((other) => ignition(other) <= time && returns(other) > time)
          .map((other) => other.satellite),
      ).size
    return 1 + Math.max(0, ...others.map((other) => outAt(Math.max(from, ignition(other)))))
  }

  private near({ id, epoch, durationS }: Booking, spanS: number): Booking[] {
    const reachS = spanS + durationS + this.longestS
    return this.bookings
      .slice(this.firstAfter(epoch - reachS), this.firstAfter(epoch + reachS))
      .filter((other) => other.id !== id)
  }

  private firstAfter(time: number): number {
    let [low, high] = [0, this.bookings.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.bookings[middle].epoch > time) high = middle
      else low = middle + 1
    }
    return low
  }
}
