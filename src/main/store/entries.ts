import type { Database } from 'better-sqlite3'
import type { FailedCheck } from '../../shared/approval'
import type { EntryKind } from '../../shared/operations'
import type { Instant } from '../astro/time/Instant'
import { replayTimeMs } from '../clock'
import type { Entry, FramedDeltaV, NewEntry } from '../planning/log/Entry'
import { parseManeuverKey } from '../planning/model/Maneuver'

type Row = [
  id: number,
  loggedAt: string,
  operator: string,
  reason: string,
  simulated: number,
  kind: EntryKind,
  satellite: string,
  epoch: Instant,
  planId: number | null,
  burn: string | null,
  deltaVMps: number | null,
  vector: string | null,
  commandedDeltaVMps: number | null,
  propellantKg: number | null,
  ratio: number | null,
  reverses: number | null,
  failedChecks: string | null,
  replayedAt: string | null,
]

const COLUMNS = `logged_utc, operator, reason, simulated, kind, satellite, epoch_tt_s, plan_id, burn,
  delta_v_mps, vector_json, commanded_mps, propellant_kg, ratio, reverses, failed_checks_json,
  replayed_utc`

export function readEntries(database: Database, constellationId: number, afterId: number): Entry[] {
  // One JSON text crosses from SQLite several times faster than its values would one by one.
  const json = database
    .prepare<[number, number], string>(
      `SELECT json_group_array(json_array(id, ${COLUMNS}))
       FROM (SELECT * FROM entries WHERE constellation_id = ? AND id > ? ORDER BY id)`,
    )
    .pluck()
    .get(constellationId, afterId)
  return (JSON.parse(json ?? '[]') as Row[]).map((row) => ({
    id: row[0],
    loggedAt: row[1],
    operator: row[2],
    reason: row[3],
    simulated: row[4] === 1,
    kind: row[5],
    satellite: row[6],
    epoch: row[7],
    planId: row[8] ?? undefined,
    burn: row[9] === null ? undefined : parseManeuverKey(row[9]),
    deltaVMps: row[10] ?? undefined,
    vector: row[11] === null ? undefined : (JSON.parse(row[11]) as FramedDeltaV),
    commandedDeltaVMps: row[12] ?? undefined,
    propellantKg: row[13] ?? undefined,
    ratio: row[14] ?? undefined,
    reverses: row[15] ?? undefined,
    failedChecks: row[16] === null ? undefined : (JSON.parse(row[16]) as FailedCheck[]),
    replayedAt: row[17] ?? undefined,
  }))
}

/** Across all constellations, which share one numbering. */
export function lastEntryId(database: Database): number {
  return database.prepare('SELECT entry FROM last_ids').pluck().get() as number
}

export function appendEntries(
  database: Database,
  constellationId: number,
  entries: readonly NewEntry[],
): void {
  const insert = database.prepare(
    `INSERT INTO entries (id, constellation_id, ${COLUMNS})
     VALUES (?, ?, strftime('%Y-%m-%dT%H:%M:%fZ')${', ?'.repeat(16)})`,
  )
  const replayMs = replayTimeMs()
  const replayedAt = replayMs === null ? null : new Date(replayMs).toISOString()
  let id = lastEntryId(database)
  for (const entry of entries) {
    insert.run(
      ++id,
      constellationId,
      entry.operator,
      entry.reason,
      Number(entry.simulated ?? false),
      entry.kind,
      entry.satellite,
      entry.epoch,
      entry.planId ?? null,
      entry.burn?.id ?? null,
      entry.deltaVMps ?? null,
      entry.vector ? JSON.stringify(entry.vector) : null,
      entry.commandedDeltaVMps ?? null,
      entry.propellantKg ?? null,
      entry.ratio ?? null,
      entry.reverses ?? null,
      entry.failedChecks?.length ? JSON.stringify(entry.failedChecks) : null,
      replayedAt,
    )
  }
}
