import { Command, InvalidArgumentError, Option } from '@commander-js/extra-typings'
import { parseFields } from '../../../shared/fields'
import { FORCES_HINT } from '../../../shared/forces'
import { InputError } from '../../../shared/InputError'
import { constantWeatherSchema } from '../../../shared/scenario'
import { ROLE_NAMES, type NewFleet, type Role } from '../../../shared/tracking'
import { parseForces } from '../../astro/forces/forceTable'
import type { JobOptions } from '../../jobs/job'
import { withScenarioFile } from '../../operations/plans/planFile'
import { amendTracked, forgetTracked } from '../../operations/imports/amendTracked'
import { fitFiles } from '../../operations/imports/fitFiles'
import { ImportBatch, latestObservable } from '../../operations/imports/ImportBatch'
import { importFiles, previewFiles, reportFleet } from '../../operations/imports/orbitFiles'
import { checkEpoch } from '../../planning/scenario/checkEpoch'
import { fleetCommand, withFleet } from './fleetCommand'
import { amount, EOP_OPTION, JSON_OPTION, THREADS_OPTION, workspaceOption } from './options'
import {
  OBJECT_COLUMNS,
  PREVIEW_COLUMNS,
  STATE_COLUMNS,
  describeFleet,
  describeImport,
  describeMeasured,
  badRecordLines,
  noteLines,
  quarantineLines,
} from './orbitTables'
import { table } from './table'
import { paragraphs, printResult, printable, withProgress } from './terminal'

type FileOptions = {
  readonly pick?: string[]
  readonly threads?: number
  readonly json?: boolean
}

export const inspectCommand = filesCommand('inspect', 'list the objects in orbit files').action(
  async (paths, options) => {
    const batch = await withProgress((job) => ImportBatch.fromPaths(paths, job), options)
    const found = (options.pick ? batch.matching(options.pick) : batch).inspect()
    warnOf(batch, options)
    if (!options.json) warn(quarantineLines(found.objects))
    const files = found.files.map(({ name, format, objects, records }) =>
      printable(`${name}: ${format}, ${objects} objects, ${records} records`),
    )
    await printResult(options, found, () =>
      [table(OBJECT_COLUMNS, found.objects), ...files].join('\n'),
    )
  },
)

export const fitCommand = filesCommand('fit', 'fit an orbit to each object, for "propagate"')
  .option('--until <time>', 'leave out the records after this UTC time')
  .option(
    '--forces <model>',
    'as for "propagate" (default: full; for low orbits full+drag, or precise for positions)',
  )
  .option('--mass <kg>', 'assumed if not given, as are the next two', positive)
  .option('--area <m2>', 'the area that sunlight meets', positive)
  .option('--drag-area <m2>', 'the area that the air meets (default: --area)', positive)
  .option('--f107 <sfu>', 'constant solar flux, with --ap', amount)
  .option('--ap <n>', 'constant geomagnetic index, with --f107', amount)
  .action(async (paths, options) => {
    const { forces, until, f107, ap } = options
    if (forces !== undefined && !parseForces(forces))
      throw InputError.at('--forces', `must be ${FORCES_HINT}`)
    const request = {
      forces,
      until: until === undefined ? undefined : checkEpoch(until, '--until'),
      massKg: options.mass,
      areaM2: options.area,
      dragAreaM2: options.dragArea,
      spaceWeather:
        (f107 ?? ap) === undefined ? undefined : parseFields(constantWeatherSchema, { f107, ap }),
    }
    // A STATES document has no place for notes, so they go to standard error with --json too.
    const asText = { pick: options.pick, threads: options.threads, json: false }
    const { notes, quarantined, maneuvers, ...fitted } = await withPicked(
      paths,
      asText,
      (batch, job) => fitFiles(batch, request, job),
    )
    warn([
      ...notes,
      ...quarantineLines(quarantined.map((run) => ({ id: run.id, quarantined: [run] }))),
    ])
    await printResult(
      options,
      {
        ...fitted,
        ...(quarantined.length > 0 && { quarantined }),
        ...(maneuvers.length > 0 && { maneuvers }),
      },
      () =>
        paragraphs(
          table(STATE_COLUMNS, fitted.states),
          maneuvers.map((each) => describeMeasured(`Maneuver of ${each.id}`, each)).join('\n'),
          `Fitted under ${fitted.forces} forces.`,
        ),
    )
  })

