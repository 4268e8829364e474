import { Command } from 'commander'
import type { StrategyFigures, StrategyRow } from '../../../shared/design'
import { compareStrategies } from '../../operations/compare'
import { withScenarioFile } from '../../operations/planFile'
import { eopOption, jsonOption, threadsOption } from './options'
import { print, printJson, printable, table, withProgress, type Column } from './terminal'

const COLUMNS: readonly Column<StrategyFigures & { kind: string }>[] = [
  { title: 'Strategy', cell: (row) => row.kind, isText: true },
  { title: 'Burns', cell: (row) => String(row.burns) },
  { title: 'Δv (m/s a year)', cell: (row) => row.deltaVMpsPerYear.toFixed(3) },
  { title: 'Propellant (kg)', cell: (row) => row.propellantKg.toFixed(3) },
  { title: 'Lifetime (years)', cell: (row) => row.lifetimeYears?.toFixed(1) ?? 'over 100' },
  { title: 'Out of service (h a year)', cell: (row) => row.outOfServiceHoursPerYear.toFixed(3) },
  { title: 'Worst track (°)', cell: (row) => row.maxTrackDeg.toFixed(3) },
  { title: 'Worst lattice (°)', cell: (row) => row.maxLatticeDeg.toFixed(3) },
  { title: 'Box', cell: (row) => (row.keepsBox ? 'kept' : 'left'), isText: true },
]

export function compareCommand(): Command {
  return new Command('compare')
    .description('plan a scenario with each strategy, and set them side by side')
    .argument('<scenario>', 'a scenario file')
    .addOption(eopOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (path: string, { threads, json }: { threads?: number; json?: boolean }) => {
      const strategies = await withScenarioFile(path, (scenario) =>
        withProgress((job) => compareStrategies(scenario, { ...job, threads })),
      )
      await (json ? printJson({ strategies }) : print(describe(strategies)))
    })
}

function describe(rows: readonly StrategyRow[]): string {
  return [
    table(
      COLUMNS,
      rows.filter((row) => row.refusal === null),
    ),
    'Δv, propellant and time out of service are for one satellite; burns are for the fleet.',
    ...rows.flatMap(({ kind, refusal }) =>
      refusal === null ? [] : [`Not ${kind}: ${printable(refusal)}`],
    ),
  ].join('\n\n')
}
