/** Where file dialogs open. Left to itself, Electron opens each one in Downloads. */
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { app, type DownloadItem } from 'electron'
import { dataFolder } from '../../installation'
import { remember, remembered } from '../../operations/session/preferences'
import type { Workspace } from '../../store/Workspace'

/** The workspace's folder, or Documents if the workspace is in the app's hidden data folder. */
export function folderNear(workspace: Workspace | undefined): string {
  const folder = workspace && dirname(workspace.path)
  return folder && folder !== dataFolder() ? folder : app.getPath('documents')
}

/** Offers to save an export where the last one went. */
export function offerDownload(item: DownloadItem, workspace: Workspace | undefined): void {
  const { exportFolder } = remembered()
  const folder = exportFolder && existsSync(exportFolder) ? exportFolder : folderNear(workspace)
  item.setSaveDialogOptions({ defaultPath: join(folder, item.getFilename()) })
  item.once('done', (_, state) => {
    if (state === 'completed') remember({ exportFolder: dirname(item.getSavePath()) })
  })
}
