import type { ForcePart } from '../../../shared/forces'
import type { StrategyEntry } from '../../../shared/catalog'
import { call } from './bridge'

/** What the planner offers, read once as the console starts. Strategies are by kind. */
export const catalog: {
  readonly strategies: Record<string, StrategyEntry>
  readonly strategyTitles: Record<string, string>
  forceParts: readonly ForcePart[]
} = { strategies: {}, strategyTitles: {}, forceParts: [] }

export async function loadCatalog(): Promise<void> {
  // A host that has stopped is reported elsewhere.
  const { strategies = [], forceParts = [] } =
    (await call('catalog.get', {}).catch(() => null)) ?? {}
  catalog.forceParts = forceParts
  for (const entry of strategies) {
    catalog.strategies[entry.kind] = entry
    catalog.strategyTitles[entry.kind] = entry.title
  }
}
