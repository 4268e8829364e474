import { Notification } from 'electron'
import { dueBurns } from '../../operations/dueBurns'
import type { Workstation } from '../../operations/Workstation'

const CHECK_INTERVAL_MS = 60_000

/** Tells the operator once of each correction that is near, even behind other windows. Returns the way to stop. */
export function noticeDueBurns({ workspace }: Workstation, onClick: () => void): () => void {
  const told = new Set<string>()
  const timer = setInterval(() => {
    for (const { key, title, body } of dueBurns(workspace)) {
      if (told.has(key) || !Notification.isSupported()) continue
      told.add(key)
      new Notification({ title, body }).on('click', onClick).show()
    }
  }, CHECK_INTERVAL_MS)
  return () => clearInterval(timer)
}
