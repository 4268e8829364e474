import galileo from '../../resources/scenarios/galileo-27.json'
import { planConstellation } from '../../src/main/planning/planner/planConstellation'
import { checkScenario } from '../../src/main/planning/scenario/checkScenario'
import { resolveScenario } from '../../src/main/planning/scenario/resolveScenario'

/** The paper's case, with `changes` merged into its sections. */
export function draft(changes = {}) {
  const merged = structuredClone(galileo)
  for (const [key, value] of Object.entries(changes)) {
    merged[key] = value?.constructor === Object ? { ...merged[key], ...value } : value
  }
  return merged
}

/** Four satellites and two corrections: quick, for tests that are not about the physics. */
export const SMALL = {
  horizonDays: 200,
  lattice: { planes: 2, satellitesPerPlane: 2, configuration: 1 },
}

export const resolved = (changes = {}) => resolveScenario(checkScenario(draft(changes)))

/** Runs planning steps on this thread. */
export const runHere = async (step, items, scenario, context) =>
  items.map((item) => step.perform(item, scenario, context))

export async function planOf(changes = {}) {
  return planConstellation(resolved(changes), runHere)
}

/** The most that any one satellite spends. */
export function worstDeltaVMps({ satellites, burns }) {
  const spent = ({ id }) =>
    burns.reduce(
      (sum, burn) => sum + (burn.satellite === id ? Math.hypot(...burn.deltaVGcrfMps) : 0),
      0,
    )
  return Math.max(...satellites.map(spent))
}
