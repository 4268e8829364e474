import { existsSync } from 'node:fs'
import { extname } from 'node:path'
import { BrowserWindow, Menu, dialog, type MenuItemConstructorOptions } from 'electron'
import type { AppEvent } from '../../../shared/api'
import { IPC_EVENT } from '../../../shared/ipc'
import { recentWorkspaces } from './recent'

type OpenWorkspace = (path: string) => void

const FILTERS = [
  { name: 'Trellis workspace', extensions: ['trellis'] },
  { name: 'All files', extensions: ['*'] },
]
const VIEWS = ['Overview', 'Calendar', 'Budgets', 'Lattice', 'Scenario']

/** Call again whenever the recent workspaces change. */
export function installMenu(open: OpenWorkspace): void {
  const recent = recentWorkspaces()
  const file: MenuItemConstructorOptions[] = [
    {
      id: 'new',
      label: '&New Workspace…',
      accelerator: 'CmdOrCtrl+N',
      click: () => void create(open),
    },
    {
      id: 'open',
      label: '&Open Workspace…',
      accelerator: 'CmdOrCtrl+O',
      click: () => void choose(open),
    },
    {
      id: 'recent',
      label: 'Open &Recent',
      enabled: recent.length > 0,
      submenu: recent.map((path) => ({
        label: path.replaceAll('&', '&&'),
        click: () => open(path),
      })),
    },
    { type: 'separator' },
    { label: 'New &Constellation', click: () => navigate('/scenario/new') },
    { type: 'separator' },
    { role: 'close' },
    { role: 'quit' },
  ]
  const view: MenuItemConstructorOptions[] = [
    ...VIEWS.map((label, index) => ({
      label,
      accelerator: `CmdOrCtrl+${index + 1}`,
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

async function create(open: OpenWorkspace): Promise<void> {
  const { canceled, filePath } = await dialog.showSaveDialog({
    title: 'New workspace',
    defaultPath: 'fleet.trellis',
    filters: FILTERS,
  })
  if (canceled || !filePath) return
  const path = extname(filePath) ? filePath : `${filePath}.trellis`
  const advice = `Trellis never overwrites a file with a new workspace. Open ${path}, or choose another name.`
  if (existsSync(path)) dialog.showErrorBox('That file already exists', advice)
  else open(path)
}

async function choose(open: OpenWorkspace): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog({
    title: 'Open workspace',
    properties: ['openFile'],
    filters: FILTERS,
  })
  filePaths.forEach((path) => open(path))
}

function navigate(route: string): void {
  const window = BrowserWindow.getFocusedWindow() ?? BrowserWindow.getAllWindows().at(0)
  window?.webContents.send(IPC_EVENT, { type: 'navigate', route } satisfies AppEvent)
}
