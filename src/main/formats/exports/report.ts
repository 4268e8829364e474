import type { Budget } from '../../../shared/operations'
import type { BurnReport, CampaignReport, PlanReport } from '../../../shared/plan'
import { markup, type Markup } from './markup'

export interface Report {
  readonly plan: PlanReport
  readonly revision: number
  readonly created: string
  readonly cautions: readonly string[]
  readonly campaign: CampaignReport | null
  readonly burns: readonly BurnReport[]
  readonly approvedOnly: boolean
  /** Who took each burn's latest step, and why. */
  readonly signatureOf: (burn: string) => string
  readonly budgets: readonly Budget[]
}

const STYLE = markup`
  @page { size: A4 landscape; margin: 14mm; }
  body { margin: 2em; font: 10pt/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
  @media print { body { margin: 0; font-size: 8.5pt; } }
  h1 { margin-bottom: 0; } h2 { margin: 1.2em 0 0.2em; break-after: avoid; }
  .cautions { padding: 0.5em 0.5em 0.5em 1.8em; border: 2px solid #000; font-weight: 600; }
  section + section { break-before: page; }
  table { width: 100%; border-collapse: collapse; } tr { break-inside: avoid; }
  th, td { padding: 0.15em 0.5em; border-bottom: 1px solid #ccc; text-align: right; white-space: nowrap; }
  th { border-color: #000; white-space: normal; vertical-align: bottom; } .text { text-align: left; } td:last-child { white-space: normal; }`

const clock = (utc: string): string => utc.slice(0, 19).replace('T', ' ')

/** One page that stands alone: no script, and nothing to fetch. */
export function writeReport(report: Report): string {
  const { plan, revision, created, cautions } = report
  const { name } = plan.scenario
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${name}: campaign and budget report</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${name}</h1>
<p>Revision ${revision}, reported at ${clock(created)} UTC.</p>
${cautions.length > 0 ? markup`<ul class="cautions">${cautions.map((caution) => markup`<li>${caution}</li>`)}</ul>` : ''}
${plan.warnings.map(({ message, advice }) => markup`<p><b>Warning.</b> ${message} ${advice}</p>`)}
${campaignSection(report)}
${budgetSection(report)}
</body>
</html>
`.text
}

function campaignSection({ campaign, burns, approvedOnly, signatureOf }: Report): Markup {
  if (!campaign) return markup`<p>This plan has no corrections.</p>`
  const remarks = (burn: BurnReport): string =>
    [
      burn.overdue && 'Overdue',
      !burn.funded && 'Unfunded',
      burn.thrustFrame && `Held in ${burn.thrustFrame.toUpperCase()}`,
      burn.isLong && 'Long burn',
      ...burn.conflicts.map(({ message }) => message),
      signatureOf(burn.id),
    ]
      .filter(Boolean)
      .join('. ')
  return markup`<section>
<h2>Correction ${campaign.number}</h2>
<p>Due ${clock(campaign.due)} UTC${effectOf(campaign)}.${approvedOnly ? ` Only approved burns are listed${burns.length === 0 ? ', and there are none' : ''}.` : ''}</p>
${table(burns, [
  ['Burn', (burn) => burn.id, 'text'],
  ['Ignition (UTC)', (burn) => clock(burn.ignition), 'text'],
  ['Mid-burn', (burn) => burn.epoch.slice(11, 19), 'text'],
  ['Δv (m/s)', (burn) => burn.deltaVMps.toFixed(4)],
  [
    'R, T, N (m/s)',
    (burn) =>
      burn.deltaVRtnMps.map((mps) => mps.toFixed(4).replace('-0.0000', '0.0000')).join(', '),
  ],
  ['Command (m/s)', (burn) => burn.commandedDeltaVMps.toFixed(4)],
  ['Duration (s)', (burn) => burn.durationS.toFixed(2)],
  ['Propellant (kg)', (burn) => burn.propellantKg.toFixed(3)],
  ['Status', (burn) => `${burn.status}${burn.simulated ? ' (simulated)' : ''}`, 'text'],
  ['Remarks', remarks, 'text'],
])}
</section>`
}

function effectOf({ raanShiftDeg }: CampaignReport): string {
  return raanShiftDeg === 0 ? '' : `, turning Ω by ${raanShiftDeg.toFixed(2)}°`
}

function budgetSection({ budgets }: Report): Markup {
  const first = budgets.reduce((a, b) => (b.rank < a.rank ? b : a))
  const kg = (title: string, key: keyof Budget & `${string}Kg`): ReportColumn<Budget> => [
    `${title} (kg)`,
    (budget) => budget[key].toFixed(2),
  ]
  return markup`<section>
<h2>Budgets</h2>
<p>${first.depletion ? `${first.id} runs out first, on ${first.depletion.slice(0, 10)}.` : 'No satellite runs out within 100 years.'}</p>
${table(budgets, [
  ['Satellite', (budget) => budget.id, 'text'],
  ['Rank', (budget) => String(budget.rank)],
  kg('Loaded', 'loadedKg'),
  kg('Used', 'usedKg'),
  kg('Gauged', 'gaugedKg'),
  kg('In the tank', 'propellantKg'),
  kg('Planned', 'plannedKg'),
  kg('Margin', 'marginKg'),
  kg('Residuals', 'residualKg'),
  kg('Disposal', 'disposalKg'),
  kg('Available', 'availableKg'),
  ['Runs out', (budget) => budget.depletion?.slice(0, 10) ?? '', 'text'],
  ['History', (budget) => (budget.simulated ? 'simulated' : ''), 'text'],
])}
<h2>Station-keeping, flown and planned</h2>
${table(budgets, [
  ['Satellite', (budget) => budget.id, 'text'],
  ['In plane (m/s)', (budget) => budget.inPlaneDeltaVMps.toFixed(3)],
  ['Out of plane (m/s)', (budget) => budget.outOfPlaneDeltaVMps.toFixed(3)],
  ['Lower bound (m/s)', (budget) => budget.lowerBoundDeltaVMps?.toFixed(3) ?? ''],
])}
</section>`
}

type ReportColumn<Item> = readonly [title: string, cell: (row: Item) => string, kind?: 'text']

function table<Item>(rows: readonly Item[], columns: readonly ReportColumn<Item>[]): Markup {
  return markup`<table>
<thead><tr>${columns.map(([title, , kind = '']) => markup`<th class="${kind}">${title}</th>`)}</tr></thead>
<tbody>
${rows.map((row) => markup`<tr>${columns.map(([, cell, kind = '']) => markup`<td class="${kind}">${cell(row)}</td>`)}</tr>\n`)}</tbody>
</table>`
}
