import { reportPlan } from '../../formats/exports/planReport'
import { writeReport } from '../../formats/exports/report/writeReport'
import { reviewApproval } from '../burns/reviewApproval'
import { currentWarnings } from '../views/currentWarnings'
import { cautionsOf } from './cautions'
import { reportCharts } from './reportCharts'
import type { ExportedFile, Selection } from './Selection'

/** Without a correction asked for, it covers the next one. */
export function reportFile(selection: Selection): ExportedFile {
  const { fleet, request, satellites, createdMs } = selection
  const plan = reportPlan(fleet.plan.summary)
  const next =
    plan.campaigns.find(({ lastBurnMs }) => lastBurnMs > createdMs) ?? plan.campaigns.at(-1)
  const campaign = (request.campaign ? plan.campaigns[request.campaign - 1] : next) ?? null
  const burns = selection.burns.filter((burn) => burn.campaign === campaign?.number)
  const exceptions = (
    campaign ? fleet.burns({ ...request, campaign: campaign.number }) : []
  ).filter(({ status, conflicts }) => status === 'failed' || conflicts.length > 0)
  const open = burns.map(({ id }) => id).filter((id) => fleet.logbook.isOpen(id))
  const budgets = selection.budgets()
  const text = writeReport({
    plan,
    revision: fleet.constellation.revision,
    created: new Date(createdMs).toISOString(),
    cautions: cautionsOf(selection, { satellites, listed: burns }),
    warnings: [...currentWarnings(fleet), ...plan.warnings],
    campaign,
    burns,
    exceptions,
    review: reviewApproval(fleet, open),
    approvedOnly: request.approvedOnly ?? false,
    signatureOf: (burn) => {
      const step = fleet.logbook.lastStepOf(burn)
      return step ? [step.operator, step.reason].filter(Boolean).join(': ') : ''
    },
    budgets,
    charts: selection.inRevision(() => reportCharts(fleet, plan, budgets)),
  })
  return { name: 'report.html', text }
}
