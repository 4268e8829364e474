import type { BurnKind } from '../../../shared/burnKinds'
import type { Correction } from '../scheduling/schedule'
import { PASS_SEARCH_ORBITS } from '../slots/ReferenceTrack'
import { LAMBERT_STRATEGY } from './lambert/lambert'
import { IN_PLANE_STRATEGY, OPTIMAL_STRATEGY } from './optimal/optimalStrategy'
import { RAAN_STRATEGY } from './raan/raan'
import type { Strategy } from './Strategy'

/** Every strategy, by its `strategy.kind` in a scenario. The console lists them in this order. */
export const STRATEGIES: Readonly<Record<string, Strategy>> = {
  raan: RAAN_STRATEGY,
  'in-plane': IN_PLANE_STRATEGY,
  lambert: LAMBERT_STRATEGY,
  optimal: OPTIMAL_STRATEGY,
}

/** Of a scenario's settings, or of a correction. */
export function strategyOf({ kind }: { readonly kind: string }): Strategy {
  return STRATEGIES[kind]
}

/** The kind of a correction's main burn, and the earliest that it comes unless it is moved. */
export function mainBurnOf(
  correction: Correction,
  periodS: number,
): { kind: BurnKind; earliest: number } {
  const strategy = strategyOf(correction)
  const leadS = PASS_SEARCH_ORBITS * periodS + (strategy.transferTimeS?.(correction) ?? 0)
  return { kind: strategy.mainBurn, earliest: correction.due - leadS }
}
