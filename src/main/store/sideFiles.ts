/**
 * The files that SQLite keeps beside a database. They are paired with it by name alone, so one left
 * by a crash is applied to whatever file takes that name next, or else deleted.
 */
import { existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { InputError } from '../../shared/InputError'

const SUFFIXES = ['-wal', '-journal', '-shm'] as const

/** SQLite follows links, and keeps its files beside the one that they lead to. */
export function sideFile(path: string, suffix: (typeof SUFFIXES)[number]): string {
  if (existsSync(path)) return `${realpathSync(path)}${suffix}`
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
  return `${isLink ? resolve(dirname(path), readlinkSync(path)) : path}${suffix}`
}

export function sideFilesOf(path: string): string[] {
  return SUFFIXES.map((suffix) => sideFile(path, suffix)).filter((each) => existsSync(each))
}

/** @throws InputError if a file written at `path` would be paired with another's log, or replace one. */
export function checkNameIsClear(path: string): void {
  checkNotSideFile(path)
  const found = sideFilesOf(path)
  if (found.length === 0) return
  throw InputError.inFile(
    path,
    existsSync(path)
      ? `this workspace is in use, or was not closed, as it has ${namesOf(found)} beside it; choose another name`
      : describeLeftovers(found),
  )
}

export function describeLeftovers(found: readonly string[]): string {
  return (
    `an earlier workspace of this name left ${namesOf(found)}, which may hold its last entries. ` +
    'Nothing was changed. Put that workspace back and open it, or choose another name, or move what it left to another folder'
  )
}

export function namesOf(paths: readonly string[]): string {
  return paths.map((path) => basename(path)).join(' and ')
}

/** @throws InputError if SQLite would take a file at `path` for a part of some workspace. */
export function checkNotSideFile(path: string): void {
  const suffix = SUFFIXES.find((each) => path.toLowerCase().endsWith(each))
  if (!suffix) return
  const owner = path.slice(0, -suffix.length)
  // "burn-journal" is a fair name for an export, if there is no file named "burn".
  if (!existsSync(owner) && !/\.(trellis|backup)$/i.test(owner)) return
  throw InputError.inFile(
    path,
    `this name belongs to a file that the workspace ${basename(owner)} keeps beside it; choose another name`,
  )
}
