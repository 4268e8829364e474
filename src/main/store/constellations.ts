/** The table of constellations. The caller holds the transaction. */
import type { Database } from 'better-sqlite3'
import type { ConstellationEntry } from '../../shared/views'

type Flags = 'isArchived' | 'canDelete'

/** The most recently planned comes first. */
export function readConstellations(database: Database): ConstellationEntry[] {
  return database
    .prepare<[], Omit<ConstellationEntry, Flags> & Record<Flags, number>>(
      `SELECT c.id, name, uid, p.id AS planId, max(revision) AS revision,
         archived_utc IS NOT NULL AS isArchived,
         NOT EXISTS (SELECT 1 FROM real_entries WHERE constellation_id = c.id) AS canDelete
       FROM constellations c JOIN plans p ON p.constellation_id = c.id
       GROUP BY c.id ORDER BY planId DESC`,
    )
    .all()
    .map((row) => ({ ...row, isArchived: row.isArchived === 1, canDelete: row.canDelete === 1 }))
}

/** The id of the constellation with this name, which is made if there is none. */
export function constellationNamed(database: Database, name: string): number {
  database
    .prepare(
      'INSERT OR IGNORE INTO constellations (id, name) SELECT constellation + 1, ? FROM last_ids',
    )
    .run(name)
  return database
    .prepare('SELECT id FROM constellations WHERE name = ?')
    .pluck()
    .get(name) as number
}

export function setArchived(database: Database, id: number, isArchived: boolean): void {
  database
    .prepare(
      `UPDATE constellations
       SET archived_utc = iif(?, coalesce(archived_utc, strftime('%Y-%m-%dT%H:%M:%fZ')), NULL)
       WHERE id = ?`,
    )
    .run(Number(isArchived), id)
}

/** The database refuses if anything in it was approved or really recorded. */
export function deleteConstellation(database: Database, id: number, operator: string): void {
  database
    .prepare(
      `INSERT INTO deletions
       SELECT c.id, name, strftime('%Y-%m-%dT%H:%M:%fZ'), ?,
         (SELECT count(*) FROM entries WHERE constellation_id = c.id), last_ids.entry, last_ids."plan"
       FROM constellations c, last_ids WHERE c.id = ?`,
    )
    .run(operator, id)
  // Each table comes before those that it refers to.
  for (const table of ['entries', 'observations', 'tracked'])
    database.prepare(`DELETE FROM ${table} WHERE constellation_id = ?`).run(id)
  for (const table of ['burns', 'flights', 'campaigns', 'satellites', 'warnings'])
    database.exec(`DELETE FROM ${table} WHERE plan_id IN deleted_plans`)
  database.prepare('DELETE FROM plans WHERE constellation_id = ?').run(id)
  database.prepare('DELETE FROM constellations WHERE id = ?').run(id)
  database.exec(
    'DELETE FROM earth_data WHERE id NOT IN (SELECT earth_data_id FROM plan_earth_data)',
  )
}
