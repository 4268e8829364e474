/** Tells what a file is, without changing it or its log, and without dropping SQLite's locks on it. */
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs'
import Sqlite, { type Database } from 'better-sqlite3'
import { isOpenHere } from '../formats/files/isOpenHere'
import { APPLICATION_ID } from './migrate'
import { sideFile, sideFilesOf } from './sideFiles'
import { walFits } from './walFits'

/** A `mispaired` workspace has another file's write-ahead log beside it. */
export type FileKind = 'workspace' | 'mispaired' | 'foreign'

// From "Database File Format", section 1.3.
const SQLITE_MAGIC = 'SQLite format 3\0'
const HEADER_BYTES = 100
const READ_VERSION_OFFSET = 19
const WAL_VERSION = 2
const APPLICATION_ID_OFFSET = 68

export function fileKindOf(path: string): FileKind {
  const wouldApplyLog = sideFilesOf(path).length > 0 && !isOpenHere(path)
  return wouldApplyLog ? kindByHeader(path) : kindBySqlite(path)
}

/**
 * For reading, with nothing left changed. Closing a writable connection would fold a leftover log
 * into the file, while a read-only one would leave a new log behind.
 */
export function openUntouched(path: string): Database {
  return new Sqlite(path, { fileMustExist: true, readonly: existsSync(sideFile(path, '-wal')) })
}

export function walBytes(path: string): number {
  return statSync(sideFile(path, '-wal'), { throwIfNoEntry: false })?.size ?? 0
}

function kindBySqlite(path: string): FileKind {
  const database = openUntouched(path)
  try {
    const id = database.pragma('application_id', { simple: true })
    return id === APPLICATION_ID ? 'workspace' : 'foreign'
  } catch (error) {
    const code = error instanceof Sqlite.SqliteError ? error.code : ''
    if (code === 'SQLITE_NOTADB') return 'foreign'
    // Too damaged to say whose it is, so it is guarded like one of ours.
    if (code.startsWith('SQLITE_CORRUPT')) return 'workspace'
    throw error
  } finally {
    database.close()
  }
}

/**
 * SQLite cannot look at a file without applying the log beside it, whoever's that is. This is safe
 * only while the process has no connection to the file, and so no lock to lose.
 */
function kindByHeader(path: string): FileKind {
  // Measured first: a process that switches the file to WAL mode does so before it writes a log.
  const hasWal = walBytes(path) > 0
  const header = Buffer.alloc(HEADER_BYTES)
  const descriptor = openSync(path, 'r')
  try {
    readSync(descriptor, header, 0, HEADER_BYTES, 0)
  } finally {
    closeSync(descriptor)
  }
  const isOurs =
    header.toString('latin1').startsWith(SQLITE_MAGIC) &&
    header.readUInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID
  if (!isOurs) return 'foreign'
  // A backup is not in WAL mode until it is first opened, so it cannot have written such a log.
  const isWalMode = header[READ_VERSION_OFFSET] === WAL_VERSION
  return !hasWal || (isWalMode && walFits(path)) ? 'workspace' : 'mispaired'
}
