import { Command, Option } from 'commander'
import { InputError } from '../../../shared/InputError'
import { caveatOf } from '../../../shared/plan'
import type {
  FileReport,
  FoundObject,
  ImportPreview,
  TrackedEdit,
  TrackedSatellite,
} from '../../../shared/tracking'
import { formatWalker } from '../../../shared/walker'
import type { JobOptions } from '../../jobs/job'
import { withScenarioFile } from '../../operations/planFile'
import { amendTracked, forgetTracked } from '../../operations/tracking/amendTracked'
import { Consignment, latestObservable } from '../../operations/tracking/Consignment'
import {
  fitFiles,
  importFiles,
  previewFiles,
  reportFleet,
  type FittedState,
  type Imported,
} from '../../operations/tracking/orbitFiles'
import { fleetCommand, tell, withFleet, type FleetOptions } from './fleetCommand'
import { amount, eopOption, jsonOption, threadsOption, workspaceOption } from './options'
import { printable, table, withProgress, type Column } from './terminal'

interface FileOptions {
  readonly pick?: string[]
  readonly threads?: number
  readonly json?: boolean
}

interface ImportOptions extends FileOptions {
  readonly workspace?: string
  readonly constellation?: string
  readonly scenario?: string
  readonly infer?: boolean
  readonly dryRun?: boolean
  readonly name?: string
  readonly dryMass?: number
  readonly propellant?: number
  readonly isp?: number
  readonly thrust?: number
}

const text = <Row>(
  title: string,
  cell: (row: Row) => string | number | null | undefined,
): Column<Row> => ({ title, cell: (row) => String(cell(row) ?? '-'), isText: true })
const figure = <Row>(
  title: string,
  decimals: number,
  cell: (row: Row) => number | null | undefined,
): Column<Row> => ({ title, cell: (row) => cell(row)?.toFixed(decimals) ?? '-' })

const OBJECT_COLUMNS: readonly Column<FoundObject>[] = [
  text('Id', (row) => row.id),
  text('Name', (row) => row.name),
  text('Designator', (row) => row.designator),
  figure('Records', 0, (row) => row.records),
  text('First (UTC)', (row) => row.first?.epoch.slice(0, 19)),
  text('Last (UTC)', (row) => row.lastEpoch?.slice(0, 19)),
]

const PREVIEW_COLUMNS: readonly Column<ImportPreview['objects'][number]>[] = [
  ...OBJECT_COLUMNS,
  text('Known as', (row) => row.knownAs),
  figure('New', 0, (row) => row.newRecords),
]

const STATE_COLUMNS: readonly Column<FittedState>[] = [
  text('Id', (row) => row.id),
  text('Epoch (UTC)', (row) => row.epoch),
  figure('RMS (m)', 2, (row) => row.rmsM),
  figure('Reflectivity', 3, (row) => row.reflectivity),
  figure('Y bias (nm/s²)', 3, (row) => row.yBiasNmps2),
]

const SATELLITE_COLUMNS: readonly Column<TrackedSatellite>[] = [
  text('Slot', (row) => row.slot),
  text('Satellite', (row) => row.id),
  text('Seen', (row) => row.fit?.epoch.slice(0, 10)),
  figure('Ahead (°)', 2, (row) => row.aheadDeg),
  figure('Ω (°)', 2, (row) => row.raanDeg),
  figure('i (°)', 2, (row) => row.inclinationDeg),
  figure('Drift (°/year)', 2, (row) => row.driftDegPerYear),
  text(
    'Leaves its box',
    (row) =>
      row.leavesBox?.slice(0, 10) ??
      (row.foreseenUntil && `after ${row.foreseenUntil.slice(0, 10)}`),
  ),
  text('Standing', (row) => row.reason),
]

export function inspectCommand(): Command {
  return filesCommand('inspect', 'list the objects in orbit files').action(
    async (paths: string[], options: FileOptions) => {
      const consignment = await withProgress((job) =>
        Consignment.fromPaths(paths, { ...job, threads: options.threads }),
      )
      const found = (options.pick ? consignment.matching(options.pick) : consignment).inspect()
      warnOf(found.files)
      await tell(options, found, () =>
        [
          table(OBJECT_COLUMNS, found.objects),
          ...found.files.map(({ name, format, objects, records }) =>
            printable(`${name}: ${format}, ${objects} objects, ${records} records`),
          ),
        ].join('\n'),
      )
    },
  )
}

export function fitCommand(): Command {
  return filesCommand('fit', 'fit an orbit to each object, for "propagate --forces full"').action(
    async (paths: string[], options: FileOptions) => {
      const { states, failures } = await withPicked(paths, options, fitFiles)
      for (const failure of failures) console.error(printable(failure))
      await tell(options, { states }, () => table(STATE_COLUMNS, states))
    },
  )
}

