/** The Earth data that each stored plan was made with. */
import type { Database } from 'better-sqlite3'
import { BUILT_IN_EARTH_DATA, type EarthData } from '../astro/environment/earthData'
import {
  packEarthData,
  unpackEarthData,
  type PackedEarthData,
} from '../formats/earth/packedEarthData'

export function writeEarthData(database: Database, planId: number, earth: EarthData): void {
  const { digest, bytes } = packEarthData(earth)
  database
    .prepare('INSERT OR IGNORE INTO earth_data (digest, bytes) VALUES (?, ?)')
    .run(digest, bytes)
  database
    .prepare('INSERT INTO plan_earth_data SELECT ?, id FROM earth_data WHERE digest = ?')
    .run(planId, digest)
}

/** A plan lacks its own only while its workspace is being upgraded. */
export function readEarthData(database: Database, planId: number): EarthData {
  const stored = database
    .prepare<[number], PackedEarthData>(
      `SELECT digest, bytes FROM earth_data JOIN plan_earth_data ON earth_data_id = id
       WHERE plan_id = ?`,
    )
    .get(planId)
  return stored ? unpackEarthData(stored) : BUILT_IN_EARTH_DATA
}
