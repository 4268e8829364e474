import { Command, type CommandUnknownOpts } from '@commander-js/extra-typings'
import type { ConstellationEntry } from '../../../shared/views'
import { chooseConstellation, usingWorkspace } from '../../operations/session/workspaceFiles'
import type { Workspace } from '../../store/Workspace'
import { signatureOf, workspaceCommand, type SignedOptions } from './fleetCommand'
import { figure, table, text, type TerminalColumn } from './table'
import { printResult } from './terminal'

const COLUMNS: readonly TerminalColumn<ConstellationEntry>[] = [
  text('Name', (row) => row.name),
  figure('Revisions', 0, (row) => row.revision),
  text('State', (row) => (row.isArchived ? 'archived' : 'in use')),
  text('Can be deleted', (row) => (row.canDelete ? 'yes' : 'no')),
]

const list = workspaceCommand('list', 'list them, archived ones too').action((options) =>
  usingWorkspace(options.workspace, (each) => show(each, options)),
)

const archiving = (name: string, description: string, isArchived: boolean): CommandUnknownOpts =>
  changeCommand(name, description, (workspace, id) => workspace.archive(id, isArchived))

const remove = changeCommand(
  'delete',
  'delete one in which nothing was ever approved or really recorded',
  (workspace, id, options) => workspace.delete(id, signatureOf(options).operator),
).option('--by <name>', 'who deletes it (default: your login)')

export const constellationsCommand = new Command('constellations')
  .description('list, archive and delete constellations')
  .addCommand(list, { isDefault: true })
  .addCommand(archiving('archive', 'put one away, with all that it holds', true))
  .addCommand(archiving('unarchive', 'bring an archived one back', false))
  .addCommand(remove)

function changeCommand(
  name: string,
  description: string,
  change: (workspace: Workspace, id: number, options: SignedOptions) => Promise<void>,
): CommandUnknownOpts {
  return workspaceCommand(name, description)
    .argument('<name>', 'the constellation')
    .action((named, options) =>
      usingWorkspace(options.workspace, async (workspace) => {
        await change(workspace, chooseConstellation(workspace, named, 'name').id, options)
        await show(workspace, options)
      }),
    )
}

function show(workspace: Workspace, options: SignedOptions): Promise<void> {
  const all = workspace.constellations()
  const constellations = all.map(({ name, revision, isArchived, canDelete }) => ({
    name,
    revisions: revision,
    isArchived,
    canDelete,
  }))
  return printResult(options, { constellations }, () =>
    all.length > 0 ? table(COLUMNS, all) : 'No constellations.',
  )
}
