/** What a crash leaves beside a workspace, and the locks of one that is open. */
import { spawnSync } from 'node:child_process'
import { copyFileSync, linkSync, readFileSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { SMALL, planOf } from '../../../test/support/scenarios'
import { scratch } from '../../../test/support/scratch'
import { readTextFile } from '../formats/text/TextFile'
import { backUp, restore, saveFiles } from '../operations/session/workspaceFiles'
import { isWorkspace, vetWorkspace } from './vetWorkspace'
import { Workspace } from './Workspace'

let plan
beforeAll(async () => void (plan = await planOf(SMALL)))

function open(path) {
  const workspace = Workspace.open(path)
  onTestFinished(() => workspace.close())
  return workspace
}

const inAnotherProcess = (path, script) =>
  spawnSync(
    process.execPath,
    [
      '-e',
      `const db = new (require('better-sqlite3'))(process.argv[1], { timeout: 0 }); ${script}`,
      path,
    ],
    { encoding: 'utf8' },
  )
const snapshot = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name)).toString('base64')])

/** A workspace whose last change is only in its write-ahead log, and a backup from before it grew. */
function crashed() {
  const { folder, path, write } = scratch()
  const workspace = Workspace.open(path('w.trellis'))
  workspace.copyTo(path('backup.trellis'))
  workspace.savePlan(plan)
  workspace.close()
  inAnotherProcess(
    path('w.trellis'),
    `db.exec("UPDATE constellations SET name = 'Last'"); process.kill(process.pid, 'SIGKILL')`,
  )
  return { folder, path, write }
}

test.each(['-wal', '-shm', '-journal'])('no new file takes a name that has a %s left', (suffix) => {
  const { folder, path, write } = crashed()
  write(`gone.trellis${suffix}`, readFileSync(path('w.trellis-wal')))
  const [other, name] = [open(scratch().path('other.trellis')), path('gone.trellis')]
  const before = snapshot(folder)
  for (const attempt of [
    () => restore(path('backup.trellis'), name),
    () => backUp(other, name, { overwrite: true }),
    () => Workspace.open(name),
    () => saveFiles(name, [{ name: 'a', text: 'a' }]),
  ])
    expect(attempt).toThrow(`left gone.trellis${suffix}, which may hold its last entries`)
  expect(snapshot(folder)).toEqual(before)
})

test('nothing is written over a log, or under the name of one', () => {
  const { folder, path } = crashed()
  const [other, before] = [open(scratch().path('other.trellis')), snapshot(folder)]
  for (const name of ['w.trellis-wal', 'w.trellis-journal'].map(path)) {
    expect(() => backUp(other, name, { overwrite: true })).toThrow('keeps beside it')
    expect(() => saveFiles(name, [{ name: 'a', text: 'a' }])).toThrow('keeps beside it')
  }
  expect(snapshot(folder)).toEqual(before)
})

test.each([
  [
    'a backup',
    ({ path }) => copyFileSync(path('backup.trellis'), path('w.trellis')),
    'was copied over',
  ],
  ['an empty file', ({ write }) => write('w.trellis', ''), 'may hold its last entries'],
])(
  '%s put over a crashed workspace is refused, and the log still recovers it',
  (_, replace, message) => {
    const { folder, path, write } = crashed()
    const original = readFileSync(path('w.trellis'))
    replace({ path, write })
    const before = snapshot(folder)
    expect(() => Workspace.open(path('w.trellis'))).toThrow(message)
    expect(snapshot(folder)).toEqual(before)

    write('w.trellis', original)
    expect(open(path('w.trellis')).constellations()).toMatchObject([{ name: 'Last' }])
  },
)

test('a backup that has been opened, copied over a crashed workspace, is refused too', () => {
  const { path } = crashed()
  Workspace.open(path('backup.trellis')).close()
  copyFileSync(path('backup.trellis'), path('w.trellis'))
  const log = readFileSync(path('w.trellis-wal'))
  expect(() => Workspace.open(path('w.trellis'))).toThrow(/copied over another.*w\.trellis-wal/)
  expect(readFileSync(path('w.trellis-wal')).equals(log)).toBe(true)
})

test('a longer workspace copied over a crashed one is refused, but a crash after a vacuum is not', () => {
  const { path } = crashed()
  const longer = scratch().path('longer.trellis')
  const workspace = Workspace.open(longer)
  for (let count = 0; count < 3; count++) workspace.savePlan(plan)
  workspace.close()
  copyFileSync(longer, path('w.trellis'))
  expect(() => vetWorkspace(path('w.trellis'))).toThrow('was copied over')

  inAnotherProcess(longer, `db.exec('CREATE TABLE a AS SELECT zeroblob(1e6); DROP TABLE a')`)
  inAnotherProcess(longer, `db.exec('VACUUM'); process.kill(process.pid, 'SIGKILL')`)
  expect(open(longer).constellations()).toMatchObject([{ revision: 3 }])
})

test('a crashed workspace that is copied with its log opens whole', () => {
  const [from, to] = [crashed(), scratch()]
  for (const name of ['w.trellis-wal', 'w.trellis']) copyFileSync(from.path(name), to.path(name))
  expect(open(to.path('w.trellis')).constellations()).toMatchObject([{ name: 'Last' }])
})

describe.skipIf(process.platform === 'win32')('with POSIX links and locks', () => {
  test('a log is found beside the file that a link leads to', () => {
    const { path } = crashed()
    symlinkSync(path('w.trellis'), path('link.trellis'))
    rmSync(path('w.trellis'))
    expect(() => Workspace.open(path('link.trellis'))).toThrow('left w.trellis-wal')
  })

  /** Any open connection should keep another process from taking the exclusive lock. */
  const isLocked = (path) =>
    inAnotherProcess(
      path,
      `db.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE')`,
    ).stderr.includes('SQLITE_BUSY')

  function held() {
    const { path } = scratch()
    const workspace = open(path('w.trellis'))
    workspace.savePlan(plan)
    return { workspace, path }
  }

  test('reading an open workspace outside SQLite does drop its lock', () => {
    const { path } = scratch()
    const database = new Sqlite(path('a.db'))
    onTestFinished(() => void database.close())
    database.exec('PRAGMA journal_mode = WAL; CREATE TABLE a (b)')
    expect(isLocked(path('a.db'))).toBe(true)
    readFileSync(path('a.db'))
    expect(isLocked(path('a.db'))).toBe(false)
  })

  test.each(
    Object.entries({
      vetting: ({ workspace }) => vetWorkspace(workspace.path),
      recognising: ({ workspace }) => expect(isWorkspace(workspace.path)).toBe(true),
      'opening again': ({ workspace }) => Workspace.open(workspace.path).close(),
      'backing up': ({ workspace, path }) => backUp(workspace, path('copy')),
      'restoring from': ({ workspace, path }) => restore(workspace.path, path('copy')),
      'exporting over': ({ workspace }) =>
        expect(() => saveFiles(workspace.path, [{ name: 'a', text: '' }])).toThrow('a workspace'),
      'reading as input': ({ workspace, path }) => {
        linkSync(workspace.path, path('log.csv'))
        for (const name of ['w.trellis', 'w.trellis-shm', 'log.csv'])
          expect(() => readTextFile(path(name))).toThrow('the workspace in use')
      },
    }),
  )('%s an open workspace keeps its lock', (_, act) => {
    const station = held()
    act(station)
    expect(isLocked(station.workspace.path)).toBe(true)
  })
})
