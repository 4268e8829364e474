import type { Database } from 'better-sqlite3'
import workspace from './migrations/001-workspace.sql?raw'
import tracking from './migrations/002-tracking.sql?raw'
import revisions from './migrations/003-revisions.sql?raw'
import boxes from './migrations/004-boxes.sql?raw'
import warnings from './migrations/005-warnings.sql?raw'
import { recoverEarthData } from './recoverEarthData'

/** "TRLS", in the place SQLite keeps for saying whose file this is. */
export const APPLICATION_ID = 0x54524c53

/** A workspace's version is how many of these it has had. A released one is never edited. */
export const MIGRATIONS: readonly string[] = [workspace, tracking, revisions, boxes, warnings]

const FIRST_FORMAT_WITH_EARTH_DATA = 3

export function versionOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number
}

/** Brings a database up to date in one transaction. */
export function migrate(database: Database, migrations = MIGRATIONS): void {
  if (versionOf(database) === migrations.length) return
  database
    .transaction(() => {
      // Read again under the lock: another process may have got here first.
      const version = versionOf(database)
      for (const sql of migrations.slice(version)) database.exec(sql)
      const gainsEarthData =
        version < FIRST_FORMAT_WITH_EARTH_DATA && migrations.length >= FIRST_FORMAT_WITH_EARTH_DATA
      if (gainsEarthData) recoverEarthData(database)
      database.pragma(`application_id = ${APPLICATION_ID}`)
      database.pragma(`user_version = ${migrations.length}`)
    })
    .immediate()
}
