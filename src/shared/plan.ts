/**
 * A plan as the console and the command line see it. An `epoch` is ISO 8601 UTC; a name ending in
 * `Ms` is Unix time, for sorting and for plots.
 */
import type { Limit, MeanAngle } from './box'
import type { BurnKind, ThrustFrame } from './burnKinds'
import type { Scenario } from './scenario'

export type Triple = readonly [number, number, number]

export type BurnStatus = 'planned' | 'approved' | 'executed' | 'cancelled' | 'failed'

/**
 * A rule that a burn breaks. A `misfit` is an approved burn that no longer does its job, and
 * `thrust` marks one that the thruster is too weak to make in full.
 */
export interface Conflict {
  readonly rule:
    | 'blackout'
    | 'working-hours'
    | 'least-gap'
    | 'out-of-service'
    | 'eclipse'
    | 'overlap'
    | 'misfit'
    | 'thrust'
  readonly message: string
}

/** The Astro UXDS scale, from least to most pressing. */
export const STATUSES = ['off', 'standby', 'normal', 'caution', 'serious', 'critical'] as const
export type Status = (typeof STATUSES)[number]

export type WarningCode =
  | 'box-left'
  | 'unfunded'
  | 'lattice-error'
  | 'long-burn'
  | 'weak-thruster'
  | 'no-drag'
  | 'assumed-drag'
  | 'space-weather'
  | 'conflict'
  | 'approved-misfit'
  | 'other-orbit'
  | 'other-spacecraft'
  | 'other-weather'
  | 'plane-limit'
  | 'shared-drift'
  | 'collision'
  | 'out-of-slot'
  | 'assumed-fuel'
  | 'past-corrections'
  | 'stale-orbits'
  | 'lapsed-burns'
  | 'failed-burns'
  | 'plan-ended'
  | 'decay'

export interface Warning {
  readonly code: WarningCode
  readonly severity: Status
  readonly message: string
  /** What to do next. */
  readonly advice: string
  readonly epoch: string | null
  /** Those that it concerns. Absent if that is the whole fleet, or the plan is older than this list. */
  readonly satellites?: readonly string[]
  /** The correction in which to act on it. */
  readonly campaign?: number
}

/** Whether each satellite is kept in a slot that is known beforehand, or the lattice only relative to itself. */
export type KeepingKind = 'absolute' | 'relative'

/** How a satellite fares against one limit of its box. */
export interface LimitReport extends Limit {
  /** Of `given` and `worst`. */
  readonly unit: string
  readonly worst: number
  /** If not, the strategy only watches it. */
  readonly isHeld: boolean
  /** Whether it is measured from the fleet's mean, and not from the slot itself. */
  readonly isFromFleet: boolean
  readonly exit: string | null
}

export interface SatelliteReport {
  readonly id: string
  readonly plane: number
  readonly slot: number
  readonly semiMajorAxisKm: number
  readonly initial: {
    readonly epoch: string
    readonly positionKm: Triple
    readonly velocityKmps: Triple
  }
  readonly maxTrackDeg: number
  readonly maxLatticeDeg: number
  /** Of a geostationary slot. */
  readonly longitudeDeg: number | null
  readonly limits: readonly LimitReport[]
  /** When it first passes a limit that the strategy holds. */
  readonly leavesBox: string | null
  /** The first burn that cuts into its reserves, projected past the end of the plan if need be. */
  readonly depletion: string | null
  /** No plan on the planner's linear model holds the box for less. Null unless the burns were optimised. */
  readonly lowerBoundDeltaVMps: number | null
}

/** One correction of the whole fleet. */
export interface CampaignReport {
  readonly number: number
  readonly due: string
  readonly dueMs: number
  readonly firstBurnMs: number
  readonly lastBurnMs: number
  /** For the first correction, since the epoch. */
  readonly daysSinceLast: number
  readonly raanShiftDeg: number
  /** The strategy that makes it. */
  readonly kind: string
  /** All but the trims. */
  readonly burns: number
  readonly trims: number
  readonly unfundedBurns: number
  readonly conflicts: number
  /** The mean over the satellites, trims included; for `in-plane`, over its burns. */
  readonly deltaVMps: number
  /** For the whole fleet. */
  readonly propellantKg: number
}

export interface BurnReport {
  readonly id: string
  readonly satellite: string
  readonly campaign: number
  readonly kind: BurnKind
  /** The centre of the burn. */
  readonly epoch: string
  readonly timeMs: number
  readonly ignition: string
  readonly cutoff: string
  /** Null for a burn that is planned as an impulse. */
  readonly thrustFrame: ThrustFrame | null
  /** What the thruster spends. The vectors give its direction at the centre. */
  readonly deltaVMps: number
  readonly deltaVGcrfMps: Triple
  readonly deltaVRtnMps: Triple
  readonly positionKm: Triple
  readonly earthFixedPositionKm: Triple
  readonly argumentOfLatitudeDeg: number
  readonly latitudeDeg: number
  readonly longitudeDeg: number
  readonly durationS: number
  readonly propellantKg: number
  readonly propellantLeftKg: number
  readonly funded: boolean
  /** Planned as an impulse, and too long for that to describe it well. */
  readonly isLong: boolean
  readonly conflicts: readonly Conflict[]
  readonly status: BurnStatus
  /** Past, and neither recorded nor cancelled. */
  readonly overdue: boolean
  /** Overdue, unapproved and of a real fleet, and so not taken as flown. */
  readonly lapsed: boolean
  readonly simulated: boolean
  /** What to ask of the thruster so that it gives `deltaVMps`. */
  readonly commandedDeltaVMps: number
}

export interface BlackoutReport {
  readonly name: string
  readonly fromMs: number
  readonly toMs: number
  /** Null for the whole fleet. */
  readonly satellite: string | null
}

/** All of a plan but its burns, of which there can be a million. */
export interface PlanReport {
  readonly scenario: Scenario
  readonly startMs: number
  readonly endMs: number
  /** Positive eastward. */
  readonly driftRadPerDay: number
  /** Null when the track does not drift. */
  readonly intervalDays: number | null
  readonly raanRateRadPerS: number
  readonly nodalPeriodS: number
  readonly meanAltitudeKm: number
  readonly keeping: KeepingKind
  /** The most that the fleet's mean strays from its slots. Null in a plan that is older than this measure. */
  readonly sharedDrift: Readonly<Record<MeanAngle, number>> | null
  readonly satellites: readonly SatelliteReport[]
  readonly campaigns: readonly CampaignReport[]
  readonly blackouts: readonly BlackoutReport[]
  readonly warnings: readonly Warning[]
}

/** What must be said wherever fuel figures are shown. Empty for a real spacecraft. */
export function caveatOf({ notional, assumed }: Scenario['spacecraft']): string {
  if (assumed) return "The spacecraft's masses and thruster are assumed."
  return notional ? 'The spacecraft is notional.' : ''
}
