/** The layout is that of SQLite's "Database File Format", section 4.1. SQLite holds no lock on this file. */
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs'
import { sideFile } from './sideFiles'

const WAL_HEADER_BYTES = 32
const FRAME_HEADER_BYTES = 24
/** The page that holds this byte is kept for locking, and never written. */
const LOCK_BYTE = 2 ** 30

/**
 * Whether the write-ahead log beside `path` can be its own. Each commit records the database's
 * length, and the log has every page by which the file is shorter. Only a vacuum leaves the file
 * longer, and that logs every page. True if either changes meanwhile, since they are then in use.
 */
export function walFits(path: string): boolean {
  const stamp = (): string =>
    [path, sideFile(path, '-wal')]
      .map((each) => statSync(each, { throwIfNoEntry: false }))
      .map((stats) => [stats?.size, stats?.mtimeMs].join())
      .join()
  const before = stamp()
  const log = readFrames(sideFile(path, '-wal'))
  if (!log?.committedPages) return true

  const { pageBytes, pages, committedPages } = log
  const filePages = Math.floor(statSync(path).size / pageBytes)
  const keptPages = filePages > committedPages ? 0 : filePages
  pages.add(LOCK_BYTE / pageBytes + 1)
  const logged = [...pages].filter((page) => page > keptPages && page <= committedPages)
  return keptPages + logged.length === committedPages || stamp() !== before
}

function readFrames(
  walPath: string,
): { pageBytes: number; pages: Set<number>; committedPages: number } | null {
  let descriptor: number
  try {
    descriptor = openSync(walPath, 'r')
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null
    throw error
  }
  const read = (position: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length)
    readSync(descriptor, bytes, 0, length, position)
    return bytes
  }
  try {
    const header = read(0, WAL_HEADER_BYTES)
    const [pageBytes, salt] = [header.readUInt32BE(8), header.subarray(16, 24)]
    const [frameBytes, walBytes] = [FRAME_HEADER_BYTES + pageBytes, fstatSync(descriptor).size]
    const log = { pageBytes, pages: new Set<number>(), committedPages: 0 }
    for (let at = WAL_HEADER_BYTES; at + frameBytes <= walBytes; at += frameBytes) {
      const frame = read(at, FRAME_HEADER_BYTES)
      // Frames with another salt are left from before the log last restarted.
      if (!frame.subarray(8, 16).equals(salt)) break
      log.pages.add(frame.readUInt32BE(0))
      log.committedPages = frame.readUInt32BE(4) || log.committedPages
    }
    return log
  } finally {
    closeSync(descriptor)
  }
}
