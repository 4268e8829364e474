/** Answers about a fleet that need only what was stored. */
import type { Agenda, Budget, FuelHistory, PlanChanges } from '../../../shared/operations'
import type { Curve, Quantity, SharedDriftCurves } from '../../../shared/views'
import { thin } from '../../astro/math/statistics'
import { formatUtc, fromUnixMs, type Instant } from '../../astro/time/Instant'
import { now } from '../../clock'
import { unixMs } from '../../formats/exports/planReport'
import { rankBudgets } from '../../planning/fuel/Account'
import { depletionOfRevision } from '../../planning/fuel/revisionOutlook'
import { changesBetween, type Revision } from '../../planning/log/changes'
import type { Entry } from '../../planning/log/Entry'
import { toReadings, type Reading } from '../../planning/model/series'
import type { StoredPlan } from '../../store/StoredPlan'
import type { Workspace } from '../../store/Workspace'
import type { Fleet } from '../plans/Fleet'

/** More steps than this would be finer than any chart. */
const MAX_STEPS = 200

/** The instant of the plan nearest to a time. */
export function instantIn({ summary: { start, end } }: StoredPlan, timeMs: number): Instant {
  return Math.max(start, Math.min(end, fromUnixMs(timeMs))) as Instant
}

/** With no date, everything that has been recorded counts. */
export function fleetBudgets(fleet: Fleet, asOf?: Instant): Budget[] {
  return rankBudgets(fleet.plan.summary.satellites.map(({ id }) => fleet.account(id).budget(asOf)))
}

export function agendaOf(
  fleet: Fleet,
): Pick<Agenda, 'isSample' | 'campaigns' | 'unplannedEntries'> {
  const { logbook, plan } = fleet
  const { campaigns, satellites } = plan.summary
  const at = now()
  const tallies = campaigns.map(() => ({
    planned: 0,
    approved: 0,
    executed: 0,
    missed: 0,
    failed: 0,
    outOfPlane: 0,
    outOfPlaneDeltaVMps: 0,
    overdue: 0,
    lapsed: 0,
    unfunded: 0,
    conflicts: 0,
    simulated: false,
  }))
  for (const burn of satellites.flatMap(({ id }) => fleet.maneuversOf(id))) {
    const tally = tallies.at(burn.campaign - 1)
    if (!tally) continue
    const status = logbook.statusOf(burn.id)
    tally[status === 'cancelled' || status === 'failed' ? 'missed' : status]++
    if (status === 'failed') tally.failed++
    if (burn.kind === 'out-of-plane' && status !== 'cancelled' && status !== 'failed') {
      tally.outOfPlane++
      tally.outOfPlaneDeltaVMps += burn.deltaVMps
    }
    if (logbook.isOpen(burn.id) && plan.conflicts().has(burn.id)) tally.conflicts++
    if (fleet.isOverdue(burn, at)) tally.overdue++
    if (fleet.hasLapsed(burn, at)) tally.lapsed++
    if (logbook.lastStepOf(burn.id)?.simulated) tally.simulated = true
  }
  for (const { campaign, funding } of satellites.flatMap(({ id }) => fleet.account(id).open)) {
    const tally = tallies.at(campaign - 1)
    if (tally && !funding.funded) tally.unfunded++
  }
  return {
    isSample: logbook.entries.at(0)?.simulated ?? false,
    campaigns: tallies,
    unplannedEntries: unplannedEntriesOf(fleet).length,
  }
}

/** Entries that bear on the plan, and that it has not taken in. */
export function unplannedEntriesOf({ logbook, plan }: Fleet): Entry[] {
  const { lastEntryId } = plan.summary
  return logbook.entries.filter(({ id, kind, planId, reverses = 0 }) => {
    const changesNothing = kind === 'calibration' || (kind === 'approved' && planId === plan.id)
    const cancelsOut = logbook.reversalOf(id) !== null || reverses > lastEntryId
    return id > lastEntryId && !changesNothing && !cancelsOut
  })
}

