/** The kill test. Each of `KILLS` takes a folder, a number of kills and a seed, and gives a tally. */
import assert from 'node:assert/strict'
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { join, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import Sqlite from 'better-sqlite3'
import { inSlot, toCsv } from '../orbits'
import { killApp } from './killApp'
import { killCommand } from './killCommand'
import { CLI, NOW, run, trellisOn } from './processes'

/** A workspace of every format, the oldest first. */
const FIXTURES = readdirSync('test/fixtures')
  .filter((name) => /^format-\d+\.trellis$/.test(name))
  .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
  .map((name) => resolve('test/fixtures', name))

const workspaceIn = (folder) => join(folder, 'w.trellis')

export const KILLS = {
  'entries and replans': killApp,
  imports: async (folder, kills, seed) =>
    killCommand(folder, kills, seed, [await importing(folder)]),
  migrations: async (folder, kills, seed) =>
    killCommand(folder, kills, seed, await migrating(folder)),
  restores: async (folder, kills, seed) => {
    // Inside the checkout, where the program can find SQLite's binding.
    mkdirSync('.cache', { recursive: true })
    const built = mkdtempSync(resolve('.cache/restore-'))
    try {
      return await killCommand(folder, kills, seed, await restoring(built))
    } finally {
      rmSync(built, { recursive: true })
    }
  },
}

/** New orbits for a stored fleet: they and their fit are kept together, or neither is. */
async function importing(home) {
  const setsOf = (daysAgo) => {
    const [path, timeMs] = [join(home, `${daysAgo}.csv`), Date.parse(NOW) - daysAgo * 86_400_000]
    writeFileSync(path, toCsv([inSlot(0, 0, timeMs)]))
    return path
  }
  const [stored, imported, sets] = [join(home, 'before.trellis'), workspaceIn(home), setsOf(1)]
  const galileo = JSON.parse(readFileSync('resources/scenarios/galileo-24.json', 'utf8'))
  const scenario = join(home, 'scenario.json')
  writeFileSync(scenario, JSON.stringify({ ...galileo, horizonDays: 30, forces: 'j2' }))
  await trellisOn(stored, 'import', setsOf(2), '--scenario', scenario)
  copyFileSync(stored, imported)
  await trellisOn(imported, 'import', sets)
  const [before, after] = [stored, imported].map(contentsOf)
  assert.notDeepEqual(after, before)
  return {
    prepare: (folder) => {
      copyFileSync(stored, workspaceIn(folder))
      return [CLI, 'import', sets, '--workspace', workspaceIn(folder)]
    },
    // On a loaded machine the log may be gone before it is seen, and then the checkpoint shows.
    isWriting: (path) =>
      path.endsWith('.trellis') ||
      (path.endsWith('-wal') && statSync(path, { throwIfNoEntry: false })?.size > 0),
    verify: async (folder) => {
      const found = await checkedContentsOf(workspaceIn(folder))
      if (isDeepStrictEqual(found, after)) return true
      assert.deepEqual(found, before)
      return false
    },
  }
}

/** Each older format: the next start finishes the upgrade, and the backup is the old workspace whole. */
async function migrating(home) {
  const trials = []
  for (const fixture of FIXTURES) {
    copyFileSync(fixture, workspaceIn(home))
    const before = contentsOf(workspaceIn(home))
    const after = await checkedContentsOf(workspaceIn(home))
    if (after.format === before.format) continue
    trials.push({
      prepare: (folder) => {
        copyFileSync(fixture, workspaceIn(folder))
        return [CLI, 'check', '--workspace', workspaceIn(folder)]
      },
      isWriting: (path) => path.endsWith('.part'),
      verify: async (folder) => {
        // Looked at in a copy, so that it is Trellis that meets what the kill left.
        const wasKept = contentsOf(copyWithLogs(workspaceIn(folder))).format === after.format
        assert.deepEqual(await checkedContentsOf(workspaceIn(folder)), after)
        const backup = `${workspaceIn(folder)}.format-${before.format}.backup`
        assert.deepEqual(contentsOf(backup), before)
        return wasKept
      },
    })
  }
  return trials
}

/** Each format: the backup is untouched, and the new workspace is whole or can be restored again. */
async function restoring(outDir) {
  const { build } = await import('vite')
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['better-sqlite3'] },
    build: {
      ssr: 'test/support/killing/restore.ts',
      outDir,
      rolldownOptions: {
        external: [/^#wasm-/],
        output: { format: 'cjs', entryFileNames: 'restore.cjs' },
      },
    },
  })
  const backupIn = (folder) => join(folder, 'backup.trellis')
  const words = (folder) => [join(outDir, 'restore.cjs'), backupIn(folder), workspaceIn(folder)]
  return FIXTURES.map((fixture) => ({
    prepare: (folder) => {
      copyFileSync(fixture, backupIn(folder))
      return words(folder)
    },
    isWriting: (path) => path.endsWith('.part'),
    verify: async (folder) => {
      const wasKept = existsSync(workspaceIn(folder))
      if (!wasKept) await run(words(folder))
      assert.ok(readFileSync(backupIn(folder)).equals(readFileSync(fixture)))
      assert.deepEqual(contentsOf(workspaceIn(folder)), contentsOf(backupIn(folder)))
      return wasKept
    },
  }))
}

async function checkedContentsOf(workspace) {
  assert.ok((await trellisOn(workspace, 'check')).ok)
  return contentsOf(workspace)
}

/** The format, the log, and how many rows each table has. */
function contentsOf(path) {
  const database = new Sqlite(path, { fileMustExist: true })
  try {
    const column = (sql) => database.prepare(sql).pluck().all()
    assert.deepEqual(column('PRAGMA integrity_check'), ['ok'])
    const tables = column(`SELECT name FROM sqlite_schema WHERE type = 'table'`)
    return {
      format: column('PRAGMA user_version')[0],
      log: database.prepare('SELECT id, kind, satellite, epoch_tt_s FROM entries').all(),
      rows: Object.fromEntries(
        tables.map((table) => [table, column(`SELECT count(*) FROM "${table}"`)[0]]),
      ),
    }
  } finally {
    database.close()
  }
}

function copyWithLogs(path) {
  for (const suffix of ['', '-wal', '-journal'])
    if (existsSync(path + suffix)) copyFileSync(path + suffix, `${path}.copy${suffix}`)
  return `${path}.copy`
}
