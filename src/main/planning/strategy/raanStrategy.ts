/** The paper's correction, and the trim that makes it hold. */
import type { Scenario } from '../../../shared/scenario'
import { degrees, wrapSigned } from '../../astro/angles'
import { toElements } from '../../astro/elements'
import { findEvents, passing } from '../../astro/events'
import { afterImpulse, planeRotation } from '../../astro/state'
import { roundToMillisecond, type Instant } from '../../astro/time'
import { scale } from '../../astro/vector'
import { burnName } from '../log/burnId'
import type { Opening } from '../scheduling/placeBurns'
import { cycleOf, type Correction, type Cycle, type Schedule } from '../scheduling/schedule'
import { aimTrim, trackResponseRadPerKmps } from './aimTrim'
import type { Course, Kick } from './Course'
import { planeChanges, turnAngleRad, turnsBetween, type PlaneChange } from './planeChange'

export interface StrategyOptions {
  readonly scenario: Scenario
  readonly schedule: Schedule
  /** The times that the fleet's constraints ask for. */
  readonly placements: ReadonlyMap<string, Instant>
  /** For a simulation: how much of each burn the thruster really gives. */
  readonly achieved?: (id: string) => number
}

export interface StrategyResult {
  readonly openings: Omit<Opening, 'satellite' | 'durationS' | 'eclipses'>[]
  /** Why each approved burn that no longer fits does not. */
  readonly misfits: Map<string, string>
}

/** A shortfall under this part of a correction waits for the next one. */
const CARRIED_OVER = 0.1
/** An approved burn fits if it does its job to this part of the box. */
const FIT = 0.02
/** A trim beyond the usual one is worth making for a miss of this part of the box. */
const WORTH_MENDING = 0.008
/** The least warning that an operator gets of a burn that is new. */
const NOTICE_S = 3600
/** Keeps a planned burn clear of the impulse before it. */
const CLEARANCE_S = 60

/** Flies `course` to the end of the schedule. */
export function followRaanStrategy(course: Course, options: StrategyOptions): StrategyResult {
  return new RaanStrategy(course, options).run()
}

class RaanStrategy {
  private readonly result: StrategyResult = { openings: [], misfits: new Map() }
  private readonly periodS: number
  private raanWantedRad = 0

  constructor(
    private readonly course: Course,
    private readonly options: StrategyOptions,
  ) {
    this.periodS = course.track.nodalPeriodS
  }

  run(): StrategyResult {
    const { scenario, schedule } = this.options
    const first = schedule.corrections.at(0)
    if (scenario.strategy.trim && first && this.course.history.fixed.length > 0) {
      // Whatever upsets the satellite before its first correction is mended ahead of that one.
      const { start } = schedule
      this.trim(
        { ...first, campaign: 1, due: start, opens: start, closes: first.due, next: first },
        first,
        'in-plane',
      )
    }
    for (let campaign = 1; campaign <= schedule.corrections.length; campaign++) {
      const cycle = cycleOf(schedule, campaign)
      this.turnPlane(cycle)
      if (scenario.strategy.trim && cycle.next) this.trim(cycle, cycle.next, 'trim')
    }
    this.course.flyFixedUntil(Infinity)
    return this.result
  }

  /** Each burn makes up whatever earlier ones left undone, which returns a satellite to its slot. */
  private turnPlane(cycle: Cycle): void {
    const { course } = this
    const owedRad = (): number => this.raanWantedRad - course.raanTurnedRad
    this.raanWantedRad += cycle.raanShiftRad

    const fixed = course.fixedAhead(cycle.campaign, 'raan')
    if (fixed.length > 0) {
      course.flyFixedUntil(Math.max(...fixed))
      const last = course.maneuvers.findLast(({ kind }) => kind === 'raan')
      if (last?.standing === 'approved') {
        this.judgeTurn(last.id, last, owedRad(), cycle)
        return
      }
    }
    if (Math.abs(owedRad() / cycle.raanShiftRad) < CARRIED_OVER) return

    const id = course.nextId(cycle.campaign, 'raan')
    let found = this.findTurn(id, cycle, owedRad())
    while (found && course.flyFixedUntil(found.opening.epoch))
      found = this.findTurn(id, cycle, owedRad())
    if (!found) return
    this.result.openings.push(found.opening)
    course.fly(id, this.asAchieved(id, found.kick))
  }

