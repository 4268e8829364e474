import type { Scenario } from '../../../shared/scenario'
import type { ConstellationEntry } from '../../../shared/views'
import type { Instant } from '../../astro/time/Instant'
import { now } from '../../clock'
import type { JobOptions } from '../../jobs/job'
import { inputChanges } from '../../planning/log/changes'
import type { NewEntry } from '../../planning/log/Entry'
import { NO_HISTORY, type History } from '../../planning/log/History'
import { historyFor } from '../../planning/log/readHistory'
import type { Burn, Plan } from '../../planning/model/Plan'
import type { StepRunner } from '../../planning/model/Step'
import { planConstellation } from '../../planning/planner/planConstellation'
import { simulatePast } from '../../planning/planner/simulation'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { haveSameOrbits } from '../../planning/scenario/sameScenario'
import { withFleet } from '../../planning/tracking/fleetScenario'
import type { StoredPlan } from '../../store/StoredPlan'
import type { Workspace } from '../../store/Workspace'
import { refitOutdated } from '../imports/refit'
import { reversalOf } from '../ledger/enterFuel'
import { Fleet } from './Fleet'
import { planFirstRevision, withPlanner } from './planScenario'
import { saveWithSimulation } from './sample'

/** Plans and stores the next revision of a constellation, or with a null id the first of a new one. */
export async function planInto(
  workspace: Workspace,
  scenario: Scenario,
  constellationId: number | null,
  options: JobOptions,
): Promise<ConstellationEntry> {
  if (constellationId === null) {
    const plan = await planFirstRevision(scenario, options)
    return workspace.write(() => {
      workspace.checkNameIsFree(scenario.name, null)
      return workspace.savePlan(plan)
    })
  }
  const fleet = Fleet.of(workspace, workspace.inUse(constellationId).planId)
  const objects = await refitOutdated(fleet, scenario, options)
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
  const { workspace, logbook } = fleet
  const { id } = fleet.constellation
  const pending = [...entries, ...retractedSimulation(fleet, scenario)]
  const standing = historyOf(fleet, scenario, pending)
  const isSimulated = isSimulatedAgain(fleet, scenario)
  const resolved = resolveScenario(scenario)
  const work = async (run: StepRunner): Promise<{ plan: Plan; flown: NewEntry[] }> => {
    const past = isSimulated ? await simulatePast(resolved, now(), run) : null
    const plan = await planConstellation(resolved, run, past?.history ?? standing)
    return { plan, flown: past?.flown ?? [] }
  }
  const { plan, flown } = await withPlanner(options, work, isSimulated ? 2 : 1)
  return workspace.write(() => {
    // Whatever others logged meanwhile is not in this plan, and must go on showing as new.
    const isAlone = workspace.logbook(id).lastId === logbook.lastId
    if (!isAlone && pending.length > 0)
      throw new Error('The log changed while planning. Nothing was stored; try again.')
    workspace.append(id, pending)
    if (flown.length > 0) return saveWithSimulation(workspace, plan, flown, id)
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
  if (entries.length === 0 && isAsFirstPlanned(fleet, scenario)) return NO_HISTORY
  const { summary } = fleet.plan
  const at = now()
  return historyFor(resolveScenario(scenario), {
    logbook: fleet.logbook.with(entries),
    previous: fleet.plan.scenario,
    corrections: summary.campaigns.map(({ correction }) => correction),
    now: at,
    overdue: takenAsFlown(fleet, at).filter(
      ({ id }) => !entries.some(({ burn }) => burn?.id === id),
    ),
    scenarioOfPlan: (planId) => fleet.workspace.plan(planId).summary.scenario,
  })
}

/** Whether an ideal lattice has an empty log and an unchanged scenario. It is then planned from its epoch again. */
function isAsFirstPlanned({ workspace, plan, logbook }: Fleet, scenario: Scenario): boolean {
  if (scenario.fleet || logbook.lastId > 0) return false
  for (let each: StoredPlan | null = plan; each; each = workspace.planBefore(each.id))
    if (inputChanges(each.summary.scenario, scenario).length > 0) return false
  return true
}

/**
 * The unapproved, overdue burns of an ideal lattice. One that was to follow up a burn since missed,
 * as a trim or an arrival does, is planned anew instead.
 */
function takenAsFlown(fleet: Fleet, at: Instant): Burn[] {
  const { logbook, plan } = fleet
  return plan.summary.satellites.flatMap(({ id: satellite }) => {
    const burns = fleet.maneuversOf(satellite)
    const missed = burns.filter(({ id }) => {
      const { id: entryId = 0, kind } = logbook.lastStepOf(id) ?? {}
      return entryId > plan.summary.lastEntryId && (kind === 'failed' || kind === 'cancelled')
    })
    return burns
      .filter((burn) => logbook.statusOf(burn.id) === 'planned' && fleet.isOverdue(burn, at))
      .filter((burn) => !fleet.hasLapsed(burn, at))
      .filter((burn) => !missed.some((m) => m.campaign === burn.campaign && m.epoch < burn.epoch))
      .map(({ id }) => fleet.burn(id))
  })
}

/** Whether a log that is all simulated, as the sample's is, must be simulated again for a changed orbit or kind of burn. */
export function isSimulatedAgain(fleet: Fleet, scenario: Scenario): boolean {
  const isAllSimulated = fleet.logbook.entries.every(({ simulated }) => simulated)
  const was = fleet.plan.summary.scenario
  const isChanged = !haveSameOrbits(was, scenario) || was.strategy.burns !== scenario.strategy.burns
  return isAllSimulated && fleet.logbook.lastId > 0 && isChanged
}

/** Reversals of the simulated entries, if the orbit that they were simulated on has changed. */
export function retractedSimulation(fleet: Fleet, scenario: Scenario): NewEntry[] {
  const { plan, logbook } = fleet
  if (haveSameOrbits(plan.summary.scenario, scenario) && !isSimulatedAgain(fleet, scenario))
    return []
  const signature = {
    operator: 'Simulation',
    reason: 'The orbit, lattice, forces or kind of burn were changed',
  }
  return logbook.entries
    .filter(
      ({ id, kind, simulated }) =>
        simulated && kind !== 'reversal' && logbook.reversalOf(id) === null,
    )
    .reverse()
    .map((entry) => reversalOf(entry, signature))
}
