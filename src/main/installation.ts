import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

/** This file lies two folders down both as source and once built. */
const root = resolve(__dirname, '../..')

export const INSTALLATION = {
  root,
  worker: join(root, 'out/main/worker.js'),
  preload: join(root, 'out/preload/index.js'),
  console: join(root, 'out/renderer'),
  icon: join(root, 'resources/icon.png'),
} as const

/** Where the default workspace, the preferences, Earth data and the log are kept. */
export function dataFolder(): string {
  const { TRELLIS_HOME, APPDATA, XDG_DATA_HOME } = process.env
  if (TRELLIS_HOME) return resolve(TRELLIS_HOME)
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Trellis')
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Trellis')
  return join(XDG_DATA_HOME || join(homedir(), '.local/share'), 'trellis')
}

export function defaultWorkspacePath(): string {
  return join(dataFolder(), 'default.trellis')
}