  /** Eq. 27: at the pass asked for, or else the last before it is due, or else as soon as can be. */
  private findTurn(
    id: string,
    cycle: Cycle,
    shiftRad: number,
  ): { kick: Kick; opening: StrategyResult['openings'][0] } | null {
    const {
      course: { coast },
      periodS,
    } = this
    const latest = Math.min(cycle.closes, this.options.schedule.end) as Instant
    const floor = this.floorFor(id, cycle)
    const asked = this.askedTime(id, cycle)
    const aim = Math.max(floor, asked ?? cycle.due)
    const from = Math.max(floor, aim - 1.2 * periodS) as Instant
    if (from > latest) return null

    const elements = toElements(coast.stateAt(from))
    const changes = planeChanges(elements, shiftRad)
    const passesOf = (change: PlaneChange, to: number): { change: PlaneChange; epoch: Instant }[] =>
      [...findEvents(coast, passing(change.argumentOfLatitudeRad), from, to as Instant)].map(
        ({ epoch }) => ({ change, epoch }),
      )
    const usual = asked === undefined ? passesOf(changes[0], cycle.due).at(-1) : undefined
    const soonest = asked === undefined ? this.clockFor(id) + NOTICE_S : -Infinity
    const pass =
      usual ??
      changes
        .flatMap((change) => passesOf(change, Math.min(latest, aim + 1.2 * periodS + NOTICE_S)))
        .filter(({ epoch }) => epoch >= soonest)
        .sort((a, b) => Math.abs(a.epoch - aim) - Math.abs(b.epoch - aim))
        .at(0)
    if (!pass) return null

    const before = coast.stateAt(roundToMillisecond(pass.epoch))
    const other = changes.find((change) => change !== pass.change)
    return {
      kick: { before, deltaVKmps: planeRotation(before, turnAngleRad(before, shiftRad)) },
      opening: {
        id,
        campaign: cycle.campaign,
        kind: 'raan',
        epoch: before.epoch,
        earliest: Math.max(floor, cycle.opens) as Instant,
        // One that is late already may be later still.
        latest: before.epoch > cycle.due ? latest : cycle.due,
        periodS,
        otherSideS: other ? periodS * turnsBetween(other, pass.change, elements) : null,
        isNeeded: true,
      },
    }
  }

  /** One revolution after the cycle's last impulse, so that it mends them all. */
  private trim(cycle: Cycle, next: Correction, kind: 'trim' | 'in-plane'): void {
    const {
      course,
      periodS,
      options: { scenario, schedule },
    } = this
    const nextCampaign = cycle.campaign + Number(kind === 'trim')
    const nextId = course.nextId(nextCampaign, 'raan')
    const nextBurn = Math.min(
      next.due - 1.2 * periodS,
      course.history.moved.get(nextId) ?? this.options.placements.get(nextId) ?? Infinity,
      ...course.fixedAhead(nextCampaign, 'raan'),
    )
    course.flyFixedUntil(nextBurn - CLEARANCE_S)
    if (course.impulses.length === 0 && kind === 'in-plane') return

    const { coast } = course
    const id = course.nextId(cycle.campaign, kind)
    const usual = Math.max(coast.origin.epoch + periodS, cycle.opens) as Instant
    const floor = this.floorFor(id, cycle)
    const isLate = floor > usual
    const soonest = isLate ? Math.max(floor, this.clockFor(id) + NOTICE_S) : usual
    const epoch = roundToMillisecond(
      Math.max(floor, this.askedTime(id, cycle) ?? soonest) as Instant,
    )
    const latest = Math.min(
      nextBurn - CLEARANCE_S,
      schedule.end,
      next.due - 0.1 * (next.due - cycle.due),
    ) as Instant
    const before = epoch <= latest ? coast.stateAt(epoch) : null

    const { edgeRad } = schedule
    const missRad = course.forecast(next.due) - edgeRad
    const leastKmps = scenario.spacecraft.minimumDeltaVMps / 1000
    const forgivenRad = Math.max(
      WORTH_MENDING * Math.abs(edgeRad),
      leastKmps * Math.abs(trackResponseRadPerKmps(coast.origin, next.due)),
    )
    const last = course.maneuvers.at(-1)
    if (last?.kind === kind && last.standing === 'approved' && Math.abs(missRad) > forgivenRad) {
      this.result.misfits.set(
        last.id,
        `Leaves the track ${Math.abs(degrees(missRad)).toFixed(2)}° from where it should be`,
      )
    }
    const isExtra = isLate || kind === 'in-plane' || burnName(id).attempt > 1
    if (!before || (isExtra && Math.abs(missRad) <= forgivenRad)) return

    const trim = aimTrim(course, { before, edgeRad, due: next.due, missRad, leastKmps })
    const followsOpenTurn = last?.standing === 'open' && last.campaign === cycle.campaign
    this.result.openings.push({
      id,
      campaign: cycle.campaign,
      kind,
      epoch,
      earliest: followsOpenTurn ? (Math.max(cycle.opens, this.clockFor(id)) as Instant) : floor,
      latest: Math.min(latest, Math.max(cycle.closes, epoch + 4 * periodS)) as Instant,
      periodS,
      otherSideS: null,
      isNeeded: trim !== null,
    })
    if (!trim) return
    const kick = this.asAchieved(id, trim.kick)
    course.fly(id, kick, 'open', kick === trim.kick ? trim.coast : undefined)
  }

