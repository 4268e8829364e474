import type { ResolvedScenario } from '../scenario/ResolvedScenario'

/** A costly part of planning, which is applied to each of many items and so can run on any thread. */
export interface Step<Item = never, Context = never, Result = unknown> {
  /** Shown while it runs, and the name by which a worker finds it. */
  readonly title: string
  /** The part of a plan's progress bar that it fills. */
  readonly progress: readonly [from: number, to: number]
  /** The satellite that an item is about, to be named if it re-enters. */
  readonly satelliteOf?: (item: Item) => string
  /** The item, the context and the result must be plain data. */
  readonly perform: (item: Item, scenario: ResolvedScenario, context: Context) => Result
}

/** Results come in the order of `items`. */
export type StepRunner = <Item, Context, Result>(
  step: Step<Item, Context, Result>,
  items: readonly Item[],
  scenario: ResolvedScenario,
  context: Context,
) => Promise<Result[]>
