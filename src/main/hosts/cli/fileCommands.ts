import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { Option } from '@commander-js/extra-typings'
import { EXIT_BAD_INPUT } from '../../../shared/InputError'
import { CSV_TABLES, EXPORT_FORMATS } from '../../../shared/operations'
import { exportFleet } from '../../operations/exports/exportFleet'
import {
  backUp,
  checkWorkspace,
  saveFiles,
  usingWorkspace,
} from '../../operations/session/workspaceFiles'
import { fleetCommand, withFleet, workspaceCommand } from './fleetCommand'
import { campaignOption, SATELLITE_OPTION, wholeNumber } from './options'
import { printResult, printable, withProgress } from './terminal'

export const exportCommand = fleetCommand(
  'export',
  'write burns, orbits, budgets or the ledger to files',
)
  .addOption(new Option('--format <format>').choices(EXPORT_FORMATS).makeOptionMandatory())
  .requiredOption('--out <path>', 'a file, or a folder when each satellite has a file of its own')
  .addOption(campaignOption())
  .addOption(SATELLITE_OPTION)
  .option(
    '--approved-only',
    'leave out every burn that is not approved; an OEM or CZML coasts through them',
  )
  .option('--xml', 'OPM and OEM: XML instead of KVN (the default if --out ends in .xml)')
  .addOption(new Option('--table <table>', 'CSV: which table').choices(CSV_TABLES).default('burns'))
  .option('--from <time>', 'OEM and CZML: the start')
  .option('--to <time>', 'OEM and CZML: the end')
  .option('--step <seconds>', 'OEM and CZML: the time between states', wholeNumber(1, 86_400))
  .action((options) =>
    withFleet(options, async (fleet) => {
      const { out, format, step: stepS, xml = /\.xml$/i.test(out) } = options
      const exported = await withProgress((job) =>
        exportFleet(fleet, { ...options, xml, stepS }, job),
      )
      const files = saveFiles(resolve(out), exported)
      return printResult(options, { format, files }, () =>
        files.map((path) => `Wrote ${path}`).join('\n'),
      )
    }),
  )

export const backupCommand = workspaceCommand('backup', 'copy the workspace, even while it is open')
  .argument('<path>', 'the copy, which is a workspace itself')
  .option('--overwrite', 'replace the file if it exists')
  .action((given, options) =>
    usingWorkspace(options.workspace, (workspace) => {
      const path = resolve(given)
      backUp(workspace, path, options)
      return printResult(options, { path, bytes: statSync(path).size }, () => `Wrote ${path}`)
    }),
  )

export const checkCommand = workspaceCommand(
  'check',
  'check that the workspace is whole and its log consistent',
).action((options) =>
  usingWorkspace(options.workspace, (workspace) => {
    const result = checkWorkspace(workspace)
    if (!result.ok) process.exitCode = EXIT_BAD_INPUT
    const lines = [
      ...result.constellations.map(
        ({ name, revisions, entries }) => `${name}: ${revisions} revisions, ${entries} entries`,
      ),
      ...result.problems,
      result.ok ? 'The workspace is sound.' : 'The workspace has the faults above.',
    ]
    return printResult(options, result, () => lines.map(printable).join('\n'))
  }),
)
