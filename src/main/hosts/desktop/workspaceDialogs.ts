/** The File menu's actions: create, open, back up and restore a workspace. */
import { existsSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { dialog } from 'electron'
import { messageOf } from '../../../shared/Failure'
import { nowMs } from '../../clock'
import { log } from '../../log'
import { backUp, restore } from '../../operations/session/workspaceFiles'
import type { Workspace } from '../../store/Workspace'
import { folderNear } from './defaultPaths'

export interface WorkspaceHost {
  readonly open: (path: string) => void
  readonly focusedWorkspace: () => Workspace | undefined
}

const FILTERS = [
  { name: 'Trellis workspace', extensions: ['trellis', 'backup'] },
  { name: 'All files', extensions: ['*'] },
]

export async function newWorkspace({ open, focusedWorkspace }: WorkspaceHost): Promise<void> {
  const folder = folderNear(focusedWorkspace())
  const path = await askForNewPath('New workspace', join(folder, 'fleet.trellis'))
  if (path) open(path)
}

export async function openWorkspace({ open, focusedWorkspace }: WorkspaceHost): Promise<void> {
  const path = await askForFile('Open workspace', folderNear(focusedWorkspace()))
  if (path) open(path)
}

export async function backUpWorkspace({ focusedWorkspace }: WorkspaceHost): Promise<void> {
  const workspace = focusedWorkspace()
  if (!workspace) return
  const today = new Date(nowMs()).toISOString().slice(0, 10)
  const name = `${basename(workspace.path, '.trellis')}-${today}.trellis`
  const path = await askForNewPath('Back up workspace', join(folderNear(workspace), name))
  if (!path) return
  backUp(workspace, path)
  log.info(`Backed up ${workspace.path} to ${path}`)
  await dialog.showMessageBox({ message: 'The workspace is backed up.', detail: path })
}

export async function restoreWorkspace({ open, focusedWorkspace }: WorkspaceHost): Promise<void> {
  const folder = folderNear(focusedWorkspace())
  const backup = await askForFile('Choose the backup to restore', folder)
  if (!backup) return
  const path = await askForNewPath(
    'Restore it as a new workspace',
    join(folder, 'restored.trellis'),
  )
  if (!path) return
  restore(backup, path)
  open(path)
}

export function showFailure(error: unknown): void {
  dialog.showErrorBox('Trellis could not do that', messageOf(error))
}

async function askForFile(title: string, defaultPath: string): Promise<string | undefined> {
  const options = { title, defaultPath, filters: FILTERS }
  const { filePaths } = await dialog.showOpenDialog({ ...options, properties: ['openFile'] })
  return filePaths.at(0)
}

async function askForNewPath(title: string, defaultPath: string): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog({
    title,
    defaultPath,
    filters: FILTERS,
  })
  if (canceled || !filePath) return undefined
  const path = extname(filePath) ? filePath : `${filePath}.trellis`
  if (existsSync(path))
    throw new Error(
      `${path} exists, and Trellis never writes over a file here. Choose another name.`,
    )
  return path
}
