import { BrowserWindow, Menu, app, shell, type MenuItemConstructorOptions } from 'electron'
import { VIEWS } from '../../../shared/views'
import type { AppEvent } from '../../../shared/api'
import { IPC_EVENT } from '../../../shared/ipc'
import { logPath } from '../../log'
import { recentWorkspaces } from './recent'
import {
  backUpWorkspace,
  newWorkspace,
  openWorkspace,
  restoreWorkspace,
  showFailure,
  type WorkspaceHost,
} from './workspaceDialogs'

/** Builds the application menu. Call it again whenever the recent workspaces change. */
export function installMenu(workspaces: WorkspaceHost): void {
  const run = (action: (given: WorkspaceHost) => Promise<void>) => (): void =>
    void action(workspaces).catch(showFailure)
  const recent = recentWorkspaces()
  const file: MenuItemConstructorOptions[] = [
    { id: 'new', label: '&New Workspace…', accelerator: 'CmdOrCtrl+N', click: run(newWorkspace) },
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
    { label: 'New &Constellation', click: () => navigate('/new') },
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
  const help: MenuItemConstructorOptions[] = [
    { id: 'manual', label: '&Manual', accelerator: 'F1', click: () => navigate('/help/guide') },
    { label: '&Keyboard Shortcuts', click: () => navigate('/help/console#keys') },
    { label: '&Glossary', click: () => navigate('/help/glossary') },
    { type: 'separator' },
    { id: 'log', label: 'Open the &Log', click: run(openLog) },
    { label: 'Third-Party &Notices', click: () => navigate('/help/notices') },
    { label: `Trellis ${app.getVersion()}`, enabled: false },
  ]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&View', submenu: view },
      { role: 'help', submenu: help },
    ]),
  )
}

async function openLog(): Promise<void> {
  const trouble = await shell.openPath(logPath())
  if (trouble) throw new Error(`No program opened ${logPath()}: ${trouble}`)
}

function navigate(route: string): void {
  const window = BrowserWindow.getFocusedWindow() ?? BrowserWindow.getAllWindows().at(0)
  window?.webContents.send(IPC_EVENT, { type: 'navigate', route } satisfies AppEvent)
}