export const importCommand = filesCommand(
  'import',
  'put real satellites in their slots, and with --workspace store and plan them',
)
  .addOption(workspaceOption())
  .option('--constellation <name>', 'add to this fleet (default: the one that has these objects)')
  .option('--dry-run', 'show what is new to the workspace, and store nothing')
  .option('--scenario <file>', 'for a new fleet: its slots and spacecraft')
  .addOption(
    new Option('--infer', 'for a new fleet: infer the slots, even if published ones fit').conflicts(
      'scenario',
    ),
  )
  .option('--name <name>', 'for a new fleet: its name')
  .option(
    '--role <pick=role>',
    `for a new fleet: ${ROLE_NAMES.join(', ')}, for the objects picked, as in "FLOCK=no-thruster"; may be repeated`,
    (next, all?: NewFleet['roles']) => [...(all ?? []), toRole(next)],
  )
  .option('--box <deg>', "for a new fleet: every slot's limit along its orbit", positive)
  .option('--days <n>', 'for a new fleet: the length of its plan', amount)
  .option('--dry-mass <kg>', 'for a new fleet, as are the next four; assumed if not given', amount)
  .option('--propellant <kg>', 'in each tank now', amount)
  .option('--isp <s>', 'specific impulse', amount)
  .option('--thrust <N>', 'thrust', amount)
  .option('--drag-area <m2>', 'the area that the air meets', positive)
  .action(async (paths, options) => {
    const { workspace, constellation, name, scenario, infer } = options
    if (constellation !== undefined && workspace === undefined)
      throw InputError.at('--constellation', 'needs --workspace')
    const defaultSlots = infer ? 'inferred' : 'any'
    const slots =
      scenario === undefined
        ? defaultSlots
        : await withScenarioFile(scenario, (read) => Promise.resolve(read))
    const spacecraft = {
      dryMassKg: options.dryMass,
      propellantKg: options.propellant,
      ispS: options.isp,
      thrustN: options.thrust,
      dragAreaM2: options.dragArea,
    }
    const corrections = { roles: options.role, boxDeg: options.box, horizonDays: options.days }
    const request = { workspace, constellation, name, slots, spacecraft, ...corrections } as const
    const reading = { ...options, until: latestObservable() }
    if (options.dryRun) {
      const preview = await withPicked(paths, reading, async (batch) => {
        const found = await previewFiles(batch, request)
        const notes = found.notes.filter((note) => !batch.notes.includes(note))
        if (!options.json) warn([...notes, ...quarantineLines(found.objects)])
        return found
      })
      return printResult(options, preview, () =>
        paragraphs(table(PREVIEW_COLUMNS, preview.objects), 'Nothing was stored.'),
      )
    }
    const imported = await withPicked(paths, reading, async (batch, job) => {
      const outcome = await importFiles(batch, request, job)
      if (!options.json) warn(outcome.notes)
      return { ...outcome, files: batch.files, notes: [...batch.notes, ...outcome.notes] }
    })
    return printResult(options, imported, () =>
      paragraphs(describeFleet(imported), describeImport(imported)),
    )
  })

export const rosterCommand = fleetCommand(
  'fleet',
  'show a real fleet against its slots, or change one satellite',
)
  .argument('[satellite]', 'its id or any alias')
  .option('--slot <slot>', `such as A01; or a role: ${ROLE_NAMES.join(', ')}`)
  .option('--name <name>', 'an empty value removes an alias')
  .option('--catalog-number <n>')
  .option('--designator <id>')
  .option('--prn <prn>')
  .option('--forget', 'drop its aliases and orbit records')
  .action((satellite, options) =>
    withFleet(options, async (fleet) => {
      const { slot, name, catalogNumber, designator, prn, forget } = options
      const hasChange = (slot ?? name ?? catalogNumber ?? designator ?? prn ?? forget) !== undefined
      if (satellite !== undefined && forget) await forgetTracked(fleet, satellite)
      else if (satellite !== undefined) await amendTracked(fleet, satellite, options)
      else if (hasChange) throw InputError.at('', 'Name the satellite to change.')
      const report = reportFleet(fleet)
      return printResult(options, report, () => describeFleet(report))
    }),
  )

function toRole(text: string): { satellites: string; role: Role } {
  const at = text.lastIndexOf('=')
  const role = ROLE_NAMES.find(
    (each) =>
      each ===
      text
        .slice(at + 1)
        .trim()
        .toLowerCase(),
  )
  if (at > 0 && role) return { satellites: text.slice(0, at), role }
  throw new InvalidArgumentError(`Use a pick, "=" and one of ${ROLE_NAMES.join(', ')}.`)
}

/** A mass or an area, which a coefficient is divided by. */
function positive(text: string): number {
  const value = Number(text)
  if (value >= 1e-3 && value <= 1e6) return value
  throw new InvalidArgumentError('Use a number from 0.001 to 1000000.')
}

function filesCommand(name: string, description: string): Command<[string[]], FileOptions> {
  return new Command(name)
    .description(description)
    .argument('<file...>', 'TLE, OMM, OPM, OEM or SP3, gzipped or not')
    .option(
      '--pick <text>',
      'only these objects: an alias, part of a name, a system (E, Galileo), a wildcard (C0*), or a list with commas; may be repeated',
      (next, all?: string[]) => [...(all ?? []), next],
    )
    .addOption(EOP_OPTION)
    .addOption(THREADS_OPTION)
    .addOption(JSON_OPTION)
}

/** Reads the files, warns of bad records, and runs `work` on the objects that `--pick` names. */
function withPicked<T>(
  paths: readonly string[],
  options: FileOptions & { readonly until?: number },
  work: (batch: ImportBatch, job: JobOptions) => Promise<T>,
): Promise<T> {
  return withProgress(async (job) => {
    const batch = await ImportBatch.fromPaths(paths, job, options.until)
    warnOf(batch, options)
    return work(batch.matching(options.pick ?? []), job)
  }, options)
}

/** Prints the files' bad records, and their notes unless `--json` puts those in the document. */
function warnOf(batch: ImportBatch, { json }: FileOptions): void {
  warn([...(json ? [] : noteLines(batch)), ...batch.files.flatMap(badRecordLines)])
}

function warn(lines: readonly string[]): void {
  for (const line of lines) console.error(printable(line))
}
