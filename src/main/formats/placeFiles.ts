import { randomBytes } from 'node:crypto'
import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

export interface PendingFile {
  readonly path: string
  /** Writes the content to a path that is not the final one. */
  readonly write: (draftPath: string) => void
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full; free some space and try again',
  EDQUOT: 'the disk quota is used up; free some space and try again',
  EFBIG: 'the file would be larger than this disk allows',
  EROFS: 'the folder is read-only; choose another',
  EACCES: 'you do not have permission to write there; choose another folder',
  EPERM: 'you do not have permission to write there; choose another folder',
}

/** Writes every file under another name before moving any into place, so none is left half done. */
export function placeFiles(files: readonly PendingFile[]): void {
  const mark = randomBytes(4).toString('hex')
  const drafts = files.map(({ path }) => join(dirname(path), `.${basename(path)}.${mark}.part`))
  try {
    files.forEach(({ path, write }, index) => {
      explainingDisk(path, () => {
        write(drafts[index])
        flush(drafts[index])
      })
    })
    files.forEach(({ path }, index) => explainingDisk(path, () => renameSync(drafts[index], path)))
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true })
  }
}

export function explainingDisk(path: string, work: () => void): void {
  try {
    work()
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? '']
    throw cause ? new Error(`${path}: ${cause}. Nothing was written.`, { cause: error }) : error
  }
}

function flush(path: string): void {
  const descriptor = openSync(path, 'r+')
  try {
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}
