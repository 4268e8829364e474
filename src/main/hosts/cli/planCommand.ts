import { Command } from 'commander'
import { InputError } from '../../../shared/InputError'
import type { PlanChanges } from '../../../shared/operations'
import { caveatOf, type CampaignReport, type SatelliteReport } from '../../../shared/plan'
import { planFile, replanWorkspace, type Planned } from '../../operations/planFile'
import { eopOption, jsonOption, threadsOption, workspaceOption } from './options'
import {
  describeWarning,
  print,
  printJson,
  printable,
  runsOut,
  table,
  withProgress,
  type Column,
} from './terminal'

interface PlanOptions {
  readonly workspace?: string
  readonly constellation?: string
  readonly threads?: number
  readonly json?: boolean
}

const SATELLITE_COLUMNS: readonly Column<SatelliteReport>[] = [
  { title: 'Satellite', cell: (row) => row.id, isText: true },
  { title: 'Plane', cell: (row) => String(row.plane) },
  { title: 'Slot', cell: (row) => String(row.slot) },
  { title: 'a (km)', cell: (row) => row.semiMajorAxisKm.toFixed(3) },
  { title: 'Worst track (°)', cell: (row) => row.maxTrackDeg.toFixed(3) },
  { title: 'Worst lattice (°)', cell: (row) => row.maxLatticeDeg.toFixed(3) },
  { title: 'Runs out', cell: (row) => runsOut(row.depletion), isText: true },
]

const CAMPAIGN_COLUMNS: readonly Column<CampaignReport>[] = [
  { title: 'Correction', cell: (row) => String(row.number) },
  { title: 'Due (UTC)', cell: (row) => row.due.slice(0, 16).replace('T', ' '), isText: true },
  { title: 'After (days)', cell: (row) => row.daysSinceLast.toFixed(2) },
  { title: 'Burns', cell: (row) => String(row.burns) },
  { title: 'Trims', cell: (row) => String(row.trims) },
  { title: 'Δv each (m/s)', cell: (row) => row.deltaVMps.toFixed(3) },
  { title: 'Fleet propellant (kg)', cell: (row) => row.propellantKg.toFixed(1) },
  { title: 'Unfunded', cell: (row) => String(row.unfundedBurns) },
]

export function planCommand(): Command {
  return new Command('plan')
    .description('plan a scenario and verify it by flying it')
    .argument('[scenario]', 'a scenario file; leave it out to replan the workspace')
    .addOption(workspaceOption())
    .option('--constellation <name>', 'which to replan, if the workspace has several')
    .addOption(eopOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (scenarioPath: string | undefined, options: PlanOptions) => {
      const planned = await planAsAsked(scenarioPath, options)
      await (options.json ? printJson(planned) : print(describePlan(planned)))
    })
}

function planAsAsked(scenarioPath: string | undefined, options: PlanOptions): Promise<Planned> {
  const { workspace, constellation, threads } = options
  return withProgress((job) => {
    if (scenarioPath !== undefined && constellation !== undefined) {
      throw InputError.at('--constellation', 'is for replanning; a scenario gives its own name')
    }
    if (scenarioPath !== undefined) return planFile(scenarioPath, workspace, { ...job, threads })
    if (workspace !== undefined)
      return replanWorkspace(workspace, constellation, { ...job, threads })
    throw InputError.at('', 'Give a scenario file to plan, or --workspace to replan one.')
  })
}

function describePlan(report: Planned): string {
  const { revision, changes } = report
  const overdue = revision === null ? 0 : report.burns.filter((burn) => burn.overdue).length
  const { scenario, driftRadPerDay, intervalDays, satellites, campaigns, warnings } = report
  const drift =
    intervalDays === null
      ? scenario.box.trackDeg
        ? 'The track does not drift.'
        : 'Each satellite is held in its slot.'
      : `The track drifts ${Math.abs(driftRadPerDay).toExponential(3)} rad/day ` +
        `${driftRadPerDay > 0 ? 'east' : 'west'}, and reaches the ${scenario.box.trackDeg ?? ''}° box ` +
        `in ${intervalDays.toFixed(2)} days.`
  const heading =
    `${printable(scenario.name)}: ${satellites.length} satellites, ` +
    `${scenario.horizonDays} days from ${scenario.epoch}`
  return [
    `${heading}\n${drift}\n${caveatOf(scenario.spacecraft)}`.trim(),
    table(SATELLITE_COLUMNS, satellites),
    ...(campaigns.length > 0 ? [table(CAMPAIGN_COLUMNS, campaigns)] : []),
    ...warnings.map(describeWarning),
    ...(overdue > 0
      ? [
          `${overdue} burns are overdue, and are taken as flown. Record, fail or cancel them with "trellis burns".`,
        ]
      : []),
    ...(changes ? [describeChanges(changes)] : []),
    revision === null
      ? 'Not stored: add --workspace to keep it.'
      : `Stored as revision ${revision}.`,
  ].join('\n\n')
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
