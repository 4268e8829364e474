import type { BrowserWindow } from 'electron'
import { dueBurns } from '../../operations/burns/dueBurns'
import type { Workstation } from '../../operations/session/Workstation'
import { notify } from './notify'

const CHECK_INTERVAL_MS = 60_000

/** Tells the operator once of each correction that is near, even behind other windows. Returns the way to stop. */
export function noticeDueBurns({ workspace }: Workstation, window: BrowserWindow): () => void {
  const told = new Set<string>()
  const timer = setInterval(() => {
    for (const { key, title, body } of dueBurns(workspace)) {
      if (told.has(key)) continue
      told.add(key)
      notify(window, title, body)
    }
  }, CHECK_INTERVAL_MS)
  return () => clearInterval(timer)
}
