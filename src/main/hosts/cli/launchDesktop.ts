import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { EXIT_BAD_INPUT } from '../../../shared/InputError'
import { INSTALLATION } from '../../installation'

/** An Electron that exits with an error this soon is taken never to have shown a window. */
const STARTUP_MS = 5000

/** Runs the desktop app until it closes. Returns its exit code, or why it could not be run. */
export async function launchDesktop(workspace: string | undefined): Promise<number | string> {
  const binary = findElectron()
  if (!binary) return "Electron's binary is not installed"
  if (!hasDisplay()) return 'There is no display'

  const startedMs = performance.now()
  const child = spawn(
    binary,
    [
      INSTALLATION.root,
      ...(workspace ? [`--workspace=${workspace}`] : []),
      // Chromium refuses to start its system sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
    { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } },
  )
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => child.kill(signal))
  const [code] = (await once(child, 'exit').catch(() => [null])) as [number | null]
  if (child.killed) return 0
  const failedAtOnce =
    code !== 0 && code !== EXIT_BAD_INPUT && performance.now() - startedMs < STARTUP_MS
  return failedAtOnce ? 'Electron could not start' : (code ?? 1)
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** The path of Electron's binary. Loading the `electron` package would try to download it. */
export function findElectron(): string | null {
  try {
    const folder = dirname(require.resolve('electron/package.json'))
    const pathFile = join(folder, 'path.txt')
    const binary = join(
      process.env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, 'dist'),
      existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron',
    )
    return existsSync(binary) ? binary : null
  } catch {
    return null
  }
}
