import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite, { type Database } from 'better-sqlite3'
import { CancelledError } from '../../shared/Failure'

/** For the moments in which SQLite shuts out readers too, as when it recovers or upgrades a file. */
export const BUSY_TIMEOUT_MS = 5000
/** Long enough for another process to store the largest plan. */
const MAX_WAIT_MS = 30_000
const RETRY_MS = 15

/**
 * Runs `work` in a transaction with the write lock, once that is free. SQLite's own wait would block
 * the thread, and with it every window of the desktop app.
 */
export async function withWriteLock<T>(database: Database, work: () => T): Promise<T> {
  const deadlineMs = performance.now() + MAX_WAIT_MS
  while (!tryToBegin(database, performance.now() > deadlineMs)) {
    await sleep(RETRY_MS)
    if (!database.open) throw new CancelledError()
  }
  try {
    const result = work()
    database.exec('COMMIT')
    return result
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK')
  }
}

function tryToBegin(database: Database, isLastTry: boolean): boolean {
  database.pragma('busy_timeout = 0')
  try {
    database.exec('BEGIN IMMEDIATE')
    return true
  } catch (error) {
    const isBusy = error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY')
    if (isBusy && !isLastTry) return false
    throw error
  } finally {
    database.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`)
  }
}
