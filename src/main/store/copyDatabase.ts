import type { Database } from 'better-sqlite3'
import { placeFiles } from '../formats/files/placeFiles'
import { checkNameIsClear } from './sideFiles'
import { explainingStorage } from './storageError'

/**
 * SQLite has closed the copy by the time that `placeFiles` syncs it, so no lock is lost.
 * @throws InputError if another workspace's log lies at that name.
 */
export function copyDatabase(database: Database, path: string): void {
  checkNameIsClear(path)
  const write = (draft: string): void => {
    explainingStorage(path, () => database.prepare('VACUUM INTO ?').run(draft))
  }
  placeFiles([{ path, write }])
}
