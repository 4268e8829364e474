import { byRank, type Budget } from '../../../shared/operations'
import { caveatOf } from '../../../shared/plan'
import { fleetBudgets } from '../../operations/views/fleetViews'
import { checkEpoch } from '../../planning/scenario/checkEpoch'
import { fleetCommand, withFleet } from './fleetCommand'
import { figure, table, text, type TerminalColumn } from './table'
import { paragraphs, printResult, runsOut } from './terminal'

const kg = (title: string, key: keyof Budget & `${string}Kg`): TerminalColumn<Budget> =>
  figure(title, 2, (budget) => budget[key])

const COLUMNS: readonly TerminalColumn<Budget>[] = [
  text('Satellite', (budget) => budget.id),
  figure('Rank', 0, (budget) => budget.rank),
  kg('Loaded', 'loadedKg'),
  kg('Used', 'usedKg'),
  kg('Gauged', 'gaugedKg'),
  kg('Tank', 'propellantKg'),
  kg('Planned', 'plannedKg'),
  kg('Margin', 'marginKg'),
  kg('Residuals', 'residualKg'),
  kg('Disposal', 'disposalKg'),
  kg('Available', 'availableKg'),
  text('Runs out', (budget) => runsOut(budget.depletion)),
  text('', (budget) => (budget.simulated ? 'simulated history' : '')),
]

const DELTA_V_COLUMNS: readonly TerminalColumn<Budget>[] = [
  text('Satellite', (budget) => budget.id),
  figure('In plane', 3, (budget) => budget.inPlaneDeltaVMps),
  figure('Out of plane', 3, (budget) => budget.outOfPlaneDeltaVMps),
  figure('Lower bound', 3, (budget) => budget.lowerBoundDeltaVMps),
]

export const budgetCommand = fleetCommand('budget', "show each satellite's propellant budget")
  .option('--as-of <time>', 'count only what had happened by then')
  .action((options) =>
    withFleet(options, (fleet) => {
      const asOf = options.asOf === undefined ? undefined : checkEpoch(options.asOf, '--as-of')
      const satellites = fleetBudgets(fleet, asOf)
      const [first] = byRank(satellites)
      const verdict = `${first.id} limits the fleet. It runs out: ${runsOut(first.depletion)}.`
      const caveat = caveatOf(fleet.plan.summary.scenario.spacecraft)
      return printResult(options, { limiting: first.id, satellites }, () =>
        paragraphs(
          `Propellant in kg. ${caveat}`.trim(),
          table(COLUMNS, satellites),
          'Station-keeping, flown and planned, in m/s.',
          table(DELTA_V_COLUMNS, satellites),
          verdict,
        ),
      )
    }),
  )
