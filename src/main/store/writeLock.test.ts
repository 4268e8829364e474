import Sqlite from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { operate } from '../../../test/support/station'

test('while another writer has the lock, views and dry runs answer and a write waits its turn', async () => {
  const ops = await operate()
  const other = new Sqlite(ops.station.workspace.path)
  onTestFinished(() => void other.close())
  other.exec('BEGIN IMMEDIATE')

  // The lock is held on this thread, so a wait that blocked the thread could never end well.
  const approval = ops.decide('approved', 'A01-C01-raan')
  const records = [{ id: 'A02-C01-raan' }]
  expect(await ops.sign('burns.record', { records, dryRun: true })).toHaveLength(1)
  expect(await ops.about('fleet.budgets', { asOfMs: null })).toHaveLength(4)
  expect(await ops.log()).toEqual([])

  other.exec('COMMIT')
  expect(await approval).toEqual(['A01-C01-raan'])
  expect(await ops.log()).toMatchObject([{ kind: 'approved' }])
})

test('every commit is flushed to the drive itself', async () => {
  const { database } = (await operate()).station.workspace
  const pragma = (name) => database.pragma(name, { simple: true })
  expect([pragma('synchronous'), pragma('fullfsync')]).toEqual([2, 1])
})
