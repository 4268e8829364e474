import { markup, type Markup } from '../markup'
import { drawChart } from './drawChart'
import { frontPage } from './frontPage'
import type { Report } from './Report'
import { budgetTable, burnTable, clock } from './tables'

const STYLE = markup`
  @page { size: A4 landscape; margin: 12mm 14mm 15mm; }
  body { max-width: 110em; margin: 2em; font: 10pt/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  @media print { body { margin: 0; font-size: 8pt; } }
  h1 { margin: 0; font-size: 1.8em; overflow-wrap: anywhere; }
  h2 { margin: 1em 0 0.3em; font-size: 1.25em; break-after: avoid; }
  p { margin: 0.3em 0; }
  h2 + p { break-after: avoid; }
  .cautions { margin: 0.6em 0; padding: 0.4em 0.5em 0.4em 1.8em; border: 2px solid #000; font-weight: 600; }
  .charts { break-before: page; }
  .columns { display: grid; grid-template-columns: 1fr 1fr; gap: 0.5em 2.5em; }
  table { width: 100%; border-collapse: collapse; }
  tr, figure, .sign-off { break-inside: avoid; }
  th, td { padding: 0.15em 0.45em; border-bottom: 1px solid #ccc; text-align: right; vertical-align: top; white-space: nowrap; }
  thead th { border-color: #000; white-space: normal; vertical-align: bottom; }
  .text, .facts *, .sign-off * { text-align: left; }
  .facts th { width: 1%; }
  td:last-child { white-space: normal; }
  .marked { background: #fde8cf; font-weight: 600; }
  .sign-off { padding-right: 1px; }
  .sign-off td { width: 30%; height: 2.4em; border: 1px solid #000; }
  .sign-off th { border: 0; vertical-align: middle; }
  figure { margin: 0; }
  svg { width: 100%; font-size: 10px; }
  polyline, .grid, .level { fill: none; }
  .grid { stroke: #e2e2e2; }
  .shade { fill: #fde8cf; }
  .level { stroke: #000; stroke-dasharray: 5 3; }
  .behind { stroke: #b5c4d3; stroke-width: 0.6; }
  .front { stroke: #075aad; stroke-width: 1.3; }`

/** One page that stands alone: no script, and nothing to fetch. */
export function writeReport(report: Report): string {
  const { plan, revision, created, cautions, campaign, budgets } = report
  const title = `${plan.scenario.name}: ${campaign ? `correction ${campaign.number}, ` : ''}revision ${revision}`
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<p>Station-keeping report, made at ${clock(created)} UTC.</p>
${cautions.length > 0 ? markup`<ul class="cautions">${cautions.map((caution) => markup`<li>${caution}</li>`)}</ul>` : ''}
${frontPage(report)}
${chartSection(report)}
<section>
${campaignPart(report)}
<h2>Budgets</h2>
<p>A marked satellite's plan cuts into its reserves. The Δv is that of station-keeping, flown and planned.</p>
${budgetTable(budgets)}
</section>
</body>
</html>
`.text
}

function chartSection({ charts, campaign }: Report): Markup {
  const shaded = campaign && { startMs: campaign.firstBurnMs, endMs: campaign.lastBurnMs }
  return markup`<section class="charts">
<h2>Deviation and propellant</h2>
<p>Dates are UTC. Triangles are the burns of the satellite in front${campaign ? `, and correction ${campaign.number} is shaded` : ''}.</p>
<div class="columns">${charts.map((chart) => drawChart(chart, shaded))}</div>
</section>`
}

function campaignPart(report: Report): Markup {
  const { campaign, burns, approvedOnly } = report
  if (!campaign) return markup``
  const { number, due, raanShiftDeg } = campaign
  const effect =
    raanShiftDeg === 0 ? '' : `Due by ${clock(due)} UTC, turning Ω by ${raanShiftDeg.toFixed(2)}°. `
  return markup`<h2>Burns of correction ${number}</h2>
<p>${effect}${approvedOnly ? `Only approved burns are listed${burns.length === 0 ? ', and there are none' : ''}.` : ''}</p>
${burnTable(report)}`
}
