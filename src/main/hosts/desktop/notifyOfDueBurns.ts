import type { BrowserWindow } from 'electron'
import { dueBurns } from '../../operations/burns/dueBurns'
import type { Workstation } from '../../operations/session/Workstation'
import { notify } from './notify'

/** A notification comes a day ahead, so a minute late does not matter. */
const CHECK_INTERVAL_MS = 60_000

/** Sends one notification for each correction that is near. Returns a function that stops it. */
export function notifyOfDueBurns({ workspace }: Workstation, window: BrowserWindow): () => void {
  const notified = new Set<string>()
  const timer = setInterval(() => {
    for (const { key, title, body } of dueBurns(workspace)) {
      if (notified.has(key)) continue
      notified.add(key)
      notify(window, title, body)
    }
  }, CHECK_INTERVAL_MS)
  return () => clearInterval(timer)
}
