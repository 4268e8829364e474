import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import Sqlite, { type Database } from 'better-sqlite3'
import { messageOf } from '../../shared/Failure'
import { InputError } from '../../shared/InputError'
import { APPLICATION_ID, MIGRATIONS, migrate, versionOf } from './migrate'

const SQLITE_MAGIC = 'SQLite format 3\0'
const HEADER_BYTES = 100
const APPLICATION_ID_OFFSET = 68

/**
 * Makes sure that `path` is a sound workspace, or a place for a new one, without changing it.
 * @throws InputError if it is not.
 */
export function vetWorkspace(path: string, migrations = MIGRATIONS): void {
  const fault = faultOf(path, migrations)
  if (fault) throw InputError.inFile(path, fault)
}

/**
 * For reading, with nothing left changed. Closing a writable connection would fold a leftover log
 * into the file, while a read-only one would leave a new log behind.
 */
export function openUntouched(path: string): Database {
  return new Sqlite(path, { readonly: existsSync(`${path}-wal`) })
}

export function isWorkspace(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false
  const header = readHeader(path)
  return (
    header.toString('latin1').startsWith(SQLITE_MAGIC) &&
    header.readUInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID
  )
}

function faultOf(path: string, migrations: readonly string[]): string | null {
  if (!existsSync(path)) {
    const hasFolder = statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()
    return hasFolder ? null : 'its folder does not exist; create it or choose another'
  }
  const stats = statSync(path)
  if (!stats.isFile()) return 'this is not a file; name one, such as fleet.trellis'
  if (stats.size === 0) return null

  if (!isWorkspace(path)) return 'this is not a Trellis workspace; it was left untouched'

  const database = openUntouched(path)
  try {
    return contentFault(database, migrations)
  } catch (error) {
    const isCorrupt = error instanceof Sqlite.SqliteError && /CORRUPT|NOTADB/.test(error.code)
    if (isCorrupt) return damaged(messageOf(error))
    throw error
  } finally {
    database.close()
  }
}

function contentFault(database: Database, migrations: readonly string[]): string | null {
  const version = versionOf(database)
  if (version > migrations.length) {
    return (
      `this workspace has format ${version}, from a newer Trellis, and this one reads up to ` +
      `${migrations.length}; it was left untouched, so upgrade to open it`
    )
  }
  const verdict = database.pragma('quick_check(1)', { simple: true }) as string
  if (verdict !== 'ok') return damaged(verdict.split('\n').at(-1) ?? verdict)

  const model = new Sqlite(':memory:')
  migrate(model, migrations.slice(0, version))
  const [expected, present] = [model, database].map(objectNames)
  model.close()
  const missing = expected.find((name) => !present.includes(name))
  if (missing) return damaged(`${missing} is missing`)
  return version < 1 && present.length > 0 ? damaged('its format number is lost') : null
}

function damaged(detail: string): string {
  return `this workspace is damaged (${detail}); it was left untouched, so restore a copy`
}

function objectNames(database: Database): string[] {
  return database.prepare<[], string>('SELECT name FROM sqlite_schema').pluck().all()
}

function readHeader(path: string): Buffer {
  const header = Buffer.alloc(HEADER_BYTES)
  const descriptor = openSync(path, 'r')
  try {
    readSync(descriptor, header, 0, HEADER_BYTES, 0)
    return header
  } finally {
    closeSync(descriptor)
  }
}
