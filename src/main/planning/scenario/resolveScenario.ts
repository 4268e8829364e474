import type { Scenario } from '../../../shared/scenario'
import { withEarthData } from '../../astro/environment/earthData'
import { currentEnvironment, type Environment } from '../../astro/environment/Environment'
import { generateSlots } from '../slots/generateSlots'
import type { Slot } from '../slots/Slot'
import { strategyOf } from '../strategies/strategyTable'
import { ResolvedScenario } from './ResolvedScenario'

const resolved = new WeakMap<Environment, WeakMap<Scenario, ResolvedScenario>>()

/** The one place that chooses how slots are generated. A scenario is resolved once for each environment. */
export function resolveScenario(
  scenario: Scenario,
  environment = currentEnvironment(),
): ResolvedScenario {
  const known = resolved.get(environment) ?? new WeakMap<Scenario, ResolvedScenario>()
  const { turnsPlane } = strategyOf(scenario.strategy)
  const withLeapSeconds = <T>(work: () => T): T => withEarthData(environment.earth, work)
  const slots = (): Slot[] => withLeapSeconds(() => generateSlots(scenario, turnsPlane))
  const result =
    known.get(scenario) ?? withLeapSeconds(() => new ResolvedScenario(scenario, environment, slots))
  resolved.set(environment, known.set(scenario, result))
  return result
}
