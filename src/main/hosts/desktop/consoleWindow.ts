import { BrowserWindow, dialog, screen } from 'electron'
import { INSTALLATION } from '../../installation'
import { log, logPath } from '../../log'
import { remember, remembered } from '../../operations/session/preferences'
import { CONSOLE_URL } from './security'
import { knownPlacement, placementOn } from './windowPlacement'

const DEFAULT_SIZE = { width: 1500, height: 900 }
/** `--ground` of theme.css, shown until the page has painted. */
const BACKGROUNDS = { dark: '#0b1016', light: '#eef2f6' }
/** A page that crashes twice within this time is taken to be in a loop, and is not reloaded. */
const CRASH_LOOP_MS = 10_000

/** Opens a console window where the last one was closed. It reloads its page after a crash. */
export function openConsoleWindow(title: string): BrowserWindow {
  const { window: last, theme = 'dark' } = remembered()
  const workAreas = screen.getAllDisplays().map(({ workArea }) => workArea)
  const window = new BrowserWindow({
    title,
    icon: INSTALLATION.icon,
    ...((last && placementOn(workAreas, last)) ?? DEFAULT_SIZE),
    minWidth: 1200,
    minHeight: 640,
    backgroundColor: BACKGROUNDS[theme],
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
    const isCrashLoop = performance.now() - crashedMs < CRASH_LOOP_MS
    crashedMs = performance.now()
    if (!isCrashLoop) setImmediate(() => void window.loadURL(`${CONSOLE_URL}?recovered`))
    else
      dialog.showErrorBox(
        'The window keeps crashing',
        `Nothing stored was lost. Close it, and start Trellis again. The log is ${logPath()}`,
      )
  })
  void window.loadURL(CONSOLE_URL)
  return window
}
