import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { dataFolder } from '../../installation'

const MOST_REMEMBERED = 10

const listPath = (): string => join(dataFolder(), 'recent.json')

/** Workspaces that still exist, the latest first. */
export function recentWorkspaces(): string[] {
  try {
    const paths = z.array(z.string()).parse(JSON.parse(readFileSync(listPath(), 'utf8')))
    return paths.filter((path) => existsSync(path))
  } catch {
    return []
  }
}

export function rememberWorkspace(path: string): void {
  const paths = [...new Set([path, ...recentWorkspaces()])].slice(0, MOST_REMEMBERED)
  try {
    mkdirSync(dataFolder(), { recursive: true })
    writeFileSync(listPath(), JSON.stringify(paths, null, 2))
  } catch {
    // The list is a convenience, and not worth refusing to open a workspace for.
  }
}
