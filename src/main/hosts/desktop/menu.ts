import { BrowserWindow, Menu, type MenuItemConstructorOptions } from 'electron'
import { VIEWS } from '../../../shared/views'
import type { AppEvent } from '../../../shared/api'
import { IPC_EVENT } from '../../../shared/ipc'
import { recentWorkspaces } from './recent'
import {
  backUpWorkspace,
  newWorkspace,
  openWorkspace,
  restoreWorkspace,
  showFailure,
  type Workspaces,
} from './workspaceDialogs'

/** Call again whenever the recent workspaces change. */
export function installMenu(workspaces: Workspaces): void {
  const run = (action: (given: Workspaces) => Promise<void>) => (): void =>
    void action(workspaces).catch(showFailure)
  const recent = recentWorkspaces()
  const file: MenuItemConstructorOptions[] = [
    {
      id: 'new',
      label: '&New Workspace…',
      accelerator: 'CmdOrCtrl+N',
      click: run(newWorkspace),
    },
    {
      id: 'open',
      label: '&Open Workspace…',
      accelerator: 'CmdOrCtrl+O',
      click: run(openWorkspace),
    },
    {
      id: 'recent',
      label: 'Open &Recent',
      enabled: recent.length > 0,
      submenu: recent.map((path) => ({
        label: path.replaceAll('&', '&&'),
        click: () => workspaces.open(path),
      })),
    },
    { type: 'separator' },
    { id: 'backup', label: '&Back Up…', click: run(backUpWorkspace) },
    { id: 'restore', label: 'Re&store from a Backup…', click: run(restoreWorkspace) },
    { type: 'separator' },
    { label: 'New &Constellation', click: () => navigate('/scenario/new') },
    { type: 'separator' },
    { role: 'close' },
    { role: 'quit' },
  ]
  const view: MenuItemConstructorOptions[] = [
    ...VIEWS.map((label, index) => ({
      label,
      accelerator: `CmdOrCtrl+${(index + 1) % 10}`,
      click: () => navigate(`/${label.toLowerCase()}`),
    })),
    { type: 'separator' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
  ]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&View', submenu: view },
    ]),
  )
}

function navigate(route: string): void {
  const window = BrowserWindow.getFocusedWindow() ?? BrowserWindow.getAllWindows().at(0)
  window?.webContents.send(IPC_EVENT, { type: 'navigate', route } satisfies AppEvent)
}
