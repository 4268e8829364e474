import type { Limit, MeanAngle, SeriesName } from '../../../shared/box'
import type {
  CampaignReport,
  Conflict,
  KeepingKind,
  SatelliteReport,
  Warning,
} from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import type { EarthData } from '../../astro/environment/earthData'
import type { Vector3 } from '../../astro/math/vector'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import type { Funding } from '../fuel/ledger'
import type { Extrapolation } from '../fuel/outlook'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import type { Correction } from '../scheduling/schedule'
import type { Slot } from '../slots/Slot'
import type { Firing, Maneuver } from './Maneuver'
import type { Series } from './series'

/** A maneuver as the thruster flies it: with its duration, its propellant and the rules it breaks. */
export interface Burn extends Maneuver, Funding {
  /** Whether it was taken from the log as executed. */
  readonly isFlown: boolean
  readonly conflicts: readonly Conflict[]
}

type CampaignCounts = 'burns' | 'trims' | 'unfundedBurns' | 'conflicts'

/** The burns that carry out one correction, in total. */
export interface Campaign extends Pick<CampaignReport, 'number' | CampaignCounts> {
  readonly correction: Correction
  readonly firstBurn: Instant
  readonly lastBurn: Instant
  /** Summed over the fleet, as is the propellant. */
  readonly deltaVMps: number
  readonly propellantKg: number
}

/** How far a flight goes against one limit of its box. */
export interface Excursion {
  readonly limit: Limit
  /** If not, the strategy only watches it. */
  readonly isHeld: boolean
  /** Whether it is measured from the fleet's mean, and not from the slot itself. */
  readonly isFromFleet: boolean
  readonly worstDeg: number
  readonly exit: Instant | null
  /** When a real satellite that began outside is brought in. */
  readonly entry: Instant | null
}

/** The mean over the fleet of each satellite's offset from its slot. */
export type SharedDrift = Readonly<Record<MeanAngle, Series>>

/** One satellite's results. */
export interface Satellite extends Omit<
  SatelliteReport,
  'initial' | 'limits' | 'leavesBox' | 'depletion'
> {
  readonly excursions: readonly Excursion[]
  readonly initial: OrbitState
  readonly leavesBox: Instant | null
  readonly depletion: Instant | null
  readonly finalPropellantKg: number
  readonly extrapolation: Extrapolation | null
}

/** What ends one arc and begins the next: an impulse, a newly observed orbit, or a change of thrust. */
export type Discontinuity =
  | { readonly kind: 'impulse'; readonly deltaVKmps: Vector3 }
  | { readonly kind: 'observation' | 'ignition' | 'cutoff' }

/**
 * A state saved along a flight: the first, the one just after each discontinuity, and checkpoints
 * in between. A flight picked up at a checkpoint is quick, but can stray by metres.
 */
export interface Anchor extends OrbitState {
  readonly discontinuity?: Discontinuity
  /** The burn that is under way from here. */
  readonly firing?: Firing
}

/**
 * What the verification flight recorded of one satellite. The phase, Ω and inclination are measured as their
 * limits are. One with no limit is from the slot, or in relative keeping from the fleet's mean.
 */
export interface FlightRecord extends Readonly<Record<SeriesName, Series>> {
  /** As it was settled when the fleet was placed. */
  readonly slot: Slot
  readonly anchors: readonly Anchor[]
}

/** The part of a plan that is small however long it runs. */
export interface PlanOutline {
  readonly scenario: Scenario
  readonly start: Instant
  readonly end: Instant
  readonly driftRadPerDay: number
  readonly intervalDays: number | null
  readonly raanRateRadPerS: number
  readonly nodalPeriodS: number
  /** The last entry of the log that the plan takes in. */
  readonly lastEntryId: number
  /** What a stored plan was made with. One that is not yet stored has the data in use. */
  readonly earth?: EarthData
}

export interface PlanSummary extends PlanOutline {
  readonly keeping: KeepingKind
  /** Null in a plan of an older format. */
  readonly sharedDrift: SharedDrift | null
  readonly satellites: readonly Satellite[]
  readonly campaigns: readonly Campaign[]
  readonly warnings: readonly Warning[]
}

export interface Plan extends PlanSummary {
  /** In time order. */
  readonly burns: readonly Burn[]
  /** In the order of `satellites`. */
  readonly flights: readonly FlightRecord[]
}

/** A plan before its warnings, which are drawn from it. */
export type PlanDraft = Omit<Plan, 'warnings' | 'scenario' | 'satellites'> & {
  /** Each with what its optimiser says would hold its box. */
  readonly satellites: readonly (Satellite & { readonly advice: string | null })[]
  readonly scenario: ResolvedScenario
}

/** The longest burn, in orbits, that is taken as an impulse. Its arc of 36° loses under 2% of its effect. */
const IMPULSIVE_ORBITS = 0.1

export function isLong(
  { durationS, firing }: Burn,
  { nodalPeriodS }: Pick<PlanOutline, 'nodalPeriodS'>,
): boolean {
  return !firing && durationS > IMPULSIVE_ORBITS * nodalPeriodS
}
