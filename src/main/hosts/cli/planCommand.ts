import { Command } from '@commander-js/extra-typings'
import { InputError } from '../../../shared/InputError'
import type { PlanChanges } from '../../../shared/operations'
import { caveatOf, type CampaignReport, type SatelliteReport } from '../../../shared/plan'
import { planFile, replanWorkspace, type Planned } from '../../operations/plans/planFile'
import { weatherOf } from '../../operations/plans/scenarioWeather'
import { EOP_OPTION, JSON_OPTION, THREADS_OPTION, workspaceOption } from './options'
import { figure, table, text, type TerminalColumn } from './table'
import {
  describeWarning,
  paragraphs,
  printable,
  printResult,
  runsOut,
  withProgress,
} from './terminal'

const SATELLITE_COLUMNS: readonly TerminalColumn<SatelliteReport>[] = [
  text('Satellite', (row) => row.id),
  figure('Plane', 0, (row) => row.plane),
  figure('Slot', 0, (row) => row.slot),
  figure('a (km)', 3, (row) => row.semiMajorAxisKm),
  figure('Worst track (°)', 3, (row) => row.maxTrackDeg),
  figure('Worst lattice (°)', 3, (row) => row.maxLatticeDeg),
  text('Runs out', (row) => runsOut(row.depletion)),
]

const CAMPAIGN_COLUMNS: readonly TerminalColumn<CampaignReport>[] = [
  figure('Correction', 0, (row) => row.number),
  text('Due (UTC)', (row) => row.due.slice(0, 16).replace('T', ' ')),
  figure('After (days)', 2, (row) => row.daysSinceLast),
  figure('Burns', 0, (row) => row.burns),
  figure('Trims', 0, (row) => row.trims),
  figure('Δv each (m/s)', 3, (row) => row.deltaVMps),
  figure('Fleet propellant (kg)', 1, (row) => row.propellantKg),
  figure('Unfunded', 0, (row) => row.unfundedBurns),
]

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
  const { scenario, driftRadPerDay, intervalDays, satellites, campaigns, warnings } = report
  const drift =
    intervalDays === null
      ? scenario.box.trackDeg
        ? 'The track does not drift.'
        : warnings.some(({ code }) => code === 'box-left')
          ? 'Not every satellite stays in its slot.'
          : 'Each satellite is held in its slot.'
      : `The track drifts ${Math.abs(driftRadPerDay).toExponential(3)} rad/day ` +
        `${driftRadPerDay > 0 ? 'east' : 'west'}, and reaches the ${scenario.box.trackDeg ?? ''}° box ` +
        `in ${intervalDays.toFixed(2)} days.`
  const heading =
    `${printable(scenario.name)}: ${satellites.length} satellites, ` +
    `${scenario.horizonDays} days from ${scenario.epoch}`
  return paragraphs(
    `${heading}\n${drift}\n${caveatOf(scenario.spacecraft)}`.trim(),
    weather,
    table(SATELLITE_COLUMNS, satellites),
    campaigns.length > 0 && table(CAMPAIGN_COLUMNS, campaigns),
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
