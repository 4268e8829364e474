import { BURN_KINDS, type BurnKind } from '../../../shared/burnKinds'
import { degrees } from '../../astro/math/angles'
import { scale } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { findEvents, passing } from '../../astro/propagation/events'
import { roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { haveSamePurpose, type Maneuver, type ManeuverKey } from '../model/Maneuver'
import type { PlacedSatellite } from '../model/PlacedFleet'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import type { BurnWindow } from '../scheduling/placeBurns'
import type { Correction, Cycle, Schedule } from '../scheduling/schedule'
import { PASS_SEARCH_ORBITS } from '../slots/ReferenceTrack'
import { ManeuverSequence } from './ManeuverSequence'
import { planeChanges } from './planeChange'
import { MAX_BURN_ORBITS } from './targetFinite'
import type { Trial } from './Trial'

export interface PlacerOptions {
  readonly scenario: ResolvedScenario
  readonly satellite: PlacedSatellite
  readonly schedule: Schedule
  /** The kind of a correction's main burn, and the earliest that it comes unless it is moved. */
  readonly mainBurnOf: (
    correction: Correction,
    periodS: number,
  ) => { kind: BurnKind; earliest: number }
  /** For a simulation: the part of each burn that the thruster really gives. */
  readonly achieved?: (id: string) => number
}

/** A passage through an argument of latitude at which a burn can be made. */
export interface Pass {
  /** The index of its argument of latitude among those asked for. */
  readonly index: number
  readonly before: OrbitState
  readonly window: BurnWindow
}

/** A new burn is planned at least this far ahead, to leave time to approve it. */
export const NOTICE_S = 3600
/** Keeps a planned burn clear of the one before it. */
export const CLEARANCE_S = 60
/** The gap between a plane change and other burns, in orbits: over half the longest burn taken as an impulse. */
const HALF_BURN_ORBITS = 1 / 16
/** If less than this part of a correction is still owed, it is left to the next one. */
const CARRIED_OVER = 0.1
/** An approved burn is still good if its error is under this part of the box. */
const APPROVED_TOLERANCE = 0.02

/** Chooses when one satellite's burns are made, given the clock, the log and the fleet's constraints. */
export class BurnPlacer {
  readonly sequence: ManeuverSequence
  /** For the scheduler, one for each burn that the planner chose or might have. */
  readonly windows: BurnWindow[] = []
  /** By id, the reason that an approved burn no longer does what the plan needs. */
  readonly misfits = new Map<string, string>()
  /** The burns that the thruster is too weak to make in full. */
  readonly shortIds = new Set<string>()
  readonly periodS: number
  private raanWantedRad = 0

  constructor(readonly options: PlacerOptions) {
    this.sequence = new ManeuverSequence(options.satellite, options.scenario)
    this.periodS = this.sequence.track.nodalPeriodS
  }

  /** The change of Ω that is scheduled so far and not yet made. It includes what earlier corrections missed. */
  get owedRad(): number {
    return this.raanWantedRad - this.sequence.raanTurnedRad
  }

  begin(cycle: Cycle): void {
    this.raanWantedRad += cycle.raanShiftRad
  }

  owesTurn(cycle: Cycle): boolean {
    return Math.abs(this.owedRad / cycle.raanShiftRad) >= CARRIED_OVER
  }

  add(key: ManeuverKey, trial: Trial): void {
    if (trial.fallsShort) this.shortIds.add(key.id)
    // Targeting may have moved a finite burn's centre, and the scheduler must book the real time.
    const window = this.windows.at(-1)
    if (window?.id === key.id)
      this.windows.splice(-1, 1, { ...window, epoch: trial.candidate.epoch })

    const ratio = this.options.achieved?.(key.id)
    if (ratio === undefined) return this.sequence.add(key, trial)
    const deltaVGcrfMps = scale(trial.candidate.deltaVGcrfMps, ratio)
    const { thrustFrame } = BURN_KINDS[key.kind]
    this.sequence.add(key, this.sequence.trial({ ...trial.candidate, deltaVGcrfMps }, thrustFrame))
  }

  /** A burn comes after the last event, after the present, and after any attempt that was missed. */
  earliestFor(key: ManeuverKey, cycle: Cycle): Instant {
    const { coast, history } = this.sequence
    const missed = history.missed
      .filter((other) => haveSamePurpose(other, key) && isInCycle(other.epoch, cycle))
      .map(({ epoch }) => epoch + this.periodS / 4)
    return Math.max(coast.origin.epoch + CLEARANCE_S, history.now, ...missed) as Instant
  }

  /** The time that the operator moved a burn to, if it still lies in its cycle; else the scheduler's. */
  requestedTime({ id }: ManeuverKey, cycle: Cycle): Instant | undefined {
    const { history, placements } = this.options.satellite
    const moved = history.moved.get(id)
    return (moved && isInCycle(moved.epoch, cycle) ? moved : placements.get(id))?.epoch
  }

  /** Applies the commitments that come before the burns of `next`, and returns when those begin. */
  advanceToCorrection(next: Correction, campaign: number): number {
    const { sequence } = this
    const { history, placements } = this.options.satellite
    const { kind, earliest } = this.options.mainBurnOf(next, this.periodS)
    const { id } = sequence.nextKey(campaign, kind)
    const beginning = Math.min(
      earliest,
      (history.moved.get(id) ?? placements.get(id))?.epoch ?? Infinity,
      ...sequence.committedAhead(campaign, kind),
    )
    sequence.advanceTo(beginning - CLEARANCE_S)
    return beginning - CLEARANCE_S
  }

  /** The window for a campaign's main burn. If its due time has passed, the window runs to the campaign's end. */
  mainWindow(key: ManeuverKey, cycle: Cycle, epoch: Instant, deadline = cycle.due): BurnWindow {
    return {
      ...key,
      isMain: true,
      isNeeded: true,
      epoch,
      earliest: Math.max(this.earliestFor(key, cycle), cycle.opens) as Instant,
      latest: epoch > deadline ? this.latestFor(cycle, deadline) : deadline,
      periodS: this.periodS,
      otherSideS: null,
      transferS: null,
    }
  }

  /** The last time for a tangential burn aimed at `due`. In the last tenth of the cycle it would cost ten times as much. */
  latestTrimFor(cycle: Cycle, due: Instant, nextBurn: number): Instant {
    return Math.min(nextBurn, this.options.schedule.end, due - 0.1 * (due - cycle.due)) as Instant
  }

  private latestFor(cycle: Cycle, deadline: Instant): Instant {
    return (Math.min(cycle.closes, this.options.schedule.end) - (cycle.due - deadline)) as Instant
  }

  /**
   * A pass through one of the arguments of latitude that `latitudeArgumentsOf` gives. It is the one nearest a
   * requested time; or else the last through the first of them before `deadline`; or else the
   * soonest after it. Commitments that come before it are applied.
   */
  findPass(
    key: ManeuverKey,
    cycle: Cycle,
    latitudeArgumentsOf: (state: OrbitState) => number[],
    deadline = cycle.due,
  ): Pass | null {
    const { sequence, periodS } = this
    const { coast } = sequence
    const leadS = this.planeChangeLeadS()
    const roomS = Math.max(HALF_BURN_ORBITS * periodS, leadS)
    const earliest = Math.max(this.earliestFor(key, cycle) + leadS, coast.origin.epoch + roomS)
    const requested = this.requestedTime(key, cycle)
    const latest = this.latestFor(cycle, deadline)
    const aim = Math.max(earliest, requested ?? deadline)
    const from = Math.max(earliest, aim - PASS_SEARCH_ORBITS * periodS) as Instant
    if (from > latest) return null

    const argumentsRad = latitudeArgumentsOf(coast.stateAt(from))
    const passesOf = (index: number, to: number): { index: number; epoch: Instant }[] => {
      const states = findEvents(coast, passing(argumentsRad[index]), from, to as Instant)
      return Array.from(states, ({ epoch }) => ({ index, epoch }))
    }
    const until = Math.min(latest, aim + PASS_SEARCH_ORBITS * periodS + NOTICE_S)
    const soonest = requested === undefined ? sequence.history.now + NOTICE_S + leadS : -Infinity
    const pass =
      (requested === undefined ? passesOf(0, deadline).at(-1) : undefined) ??
      argumentsRad
        .flatMap((_, index) => passesOf(index, until))
        .filter(({ epoch }) => epoch >= soonest)
        .sort((a, b) => Math.abs(a.epoch - aim) - Math.abs(b.epoch - aim))
        .at(0)
    if (!pass) return null
    if (sequence.advanceTo(pass.epoch + roomS))
      return this.findPass(key, cycle, latitudeArgumentsOf, deadline)

    const before = coast.stateAt(roundToMillisecond(pass.epoch))
    const window = this.mainWindow(key, cycle, before.epoch, deadline)
    return { index: pass.index, before, window }
  }

  /** The most by which ignition can precede a pass. With its loss, a burn is under twice as long as without. */
  private planeChangeLeadS(): number {
    const { isFinite, thruster, after } = this.sequence
    if (!isFinite) return 0
    const [{ deltaVKmps }] = planeChanges(toElements(after), this.owedRad)
    return Math.min(thruster.durationS(1000 * deltaVKmps), MAX_BURN_ORBITS * this.periodS)
  }

  /** Marks an approved burn that leaves the track off its target. */
  noteMiss({ id }: Maneuver, missRad: number): void {
    const missDeg = Math.abs(degrees(missRad)).toFixed(2)
    this.misfits.set(id, `Leaves the track ${missDeg}° from where it should be`)
  }

  /** Notes whether an approved plane change, which began with `first` and has just been applied, is still good. */
  checkApprovedTurn(first: Maneuver, cycle: Cycle): void {
    const { scenario, schedule } = this.options
    const { edgeRad, intervalS } = schedule
    const [from, to] = [first.before, this.sequence.after].map(toElements)
    const offRad = Math.hypot(this.owedRad, to.inclinationRad - from.inclinationRad)
    const shown = (angleRad: number): string => `${degrees(angleRad).toFixed(2)}°`
    const note = (why: string): void => void this.misfits.set(first.id, why)
    const { kind } = scenario.strategy
    if (kind !== cycle.kind)
      note(`Belongs to the ${cycle.kind} strategy, and the plan now follows ${kind}`)
    else if (intervalS === null) note('Corrects a track that no longer drifts')
    else if (Math.abs(cycle.raanShiftRad / edgeRad + 1) > APPROVED_TOLERANCE)
      note(`Turns Ω by ${shown(cycle.raanShiftRad)}, and the box now asks for ${shown(-edgeRad)}`)
    else if (offRad > APPROVED_TOLERANCE * Math.abs(edgeRad))
      note(`Leaves the plane ${shown(offRad)} from its slot`)
  }
}

function isInCycle(epoch: Instant, { opens, due, next }: Cycle): boolean {
  return epoch > opens - (due - opens) && epoch < (next?.due ?? Infinity)
}
