import { BrowserWindow, dialog, screen } from 'electron'
import { INSTALLATION } from '../../installation'
import { log, logPath } from '../../log'
import { remember, remembered } from '../../operations/session/preferences'
import { CONSOLE_URL } from './security'
import { knownPlacement, placementOn } from './windowPlacement'

const USUAL_SIZE = { width: 1500, height: 900 }
const GROUNDS = { dark: '#0b1016', light: '#eef2f6' }
/** A page that crashes again this soon would only go on doing so. */
const RELAPSE_MS = 10_000

/** A window on the console, where the last one was left, that reloads itself after a crash. */
export function openConsoleWindow(title: string): BrowserWindow {
  const { window: last, theme = 'dark' } = remembered()
  const workAreas = screen.getAllDisplays().map(({ workArea }) => workArea)
  const window = new BrowserWindow({
    title,
    icon: INSTALLATION.icon,
    ...((last && placementOn(workAreas, last)) ?? USUAL_SIZE),
    minWidth: 1200,
    minHeight: 640,
    backgroundColor: GROUNDS[theme],
    webPreferences: {
      preload: INSTALLATION.preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  if (last?.isMaximized) window.maximize()
  window.on('close', () =>
    remember({
      window: { ...knownPlacement(window.getNormalBounds()), isMaximized: window.isMaximized() },
    }),
  )
  window.on('page-title-updated', (event) => event.preventDefault())

  let crashedMs = -Infinity
  window.webContents.on('render-process-gone', (_, { reason, exitCode }) => {
    if (reason === 'clean-exit') return
    log.error(`The page of ${title} is gone: ${reason}, exit code ${exitCode}`)
    const isRelapse = performance.now() - crashedMs < RELAPSE_MS
    crashedMs = performance.now()
    if (!isRelapse) setImmediate(() => void window.loadURL(`${CONSOLE_URL}?recovered`))
    else
      dialog.showErrorBox(
        'The window keeps crashing',
        `Nothing stored was lost. Close it, and start Trellis again. The log is ${logPath()}`,
      )
  })
  void window.loadURL(CONSOLE_URL)
  return window
}
