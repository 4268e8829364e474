import { existsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import Sqlite, { type Database } from 'better-sqlite3'
import { messageOf } from '../../shared/Failure'
import { InputError } from '../../shared/InputError'
import { fileKindOf, openUntouched, walBytes } from './fileKind'
import { migrate, MIGRATIONS, versionOf } from './migrate'
import { checkNotSideFile, describeLeftovers, namesOf, sideFile, sideFilesOf } from './sideFiles'
import { explainingStorage } from './storageError'

/**
 * Makes sure that `path` is a sound workspace, or a place for a new one, without changing it.
 * @throws InputError if it is not.
 */
export function vetWorkspace(path: string, migrations = MIGRATIONS): void {
  const fault = faultOf(path, migrations)
  if (fault) throw InputError.inFile(path, fault)
}

export function isWorkspace(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false })
  // SQLite deletes the log of an empty file as it opens it.
  if (!stats?.isFile() || stats.size === 0) return false
  return explainingStorage(path, () => fileKindOf(path)) !== 'foreign'
}

function faultOf(path: string, migrations: readonly string[]): string | null {
  if (!existsSync(path) && !statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory())
    return 'its folder does not exist; create it or choose another'
  // Looked for before the file itself, which another process may be creating.
  const [sideFiles, hasWal] = [sideFilesOf(path), walBytes(path) > 0]
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) {
    checkNotSideFile(path)
    return sideFiles.length > 0 ? describeLeftovers(sideFiles) : null
  }
  if (!stats.isFile()) return 'this is not a file; name one, such as fleet.trellis'
  // An empty file with only a rollback journal is a creation that was cut short.
  if (stats.size === 0) return hasWal ? describeLeftovers(sideFiles) : null

  const kind = fileKindOf(path)
  if (kind === 'foreign') return 'this is not a Trellis workspace; it was left untouched'
  if (kind === 'mispaired') return `this file was copied over another, ${mispaired(sideFiles)}`

  // A checkpoint leaves the file newer than its log, but so does a copy made over it.
  const wal = statSync(sideFile(path, '-wal'), { throwIfNoEntry: false })
  const isSuspect = hasWal && wal !== undefined && stats.ctimeMs > wal.mtimeMs
  const damaged = (detail: string): string =>
    isSuspect
      ? `this workspace is damaged (${detail}). It may have been copied over another, ${mispaired(sideFiles)}`
      : `this workspace is damaged (${detail}); it was left untouched, so restore a copy`
  const database = openUntouched(path)
  try {
    const version = versionOf(database)
    if (version > migrations.length)
      return `this workspace has format ${version}, from a newer Trellis, and this one reads up to ${migrations.length}; it was left untouched, so upgrade to open it`
    const detail = damageIn(database, migrations.slice(0, version), isSuspect)
    return detail && damaged(detail)
  } catch (error) {
    const isCorrupt = error instanceof Sqlite.SqliteError && /CORRUPT|NOTADB/.test(error.code)
    if (isCorrupt) return damaged(messageOf(error))
    throw error
  } finally {
    database.close()
  }
}

/** Only the thorough check compares indexes with their tables, which pages of two files would part. */
function damageIn(
  database: Database,
  applied: readonly string[],
  isThorough: boolean,
): string | null {
  const check = isThorough ? 'integrity_check(1)' : 'quick_check(1)'
  const verdict = database.pragma(check, { simple: true }) as string
  if (verdict !== 'ok') return verdict.split('\n').at(-1) ?? verdict

  const model = new Sqlite(':memory:')
  migrate(model, applied)
  const [expected, present] = [model, database].map(objectNames)
  model.close()
  const missing = expected.find((name) => !present.includes(name))
  if (missing) return `${missing} is missing`
  return versionOf(database) < 1 && present.length > 0 ? 'its format number is lost' : null
}

function mispaired(sideFiles: readonly string[]): string {
  return (
    `which left ${namesOf(sideFiles)} with its last entries. Nothing was changed. ` +
    'Give this file another name, or move what was left to another folder'
  )
}

function objectNames(database: Database): string[] {
  return database.prepare<[], string>('SELECT name FROM sqlite_schema').pluck().all()
}
