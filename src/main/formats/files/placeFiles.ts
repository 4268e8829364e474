import { randomBytes } from 'node:crypto'
import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { messageOf } from '../../../shared/Failure'

export interface PendingFile {
  readonly path: string
  /** Writes the content to a path that is not the final one, and closes it. */
  readonly write: (draftPath: string) => void
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full; free some space and try again',
  EDQUOT: 'the disk quota is used up; free some space and try again',
  EFBIG: 'the file would be larger than this disk allows',
  EROFS: 'the folder is read-only; choose another',
  EACCES: 'you do not have permission to write there; choose another folder',
  EPERM: 'you do not have permission to write there; choose another folder',
  EISDIR: 'a folder has this name; choose another',
}
/** How Windows refuses to rename a file that a virus scanner, an indexer or a viewer has open. */
const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY']
/** About a second in all: longer than a scanner holds a file, and short enough to block on. */
const RENAME_PAUSES_MS = [10, 20, 40, 80, 160, 320, 640]
/** Network and removable file systems may have no way to sync a folder. */
const UNSYNCABLE_CODES = ['EINVAL', 'ENOTSUP', 'EBADF', 'EACCES', 'EPERM']

/**
 * Writes every file under another name before moving any into place, so none is left half done.
 * They are on the disk when it returns.
 * @throws Error saying which files were written, if only some were.
 */
export function placeFiles(files: readonly PendingFile[]): void {
  const mark = randomBytes(4).toString('hex')
  const paths = files.map(({ path }) => path)
  const drafts = paths.map((path) => join(dirname(path), `.${basename(path)}.${mark}.part`))
  try {
    files.forEach(({ path, write }, index) => {
      explainingDisk(path, () => {
        write(drafts[index])
        flush(drafts[index], 'r+')
      })
    })
    paths.forEach((path, index) => {
      try {
        rename(drafts[index], path)
      } catch (error) {
        const cause = isHeld(error)
          ? 'another program has this file open, or it is read-only; close it and try again'
          : (CAUSES[codeOf(error)] ?? messageOf(error))
        throw new Error(`${path}: ${cause}. ${describeWritten(paths, index)}`, { cause: error })
      }
    })
  } finally {
    drafts.forEach(discard)
  }
  new Set(paths.map((path) => dirname(path))).forEach(syncFolder)
}

export function explainingDisk(path: string, work: () => void): void {
  try {
    work()
  } catch (error) {
    const cause = CAUSES[codeOf(error)]
    throw cause ? new Error(`${path}: ${cause}. Nothing was written.`, { cause: error }) : error
  }
}

/** A new name survives a power cut only once its folder is synced. Windows cannot sync a folder. */
export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return
  try {
    flush(folder, 'r')
  } catch (error) {
    if (UNSYNCABLE_CODES.includes(codeOf(error))) return
    throw new Error(
      `${folder}: everything was written, but the disk did not confirm it (${messageOf(error)}); check the disk, and write it again`,
      { cause: error },
    )
  }
}

function describeWritten(paths: readonly string[], count: number): string {
  if (count === 0) return 'Nothing was written.'
  const names = paths.slice(0, count).map((path) => basename(path))
  return `Only ${count} of the ${paths.length} files ${count === 1 ? 'was' : 'were'} written, and the rest are as they were. Written: ${names.join(', ')}.`
}

function rename(from: string, to: string): void {
  for (const pauseMs of RENAME_PAUSES_MS) {
    try {
      return renameSync(from, to)
    } catch (error) {
      if (!isHeld(error)) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs)
    }
  }
  renameSync(from, to)
}

/** On macOS Node's fsync is F_FULLFSYNC, which empties the drive's own cache too. */
function flush(path: string, flags: 'r' | 'r+'): void {
  const descriptor = openSync(path, flags)
  try {
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

function discard(draft: string): void {
  try {
    rmSync(draft, { force: true })
  } catch {
    // A stray draft matters less than the error that left it, which this must not hide.
  }
}

function isHeld(error: unknown): boolean {
  return process.platform === 'win32' && HELD_CODES.includes(codeOf(error))
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? ''
}
