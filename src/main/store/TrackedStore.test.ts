import Database from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { tracking } from '../../../test/support/tracking'
import { TrackedStore } from './TrackedStore'

test('the objects are read again after a write by either connection, and not before', async () => {
  const { station } = await tracking()
  const [{ id: constellationId }] = station.workspace.constellations()
  const [own, other] = [0, 1].map(() => {
    const database = new Database(station.workspace.path)
    onTestFinished(() => void database.close())
    return new TrackedStore(database, constellationId)
  })
  const objects = own.objects()
  expect(own.objects()).toBe(objects)

  own.pin(objects[0].id, 'A02')
  expect(own.objects()[0].pin).toBe('A02')
  other.pin(objects[0].id, 'A03')
  expect(own.objects()[0].pin).toBe('A03')
})
