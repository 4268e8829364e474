import type { Catalog } from '../../../shared/catalog'
import { scenarioSchemaFor } from '../../../shared/scenario'
import { FORCE_PARTS } from '../../astro/forces/forceTable'
import { STRATEGIES } from '../strategies/strategyTable'

export const CATALOG: Catalog = {
  strategies: Object.entries(STRATEGIES).map(([kind, { title, summary, turnsPlane }]) => ({
    kind,
    title,
    summary,
    turnsPlane,
  })),
  forceParts: FORCE_PARTS,
}

/** Parsing a stored scenario with it also upgrades it, by giving it the defaults of newer fields. */
export const SCENARIO_SCHEMA = scenarioSchemaFor(CATALOG)
