import { spawn } from 'node:child_process'
import { Command } from '@commander-js/extra-typings'
import { version } from '../../../../package.json'
import { defaultWorkspacePath } from '../../installation'
import { startLog } from '../../log'
import { Workstation } from '../../operations/session/Workstation'
import { vetWorkspace } from '../../store/vetWorkspace'
import { serveBrowser } from '../browser/serveBrowser'
import { launchDesktop } from './launchDesktop'
import { wholeNumber, workspaceOption } from './options'
import { print } from './terminal'

export const appCommand = new Command('app')
  .description('open the console (the default)')
  .addOption(workspaceOption())
  .option('--browser', 'serve the console to a browser instead of opening a window')
  .option('--port <n>', "the browser host's port (default: any free one)", wholeNumber(0, 65_535))
  .option('--no-open', "print the browser host's address without opening it")
  .action(async (options) => {
    if (!options.browser) {
      if (options.workspace) vetWorkspace(options.workspace)
      const result = await launchDesktop(options.workspace)
      if (typeof result === 'number') {
        process.exitCode = result
        return
      }
      console.error(`${result}, so Trellis is serving its console to your browser instead.`)
    }
    await hostInBrowser(
      options.workspace ?? defaultWorkspacePath(),
      options.port ?? 0,
      options.open,
    )
  })

async function hostInBrowser(workspace: string, port: number, open: boolean): Promise<void> {
  startLog(`Trellis ${version} is serving its console, on Node ${process.versions.node}`)
  const station = Workstation.open(workspace, { sample: true })
  try {
    const stopped = new Promise((resolve) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, resolve)
    })
    const host = await serveBrowser(station, port)
    await print(host.url)
    if (open) openInBrowser(host.url)
    await stopped
    host.close()
  } finally {
    station.close()
  }
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  }
  const [command, ...options] = openers[process.platform] ?? ['xdg-open']
  spawn(command, [...options, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started; open the address yourself.'))
    .unref()
}
