import type { ForcePart } from './forces'

export interface StrategyEntry {
  readonly kind: string
  readonly title: string
  readonly summary: string
  /** Whether it turns Ω at a regular interval. If not, it burns only where the box calls for it. */
  readonly turnsPlane: boolean
}

/** What the planner offers. The console lists these, and names none of them itself. */
export interface Catalog {
  readonly strategies: readonly StrategyEntry[]
  readonly forceParts: readonly ForcePart[]
}
