import { Command } from '@commander-js/extra-typings'
import { InputError } from '../../../shared/InputError'
import type { PlanChanges } from '../../../shared/operations'
import { caveatOf } from '../../../shared/plan'
import { planFile, replanWorkspace, type Planned } from '../../operations/plans/planFile'
import { weatherOf } from '../../operations/plans/scenarioWeather'
import { EOP_OPTION, JSON_OPTION, THREADS_OPTION, workspaceOption } from './options'
import { campaignTable, describeKeeping, satelliteTable } from './planTables'
import { describeWarning, paragraphs, printable, printResult, withProgress } from './terminal'

export const planCommand = new Command('plan')
  .description('plan a scenario and verify it by propagation')
  .argument('[scenario]', 'a scenario file; leave it out to replan the workspace')
  .addOption(workspaceOption())
  .option('--constellation <name>', 'which to replan, if the workspace has several')
  .addOption(EOP_OPTION)
  .addOption(THREADS_OPTION)
  .addOption(JSON_OPTION)
  .action(async (scenarioPath, options) => {
    const { workspace, constellation } = options
    const planned = await withProgress((job) => {
      if (scenarioPath !== undefined && constellation !== undefined) {
        throw InputError.at('--constellation', 'is for replanning; a scenario gives its own name')
      }
      if (scenarioPath !== undefined) return planFile(scenarioPath, workspace, job)
      if (workspace !== undefined) return replanWorkspace(workspace, constellation, job)
      throw InputError.at('', 'Give a scenario file to plan, or --workspace to replan one.')
    }, options)
    const { spans, sentence } = weatherOf(planned.scenario)
    await printResult(options, { ...planned, spaceWeather: spans }, () =>
      describePlan(planned, sentence),
    )
  })

function describePlan(report: Planned, weather: string | null): string {
  const { revision, changes } = report
  const overdue =
    revision === null ? 0 : report.burns.filter((burn) => burn.overdue && !burn.lapsed).length
  const { scenario, satellites, campaigns, warnings } = report
  const heading =
    `${printable(scenario.name)}: ${satellites.length} satellite${satellites.length === 1 ? '' : 's'}, ` +
    `${scenario.horizonDays} days from ${scenario.epoch}`
  return paragraphs(
    `${heading}\n${describeKeeping(report)}\n${caveatOf(scenario.spacecraft)}`.trim(),
    weather,
    satelliteTable(report),
    campaigns.length > 0 && campaignTable(report),
    ...warnings.map(describeWarning),
    overdue > 0 &&
      `${overdue} burns are overdue, and are taken as flown. Record, fail or cancel them with "trellis burns".`,
    changes && describeChanges(changes),
    revision === null
      ? 'Not stored: add --workspace to keep it.'
      : `Stored as revision ${revision}.`,
  )
}

function describeChanges({ inputs, burns }: PlanChanges): string {
  const [added, removed, changed] = ['added', 'removed', 'changed'].map(
    (kind) => burns.filter(({ change }) => change === kind).length,
  )
  return [
    `Since the last revision: ${added} burns added, ${removed} removed, ${changed} changed.`,
    ...inputs.map(({ field, from, to }) => printable(`  ${field}: ${from} → ${to}`)),
  ].join('\n')
}
