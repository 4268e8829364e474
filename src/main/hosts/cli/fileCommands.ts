import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { Option, type Command } from 'commander'
import { EXIT_BAD_INPUT } from '../../../shared/InputError'
import type { ExportRequest } from '../../../shared/api'
import { CSV_TABLES, EXPORT_FORMATS } from '../../../shared/operations'
import { exportFleet } from '../../operations/exports/exportFleet'
import {
  backUp,
  checkWorkspace,
  saveFiles,
  usingWorkspace,
} from '../../operations/session/workspaceFiles'
import {
  fleetCommand,
  withFleet,
  workspaceCommand,
  type FleetOptions,
  type WorkspaceOptions,
} from './fleetCommand'
import { campaignOption, satelliteOption, wholeNumber } from './options'
import { printResult, printable, withProgress } from './terminal'

interface ExportOptions extends FleetOptions, ExportRequest {
  readonly out: string
  readonly step?: number
}

export function exportCommand(): Command {
  return fleetCommand('export', 'write burns, orbits, budgets or the ledger to files')
    .addOption(new Option('--format <format>').choices(EXPORT_FORMATS).makeOptionMandatory())
    .requiredOption('--out <path>', 'a file, or a folder when each satellite has a file of its own')
    .addOption(campaignOption())
    .addOption(satelliteOption())
    .option(
      '--approved-only',
      'leave out every burn that is not approved; an OEM or CZML coasts through them',
    )
    .option('--xml', 'OPM and OEM: XML instead of KVN (the default if --out ends in .xml)')
    .addOption(
      new Option('--table <table>', 'CSV: which table').choices(CSV_TABLES).default('burns'),
    )
    .option('--from <time>', 'OEM and CZML: the start')
    .option('--to <time>', 'OEM and CZML: the end')
    .option('--step <seconds>', 'OEM and CZML: the time between states', wholeNumber(1, 86_400))
    .action((options: ExportOptions) =>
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
}

export function backupCommand(): Command {
  return workspaceCommand('backup', 'copy the workspace, even while it is open')
    .argument('<path>', 'the copy, which is a workspace itself')
    .option('--overwrite', 'replace the file if it exists')
    .action((given: string, options: WorkspaceOptions & { overwrite?: boolean }) =>
      usingWorkspace(options.workspace, (workspace) => {
        const path = resolve(given)
        backUp(workspace, path, options)
        return printResult(options, { path, bytes: statSync(path).size }, () => `Wrote ${path}`)
      }),
    )
}

export function checkCommand(): Command {
  return workspaceCommand(
    'check',
    'check that the workspace is whole and its log consistent',
  ).action((options: WorkspaceOptions) =>
    usingWorkspace(options.workspace, (workspace) => {
      const result = checkWorkspace(workspace)
      if (!result.ok) process.exitCode = EXIT_BAD_INPUT
      return printResult(options, result, () =>
        [
          ...result.constellations.map(
            ({ name, revisions, entries }) => `${name}: ${revisions} revisions, ${entries} entries`,
          ),
          ...result.problems,
          result.ok ? 'The workspace is sound.' : 'The workspace has the faults above.',
        ]
          .map(printable)
          .join('\n'),
      )
    }),
  )
}
