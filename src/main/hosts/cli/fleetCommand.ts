/** What the commands that work on a stored fleet have in common. */
import { Command, Option } from '@commander-js/extra-typings'
import { parseFields, section, text } from '../../../shared/fields'
import { defaultWorkspacePath } from '../../installation'
import { amendLog, defaultOperator, type Amendment } from '../../operations/ledger/amendLog'
import { Fleet } from '../../operations/plans/Fleet'
import { chooseConstellation, usingWorkspace } from '../../operations/session/workspaceFiles'
import type { Signature } from '../../planning/log/Entry'
import { JSON_OPTION, workspaceOption } from './options'

type WorkspaceOptions = {
  readonly workspace: string
  readonly json?: boolean
}

export type FleetOptions = WorkspaceOptions & {
  readonly constellation?: string
}

export type SignedOptions = FleetOptions & {
  readonly by?: string
  readonly reason?: string
  readonly dryRun?: boolean
}

export function workspaceCommand(name: string, description: string): Command<[], WorkspaceOptions> {
  return new Command(name)
    .description(description)
    .addOption(workspaceOption().default(defaultWorkspacePath(), "the app's own"))
    .addOption(JSON_OPTION)
    .exitOverride()
}

export function fleetCommand(name: string, description: string): Command<[], FleetOptions> {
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
): Command<[], SignedOptions> {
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

/** Signs and logs the entries of `decide`. Gives its result, and the fleet with them applied. */
export async function appendToLog<T>(
  { workspace, constellation }: Fleet,
  options: SignedOptions,
  decide: (fleet: Fleet, signature: Signature) => Amendment<T>,
): Promise<[result: T, fleet: Fleet]> {
  const signed = (latest: Fleet): Amendment<T> => decide(latest, signatureOf(options))
  const result = await amendLog(workspace, constellation.id, signed, { dryRun: options.dryRun })
  return [result, Fleet.of(workspace, workspace.constellationOf(constellation.planId).planId)]
}
