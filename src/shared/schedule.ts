/** A plan's burns in brief, for the views that show many at once. */
import type { BurnReport } from './plan'

export type ScheduledBurn = Pick<
  BurnReport,
  | 'id'
  | 'satellite'
  | 'campaign'
  | 'kind'
  | 'timeMs'
  | 'deltaVMps'
  | 'status'
  | 'overdue'
  | 'lapsed'
  | 'simulated'
  | 'funded'
  | 'conflicts'
>

/** A UTC day on which burns fall. Cancelled ones do not count. */
export interface BurnDay {
  readonly startMs: number
  readonly campaigns: readonly number[]
  /** Trims and failed burns included. */
  readonly burns: number
  readonly failed: number
  readonly conflicts: number
  readonly unfunded: number
}

export interface SearchHits {
  readonly satellites: readonly { readonly id: string; readonly aliases: readonly string[] }[]
  /** Those nearest to the present. */
  readonly burns: readonly ScheduledBurn[]
}

/** What a revision asks of the operator. Each list is in time order. */
export interface ReplanSummary {
  readonly planId: number
  /** The burns that make up for those that failed, were cancelled or fell short since the last revision. */
  readonly retries: readonly (ScheduledBurn & { readonly isAdded: boolean })[]
  /** Those of the next correction that has burns to fly. */
  readonly unapproved: readonly ScheduledBurn[]
  readonly conflicts: readonly ScheduledBurn[]
  readonly unfunded: readonly ScheduledBurn[]
  readonly changedBurns: number
  /** Of a kind that the last revision did not have. */
  readonly newWarnings: number
}
