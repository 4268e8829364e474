import type { BurnKind } from '../../../shared/burnKinds'
import type { StrategyEntry } from '../../../shared/catalog'
import type { Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Extrapolation } from '../fuel/outlook'
import type { History } from '../log/History'
import type { Maneuver } from '../model/Maneuver'
import type { PlacedFleet } from '../model/PlacedFleet'
import type { PlanDraft } from '../model/Plan'
import type { Step, StepRunner } from '../model/Step'
import type { Correction, Cycle, Schedule } from '../scheduling/schedule'
import type { Booking } from '../scheduling/Timetable'
import type { BurnPlacer } from '../targeting/BurnPlacer'

/** One satellite as the plan leaves it. */
export interface PlanEnd {
  readonly last: OrbitState
  readonly maneuvers: readonly Maneuver[]
  readonly schedule: Schedule
}

/** What optimising one satellite found, beside its burns. */
export interface Optimised {
  /** For the new burns. */
  readonly lowerBoundDeltaVMps: number
  /** The cost of going on past the plan's end. */
  readonly upkeep: Extrapolation | null
  /** What keeps it from holding its box, and what would work. */
  readonly advice: string | null
}

/** A way of keeping station. `C` is its kind of correction, with whatever it adds to the common fields. */
export interface Strategy<C extends Correction = Correction> extends Omit<StrategyEntry, 'kind'> {
  /** The burn with which a satellite begins a correction. */
  readonly mainBurn: BurnKind
  /** Whether it holds the limits on latitude, inclination and Ω. If not, they are only watched. */
  readonly holdsPlane?: boolean
  /** For a strategy that corrects at a fixed interval. */
  readonly periodic?: {
    /** For each satellite, without the trim. */
    readonly burnsPerCorrection: number
    /** The shortest interval that leaves room for its burns, and for two node crossings to measure the drift. */
    readonly minRevolutionsApart: number
  }
  /** Any steps of its own that it passes to `run`. */
  readonly steps?: readonly Step[]

  /** What it cannot work with, as far as that shows without propagating. */
  validate(scenario: Scenario): Iterable<Problem>
  /** Sets the dates of the fleet's corrections. Those that have begun must stay. */
  schedule(fleet: PlacedFleet, run: StepRunner): Schedule | Promise<Schedule>
  /** Adds one satellite's burns for one correction. */
  correct(placer: BurnPlacer, cycle: Cycle<C>): void
  /** What to tell an operator whose satellites leave their box. */
  adviceOnExit(plan: PlanDraft, history: History): string

  /** Adds a satellite's burns after those of the schedule, clear of the `others` that the fleet has booked. */
  optimise?(placer: BurnPlacer, others: readonly Booking[]): Optimised
  /** The cost of going on past the plan's end. */
  extrapolate?(end: PlanEnd): Extrapolation | null
  /** How long a correction's main burn comes before its arrival. */
  transferTimeS?(correction: C): number
}
