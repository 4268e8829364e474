/** What the commands that work on a stored fleet have in common. */
import { Command, Option } from 'commander'
import { parseFields, section, text } from '../../../shared/fields'
import { defaultWorkspacePath } from '../../installation'
import { amendLog, defaultOperator, type Amendment } from '../../operations/ledger/amendLog'
import { Fleet } from '../../operations/plans/Fleet'
import { chooseConstellation, usingWorkspace } from '../../operations/session/workspaceFiles'
import type { Signature } from '../../planning/log/Entry'
import { jsonOption, workspaceOption } from './options'

export interface WorkspaceOptions {
  readonly workspace: string
  readonly json?: boolean
}

export interface FleetOptions extends WorkspaceOptions {
  readonly constellation?: string
}

export interface SignedOptions extends FleetOptions {
  readonly by?: string
  readonly reason?: string
}

export function workspaceCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .addOption(workspaceOption().default(defaultWorkspacePath(), "the app's own"))
    .addOption(jsonOption())
    .exitOverride()
}

export function fleetCommand(name: string, description: string): Command {
  return workspaceCommand(name, description).option(
    '--constellation <name>',
    'which one, if the workspace has several',
  )
}

/** A command that adds to the log, and so takes `--by` and `--reason`. */
export function signedCommand(
  name: string,
  description: string,
  { needsReason = false } = {},
): Command {
  return fleetCommand(name, description)
    .option('--by <name>', 'who signs the entry (default: your login)')
    .addOption(new Option('--reason <text>', 'why').makeOptionMandatory(needsReason))
}

export function signatureOf({ by = defaultOperator(), reason = '' }: SignedOptions): Signature {
  const checked = parseFields(section({ '--by': text('a name', 120) }), { '--by': by })
  return { operator: checked['--by'], reason: reason.trim() }
}

/** Runs `work` on the constellation that the options name, and closes the workspace afterwards. */
export function withFleet<T>(
  options: FleetOptions,
  work: (fleet: Fleet) => T | Promise<T>,
): Promise<T> {
  return usingWorkspace(options.workspace, (workspace) =>
    work(Fleet.of(workspace, chooseConstellation(workspace, options.constellation).planId)),
  )
}

/** Logs the entries that `decide` returns. Gives its result, and the fleet with them applied. */
export async function appendToLog<T>(
  { workspace, constellation }: Fleet,
  decide: (fleet: Fleet) => Amendment<T>,
  dryRun = false,
): Promise<[result: T, fleet: Fleet]> {
  const result = await amendLog(workspace, constellation.id, decide, { dryRun })
  return [result, Fleet.of(workspace, workspace.constellationOf(constellation.planId).planId)]
}
