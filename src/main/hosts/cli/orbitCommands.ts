import { Command, Option } from 'commander'
import { InputError } from '../../../shared/InputError'
import type { TrackedEdit } from '../../../shared/tracking'
import type { JobOptions } from '../../jobs/job'
import { withScenarioFile } from '../../operations/plans/planFile'
import { amendTracked, forgetTracked } from '../../operations/imports/amendTracked'
import { ImportBatch, latestObservable } from '../../operations/imports/ImportBatch'
import {
  fitFiles,
  importFiles,
  previewFiles,
  reportFleet,
} from '../../operations/imports/orbitFiles'
import { fleetCommand, tell, withFleet, type FleetOptions } from './fleetCommand'
import { amount, eopOption, jsonOption, threadsOption, workspaceOption } from './options'
import {
  OBJECT_COLUMNS,
  PREVIEW_COLUMNS,
  STATE_COLUMNS,
  describeFleet,
  describeImport,
  badRecordLines,
  noteLines,
  quarantineLines,
} from './orbitTables'
import { printable, table, withProgress } from './terminal'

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

export function inspectCommand(): Command {
  return filesCommand('inspect', 'list the objects in orbit files').action(
    async (paths: string[], options: FileOptions) => {
      const consignment = await withProgress((job) =>
        ImportBatch.fromPaths(paths, { ...job, threads: options.threads }),
      )
      const found = (options.pick ? consignment.matching(options.pick) : consignment).inspect()
      warnOf(consignment, options)
      if (!options.json) warn(quarantineLines(found.objects))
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
      // A STATES document has no place for notes, so they go to standard error with --json too.
      const { states, failures, quarantined } = await withPicked(
        paths,
        { ...options, json: false },
        fitFiles,
      )
      warn([
        ...failures,
        ...quarantineLines(quarantined.map((run) => ({ id: run.id, quarantined: [run] }))),
      ])
      await tell(options, { states, ...(quarantined.length > 0 && { quarantined }) }, () =>
        table(STATE_COLUMNS, states),
      )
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
      if (options.dryRun) {
        const preview = await withPicked(
          paths,
          options,
          async (consignment) => {
            const found = await previewFiles(consignment, request)
            if (!options.json) warn(found.notes.filter((note) => !consignment.notes.includes(note)))
            return found
          },
          latestObservable(),
        )
        if (!options.json) warn(quarantineLines(preview.objects))
        return tell(
          options,
          preview,
          () => `${table(PREVIEW_COLUMNS, preview.objects)}\n\nNothing was stored.`,
        )
      }
      const imported = await withPicked(
        paths,
        options,
        async (consignment, job) => {
          const outcome = await importFiles(consignment, request, job)
          if (!options.json) warn(outcome.notes)
          return {
            ...outcome,
            files: consignment.files,
            notes: [...consignment.notes, ...outcome.notes],
          }
        },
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
        withFleet(options, async (fleet) => {
          const { slot, name, catalogNumber, designator, prn } = options
          if (satellite !== undefined && options.forget) await forgetTracked(fleet, satellite)
          else if (satellite !== undefined) await amendTracked(fleet, satellite, options)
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
      'only these objects: an alias, part of a name, a system (E, Galileo), a wildcard (C0*), or a list with commas; may be repeated',
      (next, all?: string[]) => [...(all ?? []), next],
    )
    .addOption(eopOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
}

function withPicked<T>(
  paths: readonly string[],
  { pick = [], threads, json }: FileOptions,
  work: (consignment: ImportBatch, job: JobOptions) => Promise<T>,
  until?: number,
): Promise<T> {
  return withProgress(async (job) => {
    const consignment = await ImportBatch.fromPaths(paths, { ...job, threads }, until)
    warnOf(consignment, { json })
    return work(consignment.matching(pick), { ...job, threads })
  })
}

/** With `json` the notes are in the document. */
function warnOf(consignment: ImportBatch, { json }: FileOptions): void {
  warn([...(json ? [] : noteLines(consignment)), ...consignment.files.flatMap(badRecordLines)])
}

function warn(lines: readonly string[]): void {
  for (const line of lines) console.error(printable(line))
}
