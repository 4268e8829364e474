import type { Scenario } from '../../../shared/scenario'
import { degrees } from '../../astro/math/angles'
import { scale } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { findEvents, passing } from '../../astro/propagation/events'
import { roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { burnName } from '../model/Maneuver'
import type { BurnWindow } from '../scheduling/placeBurns'
import type { Cycle, Schedule } from '../scheduling/schedule'
import type { Kick, Maneuver, ManeuverSequence, Trial } from './ManeuverSequence'

export interface Orders {
  readonly scenario: Scenario
  readonly schedule: Schedule
  /** The times that the fleet's constraints ask for. */
  readonly placements: ReadonlyMap<string, Instant>
  /** Added to the fleet's course, it puts this satellite in its slot. */
  readonly slotLagS: number
  /** For a simulation: how much of each burn the thruster really gives. */
  readonly achieved?: (id: string) => number
}

export type Wish = Omit<BurnWindow, 'satellite' | 'durationS' | 'eclipses'>

export interface Pass {
  /** Which of the places asked for it is. */
  readonly place: number
  readonly before: OrbitState
  readonly wish: Wish
}

/** The least warning that an operator gets of a burn that is new. */
export const NOTICE_S = 3600
/** Keeps a planned burn clear of the impulse before it. */
export const CLEARANCE_S = 60
/** Keeps a plane change clear of other burns: over half of the longest that passes for an impulse. */
const HALF_BURN_ORBITS = 1 / 16
/** A shortfall under this part of a correction waits for the next one. */
const CARRIED_OVER = 0.1
/** An approved burn fits if it does its job to this part of the box. */
const FIT = 0.02

/** What every strategy needs in order to place a burn: the clock, the log and the fleet's constraints. */
export class BurnPlacer {
  readonly wishes: Wish[] = []
  /** Why each approved burn that no longer fits does not. */
  readonly misfits = new Map<string, string>()
  readonly periodS: number
  private raanWantedRad = 0

  constructor(
    readonly course: ManeuverSequence,
    readonly orders: Orders,
  ) {
    this.periodS = course.track.nodalPeriodS
  }

  /** Each correction makes up whatever earlier ones left undone, which returns a satellite to its slot. */
  get owedRad(): number {
    return this.raanWantedRad - this.course.raanTurnedRad
  }

  begin(cycle: Cycle): void {
    this.raanWantedRad += cycle.raanShiftRad
  }

  owesTurn(cycle: Cycle): boolean {
    return Math.abs(this.owedRad / cycle.raanShiftRad) >= CARRIED_OVER
  }

  fly(id: string, kick: Kick, trial?: Trial): void {
    const { achieved } = this.orders
    if (achieved) this.course.fly(id, { ...kick, deltaVKmps: scale(kick.deltaVKmps, achieved(id)) })
    else this.course.fly(id, kick, 'open', trial?.coast)
  }

  /** A burn comes after the last impulse, after the clock, and after any attempt that was missed. */
  floorFor(id: string, cycle: Cycle): Instant {
    const { coast, history } = this.course
    const { kind } = burnName(id)
    const missed = [...history.missed].flatMap(([other, epoch]) => {
      const name = burnName(other)
      const isSameBurn = name.campaign === cycle.campaign && name.kind === kind
      return isSameBurn && isInCycle(epoch, cycle) ? [epoch + this.periodS / 4] : []
    })
    return Math.max(coast.origin.epoch + CLEARANCE_S, history.now, ...missed) as Instant
  }

  /** The operator's word, unless it was given for a schedule that has since changed. */
  askedTime(id: string, cycle: Cycle): Instant | undefined {
    const moved = this.course.history.moved.get(id)
    return moved !== undefined && isInCycle(moved, cycle) ? moved : this.orders.placements.get(id)
  }

  /** The wish of a burn that leads its correction. One that is late already may be later still. */
  leadWish(id: string, cycle: Cycle, epoch: Instant, deadline = cycle.due): Wish {
    return {
      id,
      campaign: cycle.campaign,
      kind: burnName(id).kind,
      isLead: true,
      isNeeded: true,
      epoch,
      earliest: Math.max(this.floorFor(id, cycle), cycle.opens) as Instant,
      latest: epoch > deadline ? this.lastChance(cycle, deadline) : deadline,
      periodS: this.periodS,
      otherSideS: null,
      companionS: null,
    }
  }

  lastChance(cycle: Cycle, deadline = cycle.due): Instant {
    return (Math.min(cycle.closes, this.orders.schedule.end) - (cycle.due - deadline)) as Instant
  }

  /**
   * A pass through one of `placesOf`, which are arguments of latitude: the one asked for; or else the
   * last through the first place before `deadline`; or else the soonest. Fixed impulses that come
   * before it are flown on the way.
   */
  findPass(
    id: string,
    cycle: Cycle,
    placesOf: (state: OrbitState) => number[],
    deadline = cycle.due,
  ): Pass | null {
    const { course, periodS } = this
    const { coast } = course
    const roomS = HALF_BURN_ORBITS * periodS
    const [floor, asked, latest] = [
      Math.max(this.floorFor(id, cycle), coast.origin.epoch + roomS),
      this.askedTime(id, cycle),
      this.lastChance(cycle, deadline),
    ]
    const aim = Math.max(floor, asked ?? deadline)
    const from = Math.max(floor, aim - 1.2 * periodS) as Instant
    if (from > latest) return null

    const placesRad = placesOf(coast.stateAt(from))
    const passesOf = (place: number, to: number): { place: number; epoch: Instant }[] =>
      [...findEvents(coast, passing(placesRad[place]), from, to as Instant)].map(({ epoch }) => ({
        place,
        epoch,
      }))
    const soonest = asked === undefined ? course.history.now + NOTICE_S : -Infinity
    const pass =
      (asked === undefined ? passesOf(0, deadline).at(-1) : undefined) ??
      placesRad
        .flatMap((_, place) => passesOf(place, Math.min(latest, aim + 1.2 * periodS + NOTICE_S)))
        .filter(({ epoch }) => epoch >= soonest)
        .sort((a, b) => Math.abs(a.epoch - aim) - Math.abs(b.epoch - aim))
        .at(0)
    if (!pass) return null
    if (course.flyFixedUntil(pass.epoch + roomS))
      return this.findPass(id, cycle, placesOf, deadline)

    const before = coast.stateAt(roundToMillisecond(pass.epoch))
    return { place: pass.place, before, wish: this.leadWish(id, cycle, before.epoch, deadline) }
  }

  /** Marks an approved burn that leaves the track off its target. */
  noteMiss({ id }: Maneuver, missRad: number): void {
    this.misfits.set(
      id,
      `Leaves the track ${Math.abs(degrees(missRad)).toFixed(2)}° from where it should be`,
    )
  }

  /** Judges an approved change of plane, which began with `first` and has just been flown. */
  judgeTurn(first: Maneuver, cycle: Cycle): void {
    const { scenario, schedule } = this.orders
    const { edgeRad, intervalS } = schedule
    const [from, to] = [first.before, this.course.coast.origin].map(toElements)
    const offRad = Math.hypot(this.owedRad, to.inclinationRad - from.inclinationRad)
    const shown = (angleRad: number): string => `${degrees(angleRad).toFixed(2)}°`
    if (scenario.strategy.kind !== cycle.kind) {
      this.misfits.set(
        first.id,
        `Belongs to the ${cycle.kind} strategy, and the plan now follows ${scenario.strategy.kind}`,
      )
    } else if (intervalS === null) {
      this.misfits.set(first.id, 'Corrects a track that no longer drifts')
    } else if (Math.abs(cycle.raanShiftRad / edgeRad + 1) > FIT) {
      this.misfits.set(
        first.id,
        `Turns Ω by ${shown(cycle.raanShiftRad)}, and the box now asks for ${shown(-edgeRad)}`,
      )
    } else if (offRad > FIT * Math.abs(edgeRad)) {
      this.misfits.set(first.id, `Leaves the plane ${shown(offRad)} from its slot`)
    }
  }
}

function isInCycle(epoch: Instant, { opens, due, next }: Cycle): boolean {
  return epoch > opens - (due - opens) && epoch < (next?.due ?? Infinity)
}
