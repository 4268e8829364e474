/** What is being signed: the summary, what is amiss, the approval checks, and room for the signatures. */
import { CHECK_TITLES } from '../../../../shared/approval'
import { byRank } from '../../../../shared/operations'
import type { BurnReport } from '../../../../shared/plan'
import { unitFor, type BaseUnit } from '../../../../shared/units'
import { listed } from '../../../../shared/wording'
import { total } from '../../../astro/math/statistics'
import { markup, type Markup } from '../markup'
import type { Report } from './Report'
import { clock, markOf } from './tables'

/** The table of burns marks the rest. */
const MAX_EXCEPTIONS = 8
const SIGNERS = ['Prepared by', 'Checked by', 'Approved by']

export function frontPage(report: Report): Markup {
  const { plan, revision, campaign } = report
  return markup`<section>
<div class="columns">
<div><h2>Summary</h2>
<table class="facts">${Object.entries(summaryOf(report)).map(([name, text]) => markup`<tr><th>${name}</th><td>${text}</td></tr>`)}</table></div>
<div><h2>Approval checks</h2>${checks(report)}</div>
</div>
${exceptions(report)}
${warnings(report)}
<div class="sign-off"><h2>Sign-off</h2>
<p>For ${campaign ? `correction ${campaign.number} of ` : ''}revision ${revision} of ${plan.scenario.name}, as it stands in this report. A signature here does not approve a burn in Trellis.</p>
<table><tr><th></th><th>Name</th><th>Signature</th><th>Date and time, UTC</th></tr>
${SIGNERS.map((role) => markup`<tr><th>${role}</th><td></td><td></td><td></td></tr>`)}</table></div>
</section>`
}

function summaryOf(report: Report): Record<string, string> {
  const { plan, budgets } = report
  const [first] = byRank(budgets)
  const ids = new Set(budgets.map(({ id }) => id))
  const leaving = plan.satellites.filter(({ id, leavesBox }) => ids.has(id) && leavesBox !== null)
  const [from, to] = [plan.startMs, plan.endMs].map((ms) => new Date(ms).toISOString().slice(0, 10))
  return {
    ...burnFacts(report),
    Plan: `${from} to ${to}, strategy ${plan.scenario.strategy.kind}, forces ${plan.scenario.forces}`,
    Box:
      leaving.length > 0
        ? `Left by ${listed(leaving.map(({ id }) => id))}`
        : `As planned, held by ${ids.size === 1 ? first.id : `all ${ids.size} satellites`}`,
    'Runs out first': first.depletion
      ? `${first.id}, on ${first.depletion.slice(0, 10)}`
      : 'None within 100 years',
  }
}

function burnFacts({ campaign, burns, review }: Report): Record<string, string> {
  if (!campaign) return { Burns: 'This plan has no corrections' }
  const statuses = [...new Set(burns.map(({ status }) => status))].map(
    (status) => `${burns.filter((burn) => burn.status === status).length} ${status}`,
  )
  const flown = burns.filter(({ status }) => status === 'executed')
  const costOf = (some: readonly BurnReport[]): string =>
    `${amount(
      'm/s',
      total(some, (burn) => burn.deltaVMps),
    )} and ${amount(
      'kg',
      total(some, (burn) => burn.propellantKg),
    )} in all`
  return {
    Burns: statuses.join(', ') || 'None listed',
    ...(review.span && {
      'Window, UTC': `${clock(review.span.from)} to ${clock(review.span.to)}`,
      'Still to fly': costOf(review.burns),
    }),
    ...(flown.length > 0 && { Flown: costOf(flown) }),
  }
}

function amount(base: BaseUnit, value: number): string {
  const { unit, factor, decimals } = unitFor(base, [value])
  return `${(factor * value).toFixed(decimals)} ${unit}`
}

function checks({ review }: Report): Markup {
  if (review.checks.length === 0)
    return markup`<p>No listed burn is still to fly, so there is nothing to check.</p>`
  return markup`<table class="facts">${review.checks.map(
    ({ code, passed, message }) =>
      markup`<tr class="${passed ? '' : 'marked'}"><th>${CHECK_TITLES[code]}</th><td>${passed ? 'Passed' : 'FAILED'}</td><td>${message}</td></tr>`,
  )}</table>`
}

function exceptions({ exceptions: burns, signatureOf }: Report): Markup {
  if (burns.length === 0) return markup``
  const more = burns.length - MAX_EXCEPTIONS
  const why = ({ id, conflicts }: BurnReport): string =>
    conflicts.map(({ message }) => message).join('. ') || signatureOf(id)
  return markup`<h2>Failed and conflicting burns</h2>
<table class="facts">${burns.slice(0, MAX_EXCEPTIONS).map((burn) => markup`<tr class="marked"><th>${burn.id}</th><td>${markOf(burn)}. ${why(burn)}</td></tr>`)}</table>
${more > 0 ? markup`<p>And ${more} more.</p>` : ''}`
}

function warnings({ warnings: all }: Report): Markup {
  if (all.length === 0) return markup``
  return markup`<h2>Warnings</h2>
${all.map(({ message, advice, satellites }) => {
  const isNamed = satellites?.some((id) => message.includes(id)) ?? true
  return markup`<p><b>${message}</b> ${isNamed ? '' : `It concerns ${listed(satellites ?? [])}. `}${advice}</p>`
})}`
}