export function importCommand(): Command {
  return filesCommand(
    'import',
    'put real satellites in their slots, and with --workspace store and plan them',
  )
    .addOption(workspaceOption())
    .option('--constellation <name>', 'add to this fleet (default: the one that has these objects)')
    .option('--dry-run', 'show what is new to the workspace, and store nothing')
    .option('--scenario <file>', 'for a new fleet: its slots and spacecraft')
    .addOption(
      new Option(
        '--infer',
        'for a new fleet: infer the slots, even if published ones fit',
      ).conflicts('scenario'),
    )
    .option('--name <name>', 'for a new fleet: its name')
    .option(
      '--dry-mass <kg>',
      'for a new fleet, as are the next three; assumed if not given',
      amount,
    )
    .option('--propellant <kg>', 'in each tank now', amount)
    .option('--isp <s>', 'specific impulse', amount)
    .option('--thrust <N>', 'thrust', amount)
    .action(async (paths: string[], options: ImportOptions) => {
      const { workspace, constellation, name, scenario, infer } = options
      if (constellation !== undefined && workspace === undefined)
        throw InputError.at('--constellation', 'needs --workspace')
      const slots =
        scenario === undefined
          ? infer
            ? 'inferred'
            : 'any'
          : await withScenarioFile(scenario, (read) => Promise.resolve(read))
      const spacecraft = {
        dryMassKg: options.dryMass,
        propellantKg: options.propellant,
        ispS: options.isp,
        thrustN: options.thrust,
      }
      const request = { workspace, constellation, name, slots, spacecraft } as const
      if (options.dryRun && workspace !== undefined) {
        const preview = await withPicked(
          paths,
          options,
          (consignment) => previewFiles(consignment, workspace, request),
          latestObservable(),
        )
        return tell(
          options,
          preview,
          () => `${table(PREVIEW_COLUMNS, preview.objects)}\n\nNothing was stored.`,
        )
      }
      const imported = await withPicked(
        paths,
        options,
        (consignment, job) => importFiles(consignment, request, job),
        latestObservable(),
      )
      return tell(
        options,
        imported,
        () => `${describeFleet(imported)}\n\n${describeImport(imported)}`,
      )
    })
}

export function rosterCommand(): Command {
  return fleetCommand('fleet', 'show a real fleet against its slots, or change one satellite')
    .argument('[satellite]', 'its id or any alias')
    .option('--slot <slot>', 'such as A01; or "none", or "auto"')
    .option('--name <name>', 'an empty value removes an alias')
    .option('--catalog-number <n>')
    .option('--designator <id>')
    .option('--prn <prn>')
    .option('--forget', 'drop its aliases and orbit records')
    .action(
      (satellite: string | undefined, options: FleetOptions & TrackedEdit & { forget?: true }) =>
        withFleet(options, (fleet) => {
          const { slot, name, catalogNumber, designator, prn } = options
          if (satellite !== undefined && options.forget) forgetTracked(fleet, satellite)
          else if (satellite !== undefined) amendTracked(fleet, satellite, options)
          else if (
            (slot ?? name ?? catalogNumber ?? designator ?? prn ?? options.forget) !== undefined
          )
            throw InputError.at('', 'Name the satellite to change.')
          const report = reportFleet(fleet)
          return tell(options, report, () => describeFleet(report))
        }),
    )
}

function filesCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument('<file...>', 'TLE, OMM, OPM, OEM or SP3, gzipped or not')
    .option(
      '--pick <text>',
      'only objects with this alias, or this in their name; may be repeated',
      (next, all?: string[]) => [...(all ?? []), next],
    )
    .addOption(eopOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
}

function withPicked<T>(
  paths: readonly string[],
  { pick = [], threads }: FileOptions,
  work: (consignment: Consignment, job: JobOptions) => Promise<T>,
  until?: number,
): Promise<T> {
  return withProgress(async (job) => {
    const consignment = await Consignment.fromPaths(paths, { ...job, threads }, until)
    warnOf(consignment.files)
    return work(consignment.matching(pick), { ...job, threads })
  })
}

function warnOf(files: readonly FileReport[]): void {
  for (const { name, badRecords, badRecordCount, notes } of files) {
    for (const note of notes.filter((each) => /future/.test(each)))
      console.error(printable(`${name}: ${note}`))
    for (const { place = name, message } of badRecords)
      console.error(printable(`${place}: skipped: ${message}`))
    if (badRecordCount > badRecords.length)
      console.error(printable(`${name}: and ${badRecordCount - badRecords.length} more`))
  }
}

function describeFleet({ scenario, satellites, vacantSlots, unplanned }: Imported): string {
  const maneuvers = satellites.flatMap(({ id, maneuvers: seen }) =>
    seen
      .filter(({ standing }) => standing !== 'recorded')
      .map(
        ({ burn, standing, from, to, riseKm, deltaVMps, sigmaMps }) =>
          `${burn ?? `Unrecorded maneuver of ${id}`}${standing === 'disputed' ? ', which was recorded otherwise' : ''}, between ${from.slice(0, 10)} and ${to.slice(0, 10)}: the axis changed by ${riseKm.toFixed(2)} km, for ${deltaVMps.toFixed(4)} ± ${sigmaMps.toFixed(4)} m/s`,
      ),
  )
  const notes = [
    ...maneuvers,
    vacantSlots.length > 0 && `Vacant: ${vacantSlots.join(', ')}`,
    caveatOf(scenario.spacecraft),
    unplanned.length > 0 &&
      `The plan lacks the latest orbit or slot of ${unplanned.length} satellites. Replan with "trellis plan --workspace".`,
  ]
  const heading = `${printable(scenario.name)}: Walker ${formatWalker(scenario.lattice)}, ${satellites.filter(({ slot }) => slot).length} of ${satellites.length} objects in slots`
  return [heading, table(SATELLITE_COLUMNS, satellites), notes.filter(Boolean).join('\n')]
    .filter(Boolean)
    .join('\n\n')
}

function describeImport({ stored, addedObjects, addedRecords }: Imported): string {
  if (!stored) return 'Not stored: add --workspace to keep and plan it.'
  return addedRecords === 0
    ? 'No record was new. Any new aliases were kept.'
    : `Stored ${addedRecords} records, and ${addedObjects} new objects.`
}
