import type { BurnReport } from '../../../shared/plan'
import { writeIcs } from '../../formats/exports/ics'
import { cautionsOf } from './cautions'
import type { ExportedFile, Selection } from './Selection'

export function calendarFile(selection: Selection): ExportedFile {
  const { fleet, satellites, createdMs } = selection
  const { name, uid, revision } = fleet.constellation
  const withdrawn = (selection.request.approvedOnly ? revokedBurns : droppedBurns)(selection)
  const burns = [
    ...selection.burns,
    ...withdrawn.map((burn) => ({ ...burn, status: 'cancelled' as const, conflicts: [] })),
  ]
  selection.checkHasBurns(burns)
  const text = writeIcs({
    constellation: name,
    uid,
    sequence: revision + fleet.logbook.entries.length,
    createdMs,
    cautions: cautionsOf(selection, { satellites, listed: burns }),
    burns,
  })
  return { name: 'burns.ics', text }
}

// An event that is merely left out would stay in the calendar of whoever imported it before.

/** Those of an earlier revision that this one lacks. */
function droppedBurns(selection: Selection): BurnReport[] {
  const { fleet } = selection
  const { workspace, plan, logbook } = fleet
  return workspace
    .droppedBurns(plan.id)
    .filter(({ id }) => logbook.statusOf(id) === 'planned')
    .flatMap(({ id, planId }) => workspace.plan(planId).burns({ id }))
    .filter((burn) => selection.covers(burn))
    .map((burn) => fleet.report(burn))
}

/** Those that were once approved, and have since been cancelled, failed, moved or reversed. */
function revokedBurns(selection: Selection): BurnReport[] {
  const { fleet } = selection
  const { workspace, plan, logbook } = fleet
  const approvals = new Map(
    logbook.entries.flatMap(({ kind, burn, planId = plan.id }) =>
      kind === 'approved' && burn ? [[burn.id, planId] as const] : [],
    ),
  )
  return [...approvals]
    .filter(([id]) => !['approved', 'executed'].includes(logbook.statusOf(id)))
    .flatMap(([id, planId]) => workspace.plan(planId).burns({ id }))
    .filter((burn) => selection.covers(burn))
    .map((burn) => fleet.report(burn))
}
