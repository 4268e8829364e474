import type { Scenario } from '../../shared/scenario'
import type { ConstellationEntry } from '../../shared/views'
import { now } from '../clock'
import type { JobOptions } from '../jobs/job'
import { checkScenario } from '../planning/checkScenario'
import type { NewEntry } from '../planning/log/Entry'
import { haveSameOrigin, historyFor, type History } from '../planning/log/history'
import { planConstellation } from '../planning/planConstellation'
import { withFleet } from '../planning/tracking/fleetScenario'
import type { Workspace } from '../store/Workspace'
import { reversalOf } from './enterFuel'
import { Fleet } from './Fleet'
import { planScenario, withPlanner } from './planScenario'
import { refreshed } from './tracking/refit'

/** Plans and stores the next revision of a constellation, or with a null id the first of a new one. */
export async function planInto(
  workspace: Workspace,
  scenario: Scenario,
  constellationId: number | null,
  options: JobOptions,
): Promise<ConstellationEntry> {
  const known = workspace.constellation(constellationId)
  if (!known) return workspace.savePlan(await planScenario(scenario, options))
  const fleet = Fleet.of(workspace, known.planId)
  const objects = await refreshed(fleet, scenario, options)
  if (objects.length === 0) return replan(fleet, scenario, [], options)
  // A real fleet is always planned from its latest orbits.
  const latest = withFleet(
    { ...scenario, fleet: fleet.plan.summary.scenario.fleet },
    objects,
    now(),
  )
  return replan(fleet, checkScenario(latest), [], options)
}

/** Flies what was executed and keeps what is approved. `entries` are stored with the plan, or not at all. */
export async function replan(
  fleet: Fleet,
  scenario: Scenario,
  entries: readonly NewEntry[],
  options: JobOptions,
): Promise<ConstellationEntry> {
  const {
    workspace,
    constellation: { id },
    logbook,
  } = fleet
  const pending = [...entries, ...retractedSimulation(fleet, scenario)]
  const history = historyOf(fleet, scenario, pending)
  const plan = await withPlanner(options, (run) => planConstellation(scenario, run, history))
  return workspace.transact(() => {
    // Whatever others logged meanwhile is not in this plan, and must go on showing as new.
    const isAlone = workspace.logbook(id).lastId === logbook.lastId
    if (!isAlone && pending.length > 0)
      throw new Error('The log changed while planning. Nothing was stored; try again.')
    workspace.append(id, pending)
    const lastEntryId = isAlone ? workspace.logbook(id).lastId : logbook.lastId
    return workspace.savePlan({ ...plan, lastEntryId }, id)
  })
}

/** The history that `scenario` would be planned with, once `entries` were logged. */
export function historyOf(
  fleet: Fleet,
  scenario: Scenario,
  entries: readonly NewEntry[] = [],
): History {
  const at = now()
  return historyFor(scenario, {
    logbook: fleet.logbook.with(entries),
    previous: fleet.plan.summary,
    now: at,
    overdueBurns: (satellite) =>
      fleet.burnOutlines(satellite).flatMap((burn) => (fleet.isOverdue(burn, at) ? [burn.id] : [])),
    scenarioOfPlan: (planId) => fleet.workspace.plan(planId).summary.scenario,
  })
}

/** A simulated past belongs to the orbit that it was simulated on. */
export function retractedSimulation({ plan, logbook }: Fleet, scenario: Scenario): NewEntry[] {
  if (haveSameOrigin(plan.summary.scenario, scenario)) return []
  const signature = { operator: 'Simulation', reason: 'The orbit, lattice or forces were changed' }
  return logbook.entries
    .filter(
      ({ id, kind, simulated }) =>
        simulated && kind !== 'reversal' && logbook.reversalOf(id) === null,
    )
    .reverse()
    .map((entry) => reversalOf(entry, signature))
}
