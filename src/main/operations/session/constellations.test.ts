import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { toCsv } from '../../../../test/support/orbits'
import { SMALL, draft } from '../../../../test/support/scenarios'
import { operate, openStation, setDay } from '../../../../test/support/station'
import { SMALL_FLEET, tracking } from '../../../../test/support/tracking'
import { nowMs } from '../../clock'
import { dueBurns } from '../burns/dueBurns'
import { planSample } from '../plans/sample'

const remove = (ask, constellationId = 1) =>
  ask('constellation.delete', { constellationId, operator: 'tester' })

test('an archived constellation is kept whole and quiet, takes no change, and comes back', async () => {
  const ops = await operate()
  const { ask, station } = ops
  await ops.decide('approved', 'A01-C01-raan')
  setDay(97.5)
  const burns = ops.burns()
  expect(dueBurns(station.workspace)).toHaveLength(1)

  await ask('constellation.archive', { constellationId: 1, isArchived: true })
  expect(await ask('workspace.describe')).toMatchObject({
    constellations: [],
    archived: [{ id: 1 }],
  })
  expect(dueBurns(station.workspace)).toEqual([])
  await expect(ops.decide('approved', 'A02-C01-raan')).rejects.toThrow('is archived')
  await expect(ops.replan()).rejects.toThrow('is archived')
  await expect(ask('plan.create', { draft: draft(SMALL), constellationId: null })).rejects.toThrow(
    'which is archived',
  )

  await ask('constellation.archive', { constellationId: 1, isArchived: false })
  expect(ops.burns()).toEqual(burns)
  await ops.decide('approved', 'A02-C01-raan')
})

test.each([
  ['an approval', (ops) => ops.decide('approved', 'A01-C01-raan')],
  ['a record', (ops) => ops.record({ id: 'A01-C01-raan' })],
  ['a failure', (ops) => ops.decide('failed', 'A01-C01-raan')],
  [
    'a gauging',
    (ops) => ops.sign('ledger.enter', { satellite: 'A01', kind: 'gauging', propellantKg: 9 }),
  ],
])('one that ever had %s cannot be deleted, even past the app', async (_, enter) => {
  const ops = await operate()
  await enter(ops)
  await ops.sign('ledger.reverse', { entry: 1 })
  await expect(remove(ops.ask)).rejects.toThrow('Archive it instead')
  const database = new Sqlite(ops.station.workspace.path)
  expect(() => database.exec("INSERT INTO deletions VALUES (1, '', '', '', 0, 0, 0)")).toThrow(
    'append-only',
  )
  database.close()
  expect(await ops.log()).toHaveLength(2)
})

test('deleting the sample leaves the rest sound, and its numbers are not given again', async () => {
  const ops = await operate({ name: 'Mine' })
  const { workspace } = ops.station
  await ops.decide('approved', 'A01-C01-raan')
  await planSample(workspace, nowMs(), {})
  const [sample] = workspace.constellations()
  const lastEntryId = workspace.lastEntryId()

  await remove(ops.ask, sample.id)
  expect(workspace.constellations()).toMatchObject([{ name: 'Mine' }])
  await expect(ops.ask('plan.get', { planId: sample.planId })).rejects.toThrow('not a plan')
  await ops.decide('approved', 'A02-C01-raan')
  expect((await ops.log()).map(({ id }) => id).sort((a, b) => a - b)).toEqual([1, lastEntryId + 1])
  expect(
    await ops.ask('plan.create', { draft: draft(SMALL), constellationId: null }),
  ).toMatchObject({ name: sample.name, id: sample.id + 1, planId: sample.planId + 1, revision: 1 })
  expect(workspace.faults()).toEqual([])
})

test('deleting a real fleet leaves no row of it, and the workspace does not count as new', async () => {
  const { station, ask, burns, about } = await tracking()
  await about('burns.decide', {
    ids: [burns()[0].id],
    decision: 'cancelled',
    operator: 'a',
    reason: 'b',
  })
  await remove(ask)
  const database = new Sqlite(station.workspace.path)
  const filled = database
    .prepare("SELECT name FROM sqlite_schema WHERE type = 'table'")
    .pluck()
    .all()
    .filter((table) => database.prepare(`SELECT 1 FROM ${table}`).get())
  database.close()
  expect(filled).toEqual(['deletions'])
  expect([station.workspace.isUnused(), openStation().station.workspace.isUnused()]).toEqual([
    false,
    true,
  ])
})

test('the preview of an import names an archived fleet that has the same satellites', async () => {
  const { ask, preview } = await tracking()
  await ask('constellation.archive', { constellationId: 1, isArchived: true })
  expect(await preview(toCsv(SMALL_FLEET))).toMatchObject({
    constellationId: null,
    notes: [expect.stringContaining('which is archived')],
  })
})
