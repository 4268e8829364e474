/** Electron's entry. */
import { join, resolve } from 'node:path'
import { app } from 'electron'
import { Desktop } from './hosts/desktop/Desktop'
import { recentWorkspaces } from './hosts/desktop/recent'
import { confineConsole } from './hosts/desktop/security'
import { showFailure } from './hosts/desktop/workspaceDialogs'
import { dataFolder, defaultWorkspacePath } from './installation'
import { useInstalledEarthData } from './operations/earthSetup'

const EXIT_BAD_INPUT = 2

async function start(asked: string | null): Promise<void> {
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
  const desktop = new Desktop()
  const open = (path: string | null): boolean => {
    // With nothing asked for, a last workspace that is refused must not lock the operator out.
    const candidates = path ? [path] : [...recentWorkspaces().slice(0, 1), defaultWorkspacePath()]
    return [...new Set(candidates)].some((each) => desktop.open(each, { sample: true }))
  }
  app.on('second-instance', (_event, _words, _folder, data) => {
    open((data as { workspace: string | null }).workspace)
  })
  if (!open(asked)) app.exit(EXIT_BAD_INPUT)
}

const option = app.commandLine.getSwitchValue('workspace')
const workspace = option ? resolve(option) : null
app.setPath('userData', join(dataFolder(), 'desktop'))
if (app.requestSingleInstanceLock({ workspace })) void start(workspace)
else app.quit()
