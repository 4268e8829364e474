import type { Database } from 'better-sqlite3'
import type { Aliases } from '../../shared/tracking'
import { inOrder, observationKey, type Observation } from '../planning/tracking/Observation'
import type { TrackedObject } from '../planning/tracking/trackOrbit'

interface TrackedRow {
  readonly id: string
  readonly aliases: string
  readonly pin: string | null
  readonly orbit: string
}

/** Most views need the objects, and a large fleet's take a fifth of a second to parse. */
const lastRead = new WeakMap<Database, { stamp: string; objects: readonly TrackedObject[] }>()

/** One constellation's real satellites. Writes belong inside the workspace's `write`. */
export class TrackedStore {
  constructor(
    private readonly database: Database,
    readonly constellationId: number,
  ) {}

  /** In the order in which they were first imported. It is the same array until the workspace changes. */
  objects(): readonly TrackedObject[] {
    const { database, constellationId } = this
    // A rollback undoes what was read, and leaves the count of changes as it was.
    if (database.inTransaction) return this.readObjects()
    const changes = database
      .prepare('SELECT total_changes(), data_version FROM pragma_data_version')
      .raw()
      .get()
    const stamp = JSON.stringify([constellationId, changes])
    const last = lastRead.get(database)
    if (last?.stamp === stamp) return last.objects
    const objects = this.readObjects()
    lastRead.set(database, { stamp, objects })
    return objects
  }

  private readObjects(): TrackedObject[] {
    return this.database
      .prepare<[number], TrackedRow>(
        `SELECT id, aliases_json AS aliases, pinned_slot AS pin, orbit_json AS orbit
         FROM tracked WHERE constellation_id = ? ORDER BY rowid`,
      )
      .all(this.constellationId)
      .map(({ id, aliases, pin, orbit }) => ({
        id,
        aliases: JSON.parse(aliases) as Aliases,
        orbit: JSON.parse(orbit) as TrackedObject['orbit'],
        ...(pin !== null && { pin: pin === '' ? null : pin }),
      }))
  }

  observations(satellite: string): Observation[] {
    const records = this.database
      .prepare<[number, string], string>(
        'SELECT record_json FROM observations WHERE constellation_id = ? AND satellite = ?',
      )
      .pluck()
      .all(this.constellationId, satellite)
    return inOrder(records.map((record) => JSON.parse(record) as Observation))
  }

  /** Leaves the pin alone. An observation replaces any that has its key. */
  save({ id, aliases, orbit }: TrackedObject, observations: readonly Observation[]): void {
    this.database
      .prepare(
        `INSERT INTO tracked (constellation_id, id, aliases_json, orbit_json) VALUES (?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET aliases_json = excluded.aliases_json, orbit_json = excluded.orbit_json`,
      )
      .run(this.constellationId, id, JSON.stringify(aliases), JSON.stringify(orbit))
    const insert = this.database.prepare('INSERT OR REPLACE INTO observations VALUES (?, ?, ?, ?)')
    for (const each of observations)
      insert.run(this.constellationId, id, observationKey(each), JSON.stringify(each))
  }

  remove(satellite: string): void {
    const key = [this.constellationId, satellite]
    this.database
      .prepare('DELETE FROM observations WHERE constellation_id = ? AND satellite = ?')
      .run(key)
    this.database.prepare('DELETE FROM tracked WHERE constellation_id = ? AND id = ?').run(key)
  }

  /** The column is NULL if the slot is left to Trellis, and empty if the operator gave it none. */
  pin(satellite: string, pin: TrackedObject['pin']): void {
    this.database
      .prepare('UPDATE tracked SET pinned_slot = ? WHERE constellation_id = ? AND id = ?')
      .run(pin === undefined ? null : (pin ?? ''), this.constellationId, satellite)
  }
}