  /** A burn comes after the last impulse, after the clock, and after any attempt that was missed. */
  private floorFor(id: string, cycle: Cycle): Instant {
    const { coast, history } = this.course
    const { kind } = burnName(id)
    const missed = [...history.missed].flatMap(([other, epoch]) => {
      const name = burnName(other)
      const isSameBurn = name.campaign === cycle.campaign && name.kind === kind
      return isSameBurn && isInCycle(epoch, cycle) ? [epoch + this.periodS / 4] : []
    })
    return Math.max(coast.origin.epoch + CLEARANCE_S, this.clockFor(id), ...missed) as Instant
  }

  /** The present, unless the burn may lie in the past. One that makes up for another never may. */
  private clockFor(id: string): number {
    const { now, overdue, openFromCampaign } = this.course.history
    const { campaign, attempt } = burnName(id)
    return overdue.has(id) || (campaign >= openFromCampaign && attempt === 1) ? -Infinity : now
  }

  /** The operator's word, unless it was given for a schedule that has since changed. */
  private askedTime(id: string, cycle: Cycle): Instant | undefined {
    const moved = this.course.history.moved.get(id)
    return moved !== undefined && isInCycle(moved, cycle) ? moved : this.options.placements.get(id)
  }

  private judgeTurn(id: string, { before, deltaVKmps }: Kick, owedRad: number, cycle: Cycle): void {
    const { edgeRad, intervalS } = this.options.schedule
    const [from, to] = [before, afterImpulse(before, deltaVKmps)].map(toElements)
    const offRad = Math.hypot(owedRad, wrapSigned(to.inclinationRad - from.inclinationRad))
    const shown = (angleRad: number): string => `${degrees(angleRad).toFixed(2)}°`
    if (intervalS === null) {
      this.result.misfits.set(id, 'Corrects a track that no longer drifts')
    } else if (Math.abs(cycle.raanShiftRad / edgeRad + 1) > FIT) {
      this.result.misfits.set(
        id,
        `Turns Ω by ${shown(cycle.raanShiftRad)}, and the box now asks for ${shown(-edgeRad)}`,
      )
    } else if (offRad > FIT * Math.abs(edgeRad)) {
      this.result.misfits.set(id, `Leaves the plane ${shown(offRad)} from its slot`)
    }
  }

  private asAchieved(id: string, kick: Kick): Kick {
    const { achieved } = this.options
    return achieved ? { ...kick, deltaVKmps: scale(kick.deltaVKmps, achieved(id)) } : kick
  }
}

function isInCycle(epoch: Instant, { opens, due, next }: Cycle): boolean {
  return epoch > opens - (due - opens) && epoch < (next?.due ?? Infinity)
}
