import { reportPlan } from '../../formats/exports/planReport'
import { writeReport } from '../../formats/exports/report'
import { cautionsOf } from './cautions'
import type { ExportedFile, Selection } from './Selection'

/** Without a correction asked for, it covers the next one. */
export function reportFile(selection: Selection): ExportedFile {
  const { fleet, request, satellites, createdMs } = selection
  const plan = reportPlan(fleet.plan.summary)
  const next =
    plan.campaigns.find(({ lastBurnMs }) => lastBurnMs > createdMs) ?? plan.campaigns.at(-1)
  const campaign = (request.campaign ? plan.campaigns[request.campaign - 1] : next) ?? null
  const burns = selection.burns.filter((burn) => burn.campaign === campaign?.number)
  const text = writeReport({
    plan,
    revision: fleet.constellation.revision,
    created: new Date(createdMs).toISOString(),
    cautions: cautionsOf(selection, { satellites, listed: burns }),
    campaign,
    burns,
    approvedOnly: request.approvedOnly ?? false,
    signatureOf: (burn) => {
      const step = fleet.logbook.lastStepOf(burn)
      return step ? [step.operator, step.reason].filter(Boolean).join(': ') : ''
    },
    budgets: selection.budgets(),
  })
  return { name: 'report.html', text }
}
