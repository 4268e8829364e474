import type { BurnKind } from '../../../shared/burnKinds'
import type { StrategyEntry } from '../../../shared/catalog'
import type { Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import type { ScenarioPreview } from '../../../shared/views'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import type { Extrapolation } from '../fuel/outlook'
import type { Maneuver } from '../model/Maneuver'
import type { PlacedFleet, PlacedSatellite } from '../model/PlacedFleet'
import type { PlanDraft } from '../model/Plan'
import type { Step, StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import type { Correction, Cycle, Schedule } from '../scheduling/schedule'
import type { SurveyedFleet } from '../slots/dragSurvey'
import type { TrackOffset } from '../slots/ReferenceTrack'
import type { BurnPlacer } from '../targeting/BurnPlacer'

/** What the planner does for a strategy while it schedules. */
export interface PlannerServices {
  readonly run: StepRunner
  /** Where each satellite would be at each epoch, after the corrections of `schedule` and no more. */
  readonly predict: (
    satellites: readonly PlacedSatellite[],
    scenario: ResolvedScenario,
    context: { readonly schedule: Schedule; readonly epochs: readonly Instant[] },
  ) => Promise<TrackOffset[][]>
}

/** One satellite as the plan leaves it. */
export interface PlanEnd {
  readonly last: OrbitState
  readonly maneuvers: readonly Maneuver[]
  readonly schedule: Schedule
}

/** A way of keeping station. `C` is its kind of correction, with whatever it adds to the common fields. */
export interface Strategy<C extends Correction = Correction> extends Omit<StrategyEntry, 'kind'> {
  /** The burn with which a satellite begins a correction. */
  readonly mainBurn: BurnKind
  /** For each satellite, without the trim. Null if only scheduling can tell. */
  readonly burnsPerCorrection: number | null
  /** The shortest interval that leaves room for its burns, and for two node crossings to measure the drift. */
  readonly minRevolutionsApart: number
  /** Any steps of its own that it passes to `run`. */
  readonly steps?: readonly Step[]

  /** What it cannot work with, as far as that shows without propagating. */
  validate(scenario: Scenario): Iterable<Problem>
  /** Sets the dates of the fleet's corrections. Those that have begun must stay. */
  schedule(fleet: SurveyedFleet, services: PlannerServices): Schedule | Promise<Schedule>
  /** Adds one satellite's burns for one correction. */
  correct(placer: BurnPlacer, cycle: Cycle<C>): void
  /** What to tell an operator whose satellites leave their box. */
  adviceOnExit(plan: PlanDraft): string

  /** The cost of going on past the plan's end. By default the plan's in-plane burns go on at their mean rate. */
  extrapolate?(end: PlanEnd): Extrapolation | null
  /** How long a correction's main burn comes before its arrival. */
  transferTimeS?(correction: C): number
  /** When a correction has brought back a satellite that began outside its slot's box. */
  capturedBy?(correction: C): Instant
  /** Figures for the scenario form, if planning one satellite would be too slow. */
  preview?(fleet: PlacedFleet): Pick<ScenarioPreview, 'corrections' | 'correctionDeltaVMps'>
  /** Refuses a fleet of `satellites` that would take too many burns, from a sample of it. */
  checkSample?(sample: SurveyedFleet, satellites: number, services: PlannerServices): Promise<void>
}
