/** Workspaces and exports as files on disk. */
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { InputError } from '../../../shared/InputError'
import type { ConstellationEntry } from '../../../shared/views'
import { isOpenHere } from '../../formats/files/isOpenHere'
import { explainingDisk, placeFiles, syncFolder } from '../../formats/files/placeFiles'
import { findOverdraft } from '../../planning/fuel/ledger'
import { checkNameIsClear } from '../../store/sideFiles'
import { isWorkspace } from '../../store/vetWorkspace'
import { Workspace } from '../../store/Workspace'
import type { ExportedFile } from '../exports/Selection'
import { Fleet } from '../plans/Fleet'

export interface Checkup {
  readonly ok: boolean
  readonly problems: readonly string[]
  readonly constellations: readonly {
    readonly name: string
    readonly revisions: number
    readonly entries: number
  }[]
}

/** @throws InputError if there is no workspace at `path`. */
export async function usingWorkspace<T>(
  path: string,
  work: (workspace: Workspace) => T | Promise<T>,
): Promise<T> {
  if (!existsSync(path)) {
    throw InputError.inFile(
      path,
      'there is no such workspace; plan a scenario with --workspace to start one',
    )
  }
  const workspace = Workspace.open(path)
  try {
    return await work(workspace)
  } finally {
    workspace.close()
  }
}

/** The name may be left out when only one is in use. */
export function chooseConstellation(
  workspace: Workspace,
  name: string | undefined,
  field = '--constellation',
): ConstellationEntry {
  const all = workspace.constellations()
  const matching = all.filter((entry) =>
    name === undefined ? !entry.isArchived : entry.name === name,
  )
  if (matching.length === 1) return matching[0]
  if (all.length === 0)
    throw InputError.inFile(workspace.path, 'this workspace is empty; give a scenario to plan')
  const names = all
    .map((entry) => JSON.stringify(entry.name) + (entry.isArchived ? ' (archived)' : ''))
    .join(', ')
  throw InputError.at(field, `must name one of ${names}`)
}

export function backUp(workspace: Workspace, path: string, { overwrite = false } = {}): void {
  checkFolder(path)
  checkNameIsClear(path)
  if (existsSync(path)) {
    if (isOpenHere(path))
      throw InputError.inFile(path, 'this workspace is in use; choose another name')
    if (!statSync(path).isFile())
      throw InputError.inFile(path, 'this is not a file; name one, such as backup.trellis')
    if (!overwrite)
      throw InputError.inFile(path, 'this file exists; choose another name, or add --overwrite')
  }
  workspace.copyTo(path)
}

/** To a new file, so that neither the backup nor the workspace that it came from is lost. */
export function restore(backup: string, path: string): void {
  checkFolder(path)
  if (existsSync(path)) throw InputError.inFile(path, 'this file exists; choose another name')
  if (!isWorkspace(backup)) throw InputError.inFile(backup, 'this is not a Trellis workspace')
  Workspace.copy(backup, path)
}

export function checkWorkspace(workspace: Workspace): Checkup {
  const problems = workspace.faults()
  const constellations = workspace.constellations().map(({ name, planId, revision }) => {
    const fleet = Fleet.of(workspace, planId)
    for (const { id } of fleet.plan.summary.satellites) {
      const overdrawn = findOverdraft(fleet.account(id).lines)
      if (overdrawn)
        problems.push(`${name}: ${id} uses more than it has, from entry ${overdrawn.entry.id}`)
    }
    return { name, revisions: revision, entries: fleet.logbook.entries.length }
  })
  return { ok: problems.length === 0, problems, constellations }
}

/** `out` is a folder if it already is one or there are several files. Returns the paths written. */
export function saveFiles(out: string, files: readonly ExportedFile[]): string[] {
  checkFolder(out)
  const existing = statSync(out, { throwIfNoEntry: false })
  const isFolder = files.length > 1 || existing?.isDirectory()
  if (isFolder && existing?.isDirectory() === false) {
    throw InputError.inFile(
      out,
      `this is a file, and there are ${files.length} to write; name a folder, or choose one satellite`,
    )
  }
  const paths = files.map(({ name }) => (isFolder ? join(out, name) : out))
  for (const path of paths) {
    if (existsSync(path) && (!statSync(path).isFile() || isWorkspace(path)))
      throw InputError.inFile(path, 'this is a workspace or no plain file; choose another name')
    checkNameIsClear(path)
  }
  if (isFolder && !existing) {
    explainingDisk(out, () => mkdirSync(out, { recursive: true }))
    syncFolder(dirname(out))
  }
  placeFiles(
    paths.map((path, index) => ({
      path,
      write: (draft) => writeFileSync(draft, files[index].text),
    })),
  )
  return paths
}

function checkFolder(path: string): void {
  if (statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()) return
  throw InputError.inFile(path, 'its folder does not exist; create it or choose another')
}
