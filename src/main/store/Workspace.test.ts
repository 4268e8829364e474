import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import { beforeAll, expect, test } from 'vitest'
import { SMALL, planOf } from '../../../test/support/scenarios'
import { scratch } from '../../../test/support/scratch'
import { SERIES_NAMES } from '../../shared/box'
import { BUILT_IN_EARTH_DATA } from '../astro/environment/earthData'
import { MIGRATIONS, migrate, versionOf } from './migrate'
import { Workspace } from './Workspace'

let plan
beforeAll(async () => {
  plan = await planOf({
    ...SMALL,
    name: `'); DROP TABLE plans; --`,
    spacecraft: { propellantKg: 50 },
  })
})

function withWorkspace(path, work) {
  const workspace = Workspace.open(path)
  try {
    return work(workspace)
  } finally {
    workspace.close()
  }
}

function stored() {
  const { folder, path } = scratch()
  withWorkspace(path('w.trellis'), (workspace) => workspace.savePlan(plan))
  return { folder, path: path('w.trellis') }
}

function runSql(path, sql) {
  const database = new Sqlite(path)
  try {
    database.exec(sql)
  } finally {
    database.close()
  }
}

test('a plan reads back exactly after reopening', () => {
  withWorkspace(stored().path, (workspace) => {
    const [entry] = workspace.constellations()
    expect(entry).toMatchObject({ name: plan.scenario.name, revision: 1 })
    const read = workspace.plan(entry.planId)
    const { burns, flights, ...summary } = plan
    expect(read.summary).toEqual({ ...summary, earth: BUILT_IN_EARTH_DATA })
    expect(plan.campaigns.flatMap(({ number }) => read.burns({ campaign: number }))).toEqual(burns)
    expect(read.slots()).toEqual(flights.map(({ slot }) => slot))
    plan.satellites.forEach(({ id }, index) => {
      expect(read.anchors(id)).toEqual(flights[index].anchors)
      for (const name of SERIES_NAMES) {
        expect(read.series(name, id)).toEqual(flights[index][name])
      }
    })
  })
})

test('replanning adds a revision, a new name adds a constellation, and a rename does not', () => {
  const named = (name) => ({ ...plan, scenario: { ...plan.scenario, name } })
  withWorkspace(stored().path, (workspace) => {
    expect(workspace.savePlan(plan)).toMatchObject({ id: 1, revision: 2 })
    expect(workspace.savePlan(named('Other'))).toMatchObject({ id: 2, revision: 1 })
    expect(workspace.savePlan(named('Renamed'), 1)).toMatchObject({ id: 1, revision: 3 })
    expect(() => workspace.savePlan(named('Other'), 1)).toThrow('another constellation')
    expect(workspace.constellations().map(({ name }) => name)).toEqual(['Renamed', 'Other'])
  })
})

test('a plan that breaks a foreign key leaves nothing behind', () => {
  const broken = {
    ...plan,
    burns: [...plan.burns, { ...plan.burns[0], id: 'Z99-C01-raan', satellite: 'Z99' }],
  }
  withWorkspace(scratch().path('w.trellis'), (workspace) => {
    expect(() => workspace.savePlan(broken)).toThrow('FOREIGN KEY')
    expect(workspace.constellations()).toEqual([])
    expect(workspace.savePlan(plan)).toMatchObject({ id: 1, planId: 1, revision: 1 })
  })
})

test('the file is in WAL mode and will not let a plan change', () => {
  const { path } = stored()
  expect([...readFileSync(path).subarray(18, 20)]).toEqual([2, 2])
  expect(() => runSql(path, 'UPDATE burns SET funded = 1')).toThrow('immutable')
  expect(() => runSql(path, 'DELETE FROM warnings')).toThrow('immutable')
})

test('migrations run once each, in order, and all or nothing', () => {
  const database = new Sqlite(stored().path)
  const next = [...MIGRATIONS, 'CREATE TABLE added (a)']
  expect(() => migrate(database, [...next, 'NOT SQL'])).toThrow('syntax')
  expect(versionOf(database)).toBe(MIGRATIONS.length)
  migrate(database, next)
  migrate(database, next)
  expect(versionOf(database)).toBe(next.length)
  database.close()
})

test('a backup in the old format is taken before a migration', () => {
  const { path } = stored()
  Workspace.open(path, [...MIGRATIONS, 'CREATE TABLE added (a)']).close()
  expect(() => Workspace.open(path)).toThrow('newer')
  withWorkspace(`${path}.format-${MIGRATIONS.length}.backup`, (backup) => {
    expect(backup.plan(1).burns()).toEqual(plan.burns)
  })
})

test('restoring a backup of an old format leaves it as it was', () => {
  const { path } = stored()
  const [backup, restored] = [`${path}.backup`, `${path}.restored`]
  const bytes = readFileSync('test/fixtures/format-1.trellis')
  writeFileSync(backup, bytes)
  Workspace.copy(backup, restored)
  withWorkspace(restored, (workspace) => expect(workspace.lastEntryId()).toBeGreaterThan(0))
  expect(readFileSync(backup).equals(bytes)).toBe(true)
})

test('the database itself keeps the log append-only, and a check sees through tampering', () => {
  const { path } = stored()
  const entry = {
    kind: 'gauging',
    satellite: 'A01',
    epoch: 0.1 + 0.2,
    propellantKg: 1 / 3,
    operator: 'a',
    reason: '\0"',
  }
  withWorkspace(path, (workspace) => {
    workspace.append(1, [entry, entry])
    expect(workspace.logbook(1).entries).toMatchObject([entry, entry])
    expect(workspace.faults()).toEqual([])
  })
  for (const sql of [
    "UPDATE entries SET reason = ''",
    'DELETE FROM entries',
    'REPLACE INTO entries SELECT * FROM entries',
  ]) {
    expect(() => runSql(path, sql)).toThrow('append-only')
  }
  runSql(
    path,
    `DROP TRIGGER entries_no_delete; DELETE FROM entries WHERE id = 1;
    CREATE TRIGGER entries_no_delete BEFORE DELETE ON entries BEGIN SELECT 1; END`,
  )
  expect(withWorkspace(path, (workspace) => workspace.faults())).toEqual([
    'The log has 1 entries, but its last is number 2',
  ])
})

const rewrite = (change) => (path) => writeFileSync(path, change(readFileSync(path)))

test.each([
  ['text', rewrite(() => 'my notes'), 'not a Trellis workspace'],
  [
    "another program's",
    (path) => runSql(path, 'PRAGMA application_id = 7'),
    'not a Trellis workspace',
  ],
  ['newer', (path) => runSql(path, 'PRAGMA user_version = 99'), 'from a newer Trellis'],
  ['cut short', rewrite((bytes) => bytes.subarray(0, bytes.length / 2)), 'damaged'],
  ['overwritten in part', rewrite((bytes) => bytes.fill(0x5a, 8192, 24_576)), 'damaged'],
  ['missing a table', (path) => runSql(path, 'DROP TABLE warnings'), 'warnings is missing'],
])('a file that is %s is refused untouched', (_, spoil, message) => {
  const { folder, path } = stored()
  spoil(path)
  const before = readFileSync(path)
  expect(() => Workspace.open(path)).toThrow(message)
  expect(readFileSync(path).equals(before)).toBe(true)
  expect(readdirSync(folder)).toEqual(['w.trellis'])
})
