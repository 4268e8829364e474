/** What operators decide and record, and the fuel accounts that follow from it. */
import type { Limit } from './box'
import type { FailedCheck } from './approval'
import type { BurnKind } from './burnKinds'
import type { Conflict, Warning } from './plan'
import type { Curve } from './views'

export const OTHER_USES = ['collision-avoidance', 'attitude-control', 'relocation'] as const
export type OtherUse = (typeof OTHER_USES)[number]
export type Purpose = 'station-keeping' | OtherUse

export type BurnStep = 'approved' | 'moved' | 'executed' | 'cancelled' | 'failed'
export type EntryKind = BurnStep | OtherUse | 'gauging' | 'calibration' | 'reversal'

/** One line of the log. */
export interface EntryReport {
  readonly id: number
  readonly kind: EntryKind
  readonly satellite: string
  readonly burn: string | null
  /** When it happened or is to happen, as opposed to when it was logged. */
  readonly epoch: string
  /** By the system's clock. */
  readonly loggedAt: string
  /** The time that TRELLIS_NOW gave when it was logged, if it was set. */
  readonly replayedAt: string | null
  readonly failedChecks: readonly FailedCheck[]
  readonly operator: string
  readonly reason: string
  readonly simulated: boolean
  readonly deltaVMps: number | null
  readonly ratio: number | null
  readonly reverses: number | null
  readonly reversedBy: number | null
  /** Null for an entry that does not touch the tank. A gauging can give some back. */
  readonly usedKg: number | null
  readonly propellantKg: number | null
}

export interface LedgerPage {
  readonly total: number
  readonly offset: number
  readonly entries: readonly EntryReport[]
}

/** What recording one burn did, or would do. */
export interface Recorded {
  readonly id: string
  readonly outcome: 'executed' | 'failed' | 'unchanged'
  readonly epoch: string
  readonly plannedDeltaVMps: number
  readonly deltaVMps: number
  /** Oddities worth a second look. */
  readonly notes: readonly string[]
  /** Whether its size, direction or time is so far off that the record needs acknowledging. */
  readonly isFarFromPlan: boolean
}

export interface Spent {
  readonly deltaVMps: number
  readonly propellantKg: number
}

/** Loaded, less used, plus gauged, is `propellantKg`. The five after that add up to it. */
export interface Budget {
  readonly id: string
  /** From 1, for the satellite that limits the fleet. */
  readonly rank: number
  readonly loadedKg: number
  readonly usedByPurpose: Readonly<Record<Purpose, Spent>>
  readonly usedDeltaVMps: number
  readonly usedKg: number
  readonly gaugedKg: number
  readonly propellantKg: number
  readonly plannedKg: number
  readonly marginKg: number
  readonly residualKg: number
  readonly disposalKg: number
  /** Negative when the plan cuts into the reserves. */
  readonly availableKg: number
  /** Unfunded burns included. */
  readonly plannedDeltaVMps: number
  readonly unfundedDeltaVMps: number
  /** Station-keeping over the whole plan, flown and still to fly, and the least that it could take. */
  readonly inPlaneDeltaVMps: number
  readonly outOfPlaneDeltaVMps: number
  readonly lowerBoundDeltaVMps: number | null
  readonly disposalDeltaVMps: number
  /** At most one of these two is above zero. */
  readonly availableDeltaVMps: number
  readonly shortfallDeltaVMps: number
  /** The first burn that would cut into the reserves. */
  readonly depletion: string | null
  /** Whether any of what was used is simulated. */
  readonly simulated: boolean
}

export interface CampaignProgress {
  readonly planned: number
  readonly approved: number
  readonly executed: number
  /** Cancelled or failed. */
  readonly missed: number
  readonly failed: number
  /** Burns of the kind `out-of-plane` that were not missed, and their Δv in all. */
  readonly outOfPlane: number
  readonly outOfPlaneDeltaVMps: number
  /** These four count burns that are still open. The lapsed ones are among the overdue. */
  readonly overdue: number
  readonly lapsed: number
  readonly unfunded: number
  readonly conflicts: number
  readonly simulated: boolean
}

/** Where the work on a plan stands. */
export interface Agenda {
  /** Whether this is the sample, whose past is simulated. */
  readonly isSample: boolean
  /** In the order of the plan's campaigns. */
  readonly campaigns: readonly CampaignProgress[]
  /** Entries that the plan has not taken in yet. */
  readonly unplannedEntries: number
  /** Real satellites whose latest orbit or slot it lacks. */
  readonly unplannedOrbits: number
  /** Those that follow from the clock and the log. The plan has the rest. */
  readonly warnings: readonly Warning[]
}

export interface RevisionForecast {
  readonly planId: number
  readonly revision: number
  readonly createdAt: string
  readonly finalPropellantKg: number
  /** With the margin kept only on burns that are still to fly, so that revisions compare. */
  readonly depletion: string | null
}

export interface FuelHistory {
  readonly actual: Curve['points']
  readonly forecast: Curve['points']
  /** As the revision asked about had it. */
  readonly planned: Curve['points']
  readonly revisions: readonly RevisionForecast[]
  readonly thruster: {
    readonly burns: number
    /** Achieved over commanded. Null until a burn is recorded. */
    readonly ratio: number | null
    readonly appliedRatio: number
    readonly simulated: boolean
  }
}

export interface BurnChange {
  readonly id: string
  readonly kind: BurnKind
  readonly change: 'added' | 'removed' | 'changed'
  readonly epoch: string
  readonly shiftS: number
  readonly fromDeltaVMps: number
  readonly toDeltaVMps: number
}

/** How a revision differs from the one before it. */
export interface PlanChanges {
  readonly inputs: readonly { readonly field: string; readonly from: string; readonly to: string }[]
  readonly burns: readonly BurnChange[]
}

export interface MovePreview {
  readonly epoch: string
  /** What the curves show, in degrees. */
  readonly limit: Limit
  readonly before: Curve['points']
  readonly after: Curve['points']
  readonly worstBeforeDeg: number
  readonly worstAfterDeg: number
  readonly extraDeltaVMps: number
  readonly leavesBox: boolean
  readonly conflicts: readonly Conflict[]
}

export const EXPORT_FORMATS = ['opm', 'oem', 'csv', 'ics', 'czml', 'html'] as const
export const CSV_TABLES = ['burns', 'budgets', 'ledger'] as const
export const DATE_ORDERS = ['dmy', 'mdy'] as const
export type DateOrder = (typeof DATE_ORDERS)[number]

/** What the tank must keep back: the margin on its planned burns, its disposal and its residuals. */
export function reserveKgOf({ marginKg, disposalKg, residualKg }: Budget): number {
  return marginKg + disposalKg + residualKg
}

/** The satellite that runs out first comes first. */
export function byRank(budgets: readonly Budget[]): Budget[] {
  return [...budgets].sort((a, b) => a.rank - b.rank)
}
