/** The report's tables of burns and of budgets. */
import { byRank, type Budget } from '../../../../shared/operations'
import type { BurnReport } from '../../../../shared/plan'
import { unitFor, type BaseUnit } from '../../../../shared/units'
import { markup, type Markup } from '../markup'
import type { Report } from './Report'

type ReportColumn<Item> = readonly [title: string, cell: (row: Item) => string, kind?: 'text']

export const clock = (utc: string): string => utc.slice(0, 19).replace('T', ' ')

/** In capitals, so that it stands out on a page with no colour. */
export function markOf({ status, conflicts }: BurnReport): string {
  return status === 'failed' ? 'FAILED' : conflicts.length > 0 ? 'CONFLICT' : ''
}

export function burnTable({ burns, signatureOf }: Report): Markup {
  const remarks = (burn: BurnReport): string =>
    [
      markOf(burn),
      burn.overdue && 'Overdue',
      !burn.funded && 'Unfunded',
      burn.thrustFrame && `Held in ${burn.thrustFrame.toUpperCase()}`,
      burn.isLong && 'Long burn',
      ...burn.conflicts.map(({ message }) => message),
      signatureOf(burn.id),
    ]
      .filter(Boolean)
      .join('. ')
  const columns: ReportColumn<BurnReport>[] = [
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
    amountColumn(burns, 'Propellant', 'kg', (burn) => burn.propellantKg),
    ['Status', (burn) => `${burn.status}${burn.simulated ? ' (simulated)' : ''}`, 'text'],
    ['Remarks', remarks, 'text'],
  ]
  return table(burns, columns, (burn) => markOf(burn) !== '')
}

export function budgetTable(unsorted: readonly Budget[]): Markup {
  const budgets = byRank(unsorted)
  const kg = (title: string, key: keyof Budget & `${string}Kg`): ReportColumn<Budget> =>
    amountColumn(budgets, title, 'kg', (budget) => budget[key])
  const mps = (title: string, key: keyof Budget & `${string}Mps`): ReportColumn<Budget> =>
    amountColumn(budgets, title, 'm/s', (budget) => budget[key])
  return table(
    budgets,
    [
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
      mps('In plane', 'inPlaneDeltaVMps'),
      mps('Out of plane', 'outOfPlaneDeltaVMps'),
      mps('Lower bound', 'lowerBoundDeltaVMps'),
      ['Runs out', (budget) => budget.depletion?.slice(0, 10) ?? '', 'text'],
      ['History', (budget) => (budget.simulated ? 'simulated' : ''), 'text'],
    ],
    (budget) => budget.availableKg < 0,
  )
}

function amountColumn<Item>(
  rows: readonly Item[],
  title: string,
  base: BaseUnit,
  amountOf: (row: Item) => number | null,
): ReportColumn<Item> {
  const { unit, factor, decimals } = unitFor(
    base,
    rows.map((row) => amountOf(row) ?? 0),
  )
  const cell = (amount: number | null): string =>
    amount ? (factor * amount).toFixed(decimals) : String(amount ?? '')
  return [`${title} (${unit})`, (row) => cell(amountOf(row))]
}

function table<Item>(
  rows: readonly Item[],
  columns: readonly ReportColumn<Item>[],
  isMarked: (row: Item) => boolean,
): Markup {
  return markup`<table>
<thead><tr>${columns.map(([title, , kind = '']) => markup`<th class="${kind}">${title}</th>`)}</tr></thead>
<tbody>
${rows.map((row) => markup`<tr class="${isMarked(row) ? 'marked' : ''}">${columns.map(([, cell, kind = '']) => markup`<td class="${kind}">${cell(row)}</td>`)}</tr>\n`)}</tbody>
</table>`
}
