import type { BurnKind, Warning } from '../../shared/plan'
import type { Scenario } from '../../shared/scenario'
import type { OrbitState } from '../astro/state'
import type { Instant } from '../astro/time'
import type { Vector3 } from '../astro/vector'
import type { Funding } from './propellant'
import type { SecularMotion } from './secularMotion'
import type { Series } from './series'

export interface Burn extends Funding {
  readonly satellite: string
  readonly campaign: number
  readonly kind: BurnKind
  /** The state that the impulse is added to. */
  readonly before: OrbitState
  readonly deltaVGcrfMps: Vector3
}

export interface Campaign {
  readonly number: number
  readonly due: Instant
  readonly firstBurn: Instant
  readonly lastBurn: Instant
  readonly raanShiftDeg: number
  readonly raanBurns: number
  readonly trims: number
  readonly unfundedBurns: number
  /** Summed over the fleet, as is the propellant. */
  readonly deltaVMps: number
  readonly propellantKg: number
}

export interface Satellite {
  readonly id: string
  readonly plane: number
  readonly slot: number
  readonly semiMajorAxisKm: number
  readonly initial: OrbitState
  readonly uncorrected: SecularMotion
  readonly maxTrackDeg: number
  readonly maxLatticeDeg: number
  readonly leavesBox: Instant | null
  readonly depletion: Instant | null
}

/** What the verification flight recorded of one satellite. */
export interface FlightRecord {
  readonly anchors: readonly OrbitState[]
  readonly trackDeg: Series
  /** The lattice error along the orbit, and then in Ω. */
  readonly phaseDeg: Series
  readonly raanDeg: Series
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
}

export interface PlanSummary extends PlanOutline {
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
