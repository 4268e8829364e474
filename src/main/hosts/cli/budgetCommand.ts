import type { Command } from 'commander'
import type { Budget } from '../../../shared/operations'
import { caveatOf } from '../../../shared/plan'
import { fleetBudgets } from '../../operations/views/fleetViews'
import { checkEpoch } from '../../planning/scenario/checkEpoch'
import { fleetCommand, tell, withFleet, type FleetOptions } from './fleetCommand'
import { figure, runsOut, table, text, type Column } from './terminal'

const kg = (title: string, key: keyof Budget & `${string}Kg`): Column<Budget> =>
  figure(title, 2, (budget) => budget[key])

const COLUMNS: readonly Column<Budget>[] = [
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

export function budgetCommand(): Command {
  return fleetCommand('budget', "show each satellite's propellant budget")
    .option('--as-of <time>', 'count only what had happened by then')
    .action((options: FleetOptions & { asOf?: string }) =>
      withFleet(options, (fleet) => {
        const satellites = fleetBudgets(
          fleet,
          options.asOf === undefined ? undefined : checkEpoch(options.asOf, '--as-of'),
        )
        const first = satellites.reduce((a, b) => (b.rank < a.rank ? b : a))
        const verdict = `${first.id} limits the fleet. It runs out: ${runsOut(first.depletion)}.`
        const caveat = caveatOf(fleet.plan.summary.scenario.spacecraft)
        return tell(options, { limiting: first.id, satellites }, () =>
          [`Propellant in kg. ${caveat}`.trim(), table(COLUMNS, satellites), verdict].join('\n\n'),
        )
      }),
    )
}
