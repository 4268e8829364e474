import type { Database } from 'better-sqlite3'
import { placeFiles } from '../formats/placeFiles'
import { explainingStorage } from './storageError'

export function copyDatabase(database: Database, path: string): void {
  const write = (draft: string): void => {
    explainingStorage(path, () => database.prepare('VACUUM INTO ?').run(draft))
  }
  placeFiles([{ path, write }])
}
