/** Electron's entry. */
import { join, resolve } from 'node:path'
import { app } from 'electron'
import { EXIT_BAD_INPUT } from '../shared/InputError'
import { replayTimeMs } from './clock'
import { Desktop } from './hosts/desktop/Desktop'
import { appId } from './hosts/desktop/identity.json'
import { recentWorkspaces } from './hosts/desktop/recent'
import { confineConsole } from './hosts/desktop/security'
import { showFailure } from './hosts/desktop/workspaceDialogs'
import { dataFolder, defaultWorkspacePath } from './installation'
import { log, startLog } from './log'
import { useInstalledEarthData } from './operations/session/earthSetup'

async function start(given: string | null): Promise<void> {
  startLog(`Trellis ${app.getVersion()} has started, on Electron ${process.versions.electron}`)
  process.on('uncaughtException', (error) => {
    log.error(error)
    showFailure(error)
  })
  process.on('unhandledRejection', (reason) => log.error(reason))
  app.on('child-process-gone', (_, { type, reason }) =>
    log.error(`The ${type} process is gone: ${reason}`),
  )

  // macOS names a file by an event, which may come before the app is ready.
  let asked = given
  let openFile = (path: string): unknown => (asked = path)
  app.on('open-file', (event, path) => {
    event.preventDefault()
    openFile(path)
  })
  // Windows shows a notification only under the id that the installer gave the app's shortcut.
  if (process.platform === 'win32') app.setAppUserModelId(appId)
  confineConsole()
  // Lets the globe draw in software where there is no GPU. The only content is our own.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader')
  app.on('window-all-closed', () => app.quit())
  await app.whenReady()

  try {
    useInstalledEarthData()
  } catch (error) {
    showFailure(error)
  }
  try {
    replayTimeMs()
  } catch (error) {
    showFailure(error)
    app.exit(EXIT_BAD_INPUT)
    return
  }
  const desktop = new Desktop()
  const open = (path: string | null): boolean => {
    // With nothing asked for, a last workspace that is refused must not lock the operator out.
    const candidates = path ? [path] : [...recentWorkspaces().slice(0, 1), defaultWorkspacePath()]
    return [...new Set(candidates)].some((each) => desktop.open(each, { sample: true }))
  }
  openFile = open
  app.on('second-instance', (_event, _words, _folder, data) => {
    open((data as { workspace: string | null }).workspace)
  })
  if (!open(asked)) app.exit(EXIT_BAD_INPUT)
}

const option =
  app.commandLine.getSwitchValue('workspace') ||
  process.argv.slice(1).find((word) => /^[^-].*\.trellis$/i.test(word))
const workspace = option ? resolve(option) : null
app.setPath('userData', join(dataFolder(), 'desktop'))
if (app.requestSingleInstanceLock({ workspace })) void start(workspace)
else app.quit()