export function curveOf(fleet: Fleet, quantity: Quantity, satellite: string): Curve {
  if (quantity !== 'deltaVMps' && quantity !== 'propellantKg') {
    return { satellite, points: toPoints(toReadings(fleet.plan.series(quantity, satellite))) }
  }
  const { start, end } = fleet.plan.summary
  const account = fleet.account(satellite)
  const { recorded, forecast } = account.levels(quantity)
  const first = {
    epoch: start,
    value: quantity === 'deltaVMps' ? 0 : account.spacecraft.propellantKg,
  }
  return { satellite, points: staircase(first, recorded.concat(forecast), end) }
}

export function sharedDriftOf({ summary: { sharedDrift } }: StoredPlan): SharedDriftCurves | null {
  return (
    sharedDrift && {
      phaseDeg: toPoints(toReadings(sharedDrift.phaseDeg)),
      raanDeg: toPoints(toReadings(sharedDrift.raanDeg)),
      inclinationDeg: toPoints(toReadings(sharedDrift.inclinationDeg)),
    }
  )
}

/** One satellite's tank as recorded and as now foreseen, against what an earlier plan foresaw. */
export function fuelHistory(
  fleet: Fleet,
  satellite: string,
  againstPlanId: number | null,
): FuelHistory {
  const { workspace, constellation, plan } = fleet
  const account = fleet.account(satellite)
  const revisions = workspace.revisions(constellation.id, satellite)
  const { recorded, forecast } = account.levels('propellantKg')
  const loaded = { epoch: plan.summary.start, value: account.spacecraft.propellantKg }
  const last = recorded.at(-1) ?? loaded
  const present = Math.max(
    last.epoch,
    Math.min(now(), forecast.at(0)?.epoch ?? plan.summary.end),
  ) as Instant

  const against = workspace.plan(
    (revisions.find(({ planId }) => planId === againstPlanId) ?? revisions[0]).planId,
  )
  const { start, end } = against.summary
  const foreseen = against
    .burns({ satellite })
    .map((burn) => ({ epoch: burn.epoch, value: burn.propellantLeftKg }))
  return {
    actual: staircase(loaded, recorded, present),
    forecast: staircase({ epoch: present, value: last.value }, forecast, plan.summary.end),
    planned: staircase(
      { epoch: start, value: against.scenario.spacecraftOf(satellite).propellantKg },
      foreseen,
      end,
    ),
    revisions: revisions.map(({ planId, revision, createdAt, ...forecast }) => {
      const depletion = depletionOfRevision(satellite, forecast, fleet.logbook)
      return {
        planId,
        revision,
        createdAt,
        finalPropellantKg: forecast.finalPropellantKg,
        depletion: depletion === null ? null : formatUtc(depletion),
      }
    }),
    thruster: account.thruster(),
  }
}

/** Null for a first revision. */
export function changesOf(workspace: Workspace, planId: number): PlanChanges | null {
  const revision = (plan: StoredPlan): Revision => ({
    scenario: plan.scenario,
    burns: plan.maneuvers(),
  })
  const previous = workspace.planBefore(planId)
  return previous && changesBetween(revision(previous), revision(workspace.plan(planId)))
}

export function toPoints(readings: readonly Reading[]): Curve['points'] {
  return readings.map(({ epoch, value }) => [unixMs(epoch), value])
}

/** Holds each level until the next. */
function staircase(first: Reading, steps: readonly Reading[], end: Instant): Curve['points'] {
  const readings = [first]
  for (const step of thin(steps, MAX_STEPS)) {
    readings.push({ epoch: step.epoch, value: readings[readings.length - 1].value }, step)
  }
  const last = readings[readings.length - 1]
  return toPoints([...readings, { epoch: Math.max(end, last.epoch) as Instant, value: last.value }])
}
