import { Command } from '@commander-js/extra-typings'
import { BOX_FIELDS, titleOf } from '../../../shared/box'
import { boxOutcomeOf, type StrategyFigures, type StrategyRow } from '../../../shared/design'
import { compareStrategies } from '../../operations/plans/compare'
import { withScenarioFile } from '../../operations/plans/planFile'
import { weatherOf } from '../../operations/plans/scenarioWeather'
import { EOP_OPTION, JSON_OPTION, THREADS_OPTION } from './options'
import { figure, table, text, type TerminalColumn } from './table'
import { paragraphs, printResult, printable, withProgress } from './terminal'

type StrategyColumn = TerminalColumn<StrategyFigures & { kind: string }>

const OUTCOMES = { kept: 'kept', watched: 'watched limit passed', left: 'left' }
const COLUMNS: readonly StrategyColumn[] = [
  text('Strategy', (row) => row.kind),
  figure('Burns', 0, (row) => row.burns),
  figure('Δv (m/s a year)', 3, (row) => row.deltaVMpsPerYear),
  figure('Lower bound', 3, (row) => row.lowerBoundDeltaVMpsPerYear),
  figure('Propellant (kg)', 3, (row) => row.propellantKg),
  { title: 'Lifetime (years)', cell: (row) => row.lifetimeYears?.toFixed(1) ?? 'over 100' },
  figure('Out of service (h a year)', 3, (row) => row.outOfServiceHoursPerYear),
  figure('Worst lattice (°)', 3, (row) => row.maxLatticeDeg),
]

export const compareCommand = new Command('compare')
  .description('plan a scenario with each strategy, and set them side by side')
  .argument('<scenario>', 'a scenario file')
  .addOption(EOP_OPTION)
  .addOption(THREADS_OPTION)
  .addOption(JSON_OPTION)
  .action((path, options) =>
    withScenarioFile(path, async (scenario) => {
      const strategies = await withProgress((job) => compareStrategies(scenario, job), options)
      const { spans, sentence } = weatherOf(scenario)
      await printResult(options, { strategies, spaceWeather: spans }, () =>
        paragraphs(describe(strategies), sentence),
      )
    }),
  )

function describe(rows: readonly StrategyRow[]): string {
  const planned = rows.filter((row) => row.refusal === null)
  const worst = (planned.at(0)?.limits ?? []).map((limit): StrategyColumn => {
    const { field } = limit
    const [title, unit] = [titleOf(limit), BOX_FIELDS[field].unit]
    return figure(
      `Worst ${title} (${unit.trim()})`,
      3,
      ({ limits }) => limits.find((each) => each.field === field)?.worst ?? null,
    )
  })
  const outcome: StrategyColumn = text('Box', (row) => OUTCOMES[boxOutcomeOf(row)])
  return paragraphs(
    table([...COLUMNS, ...worst, outcome], planned),
    'Δv, propellant and time out of service are for one satellite; burns are for the fleet.',
    ...rows.flatMap(({ kind, refusal }) =>
      refusal === null ? [] : [`Not ${kind}: ${printable(refusal)}`],
    ),
  )
}
