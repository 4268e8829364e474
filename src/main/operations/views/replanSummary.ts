import type { ReplanSummary } from '../../../shared/schedule'
import type { BurnEntry } from '../../planning/log/Entry'
import type { Fleet } from '../plans/Fleet'
import { burnSchedule } from './burnSchedule'
import { makeUpFor } from './currentWarnings'
import { changesOf } from './fleetViews'

/** A revision against the one before it, and the log as it now stands. Null for a first revision. */
export function replanSummary(fleet: Fleet): ReplanSummary | null {
  const { plan, logbook, workspace } = fleet
  const previous = workspace.planBefore(plan.id)
  if (!previous) return null
  const changes = changesOf(workspace, plan.id)?.burns ?? []
  const added = new Set(changes.flatMap(({ id, change }) => (change === 'added' ? id : [])))

  /** A burn that was flown has a retry only if it fell short, when its correction gains an attempt. */
  const retryOf = (step: BurnEntry): string[] => {
    const makeUp = makeUpFor(fleet, step)
    if (!makeUp) return []
    const isRepeated = makeUp.campaign === step.burn.campaign && added.has(makeUp.id)
    const isMissed = step.kind === 'failed' || step.kind === 'cancelled'
    return isMissed || (step.kind === 'executed' && isRepeated) ? [makeUp.id] : []
  }
  const retries = new Set(
    [...logbook.lastSteps()]
      .filter(({ id }) => id > previous.summary.lastEntryId && id <= plan.summary.lastEntryId)
      .flatMap(retryOf),
  )

  const open = burnSchedule(fleet).filter(({ id }) => logbook.isOpen(id))
  const unapproved = open.filter(({ status, overdue }) => status === 'planned' && !overdue)
  const nextCampaign = open.find(({ overdue }) => !overdue)?.campaign
  const known = new Set(previous.summary.warnings.map(({ code }) => code))
  return {
    planId: plan.id,
    retries: open
      .filter(({ id }) => retries.has(id))
      .map((burn) => ({ ...burn, isAdded: added.has(burn.id) })),
    unapproved: unapproved.filter(({ campaign }) => campaign === nextCampaign),
    conflicts: open.filter(({ conflicts }) => conflicts.length > 0),
    unfunded: open.filter(({ funded }) => !funded),
    changedBurns: changes.length,
    newWarnings: plan.summary.warnings.filter(({ code }) => !known.has(code)).length,
  }
}
