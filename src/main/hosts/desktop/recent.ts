import { existsSync } from 'node:fs'
import { remember, remembered } from '../../operations/session/preferences'

const MAX_RECENT = 10

/** The recent workspaces that still exist, the latest first. */
export function recentWorkspaces(): string[] {
  return (remembered().recent ?? []).filter((path) => existsSync(path))
}

export function rememberWorkspace(path: string): void {
  remember({ recent: [...new Set([path, ...recentWorkspaces()])].slice(0, MAX_RECENT) })
}
