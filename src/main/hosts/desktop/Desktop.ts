import { basename } from 'node:path'
import { BrowserWindow, app, dialog, ipcMain, session, type IpcMainInvokeEvent } from 'electron'
import { messageOf } from '../../../shared/Failure'
import { IPC_CALL, IPC_EVENT } from '../../../shared/ipc'
import { log } from '../../log'
import { dispatch } from '../../operations/session/dispatch'
import { Workstation } from '../../operations/session/Workstation'
import type { Workspace } from '../../store/Workspace'
import { openConsoleWindow } from './consoleWindow'
import { offerDownload } from './defaultPaths'
import { installMenu } from './menu'
import { notifyOfDueBurns } from './notifyOfDueBurns'
import { printPdf } from './printPdf'
import { rememberWorkspace } from './recent'
import { CONSOLE_URL } from './security'

/** The desktop app: one window for each open workspace, with its API calls routed over IPC. */
export class Desktop {
  private readonly stations = new Map<BrowserWindow, Workstation>()
  private isQuitting = false

  constructor() {
    app.on('before-quit', () => (this.isQuitting = true))
    ipcMain.handle(IPC_CALL, (event, channel: unknown, request: unknown) =>
      dispatch(this.stationOf(event), channel, request),
    )
    session.defaultSession.on('will-download', (_, item) =>
      offerDownload(item, this.focusedWorkspace()),
    )
  }

  /** Shows the workspace, or says why it cannot and returns false. */
  open(path: string, options: { readonly sample: boolean }): boolean {
    const shown = [...this.stations].find(([, station]) => station.workspace.path === path)?.[0]
    if (shown) {
      if (shown.isMinimized()) shown.restore()
      shown.focus()
      return true
    }
    try {
      this.show(Workstation.open(path, { ...options, printPdf }))
    } catch (error) {
      console.error(messageOf(error))
      log.error(messageOf(error))
      dialog.showErrorBox('Trellis cannot open this workspace', messageOf(error))
      return false
    }
    rememberWorkspace(path)
    installMenu({
      open: (chosen) => this.open(chosen, { sample: false }),
      focusedWorkspace: () => this.focusedWorkspace(),
    })
    return true
  }

  private focusedWorkspace(): Workspace | undefined {
    const front = BrowserWindow.getFocusedWindow()
    return (front ? this.stations.get(front) : [...this.stations.values()].at(0))?.workspace
  }

  private show(station: Workstation): void {
    const window = openConsoleWindow(`${basename(station.workspace.path)} – Trellis`)
    this.stations.set(window, station)
    const stop = station.listen((event) => {
      if (!window.webContents.isCrashed()) window.webContents.send(IPC_EVENT, event)
    })
    const stopNotices = notifyOfDueBurns(station, window)
    window.webContents.on('destroyed', stop)
    // The next launch opens the workspace that had the focus last, not the one opened last.
    window.on('focus', () => rememberWorkspace(station.workspace.path))
    window.on('closed', () => {
      this.stations.delete(window)
      const remaining = this.focusedWorkspace()
      if (remaining && !this.isQuitting) rememberWorkspace(remaining.path)
      stopNotices()
      station.close()
    })
  }

  /** The workstation of an IPC call's window. Only the console's top frame may call. */
  private stationOf({ sender, senderFrame }: IpcMainInvokeEvent): Workstation {
    const window = BrowserWindow.fromWebContents(sender)
    const station = window && this.stations.get(window)
    if (station && senderFrame === sender.mainFrame && senderFrame.url.startsWith(CONSOLE_URL)) {
      return station
    }
    throw new Error('This page may not use Trellis')
  }
}
