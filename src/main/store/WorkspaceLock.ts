import { existsSync, realpathSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import Sqlite, { type Database } from 'better-sqlite3'
import { InputError } from '../../shared/InputError'
import { explainingStorage } from './storageError'

/**
 * Keeps a workspace to one console. It is SQLite's own lock on an empty file alongside, which the
 * system releases if the process dies, so it can never go stale.
 */
export class WorkspaceLock {
  private readonly lock: Database

  /** @throws InputError if another console holds it. */
  constructor(workspacePath: string) {
    const real = existsSync(workspacePath) ? realpathSync(workspacePath) : workspacePath
    const path = join(dirname(real), `.${basename(real)}.lock`)
    this.lock = explainingStorage(workspacePath, () => new Sqlite(path, { timeout: 0 }))
    try {
      this.lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
    } catch (error) {
      this.lock.close()
      if (!(error instanceof Sqlite.SqliteError) || error.code !== 'SQLITE_BUSY') throw error
      throw InputError.inFile(
        workspacePath,
        'this workspace is already open in Trellis; use that window, or close it first',
      )
    }
  }

  release(): void {
    this.lock.close()
    rmSync(this.lock.name, { force: true })
  }
}
