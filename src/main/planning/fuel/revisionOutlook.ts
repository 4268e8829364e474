import type { Scenario } from '../../../shared/scenario'
import { total } from '../../astro/math/statistics'
import type { Instant } from '../../astro/time/Instant'
import type { Logbook } from '../log/Logbook'
import { resolveScenario } from '../scenario/resolveScenario'
import type { Funding } from './ledger'
import { outlookOf, type Expense, type Extrapolation } from './outlook'
import { propellantFor } from './rocket'

/** What one revision predicted for one satellite's tank. */
export interface FuelForecast {
  readonly scenario: Scenario
  /** The burns that were not yet flown when it was made, in time order. */
  readonly burns: readonly (Expense & Omit<Funding, 'durationS'> & { readonly id: string })[]
  readonly finalPropellantKg: number
  readonly extrapolation: Extrapolation | null
}

/**
 * When the satellite runs out according to a revision, by its own Δv figures. Flying a burn releases its
 * margin, so burns executed since carry none here. Otherwise each revision would seem to gain life.
 */
export function depletionOfRevision(
  satellite: string,
  { scenario: source, burns, finalPropellantKg, extrapolation }: FuelForecast,
  logbook: Logbook,
): Instant | null {
  const scenario = resolveScenario(source)
  const spacecraft = scenario.spacecraftOf(satellite)
  const first = burns.at(0)
  const startKg = first
    ? first.propellantLeftKg + (first.funded ? first.propellantKg : 0)
    : finalPropellantKg
  const isFlown = ({ id }: { id: string }): boolean => logbook.statusOf(id) === 'executed'
  const flownMps = total(burns.filter(isFlown), (burn) => burn.deltaVMps)
  const tankKg = startKg - propellantFor(flownMps, startKg, spacecraft)
  const planned = burns.filter((burn) => !isFlown(burn))
  return outlookOf(scenario, scenario.slotOf(satellite), tankKg, planned, extrapolation).depletion
}
