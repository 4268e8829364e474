import type { Database } from 'better-sqlite3'

/** Each returns a row of text for every fault that it finds. */
const CHECKS = [
  `SELECT integrity_check FROM pragma_integrity_check WHERE integrity_check <> 'ok'`,
  `SELECT 'A row of ' || "table" || ' refers to a missing row of ' || parent
   FROM pragma_foreign_key_check`,
  `SELECT 'Plan ' || id || ' lacks some of its satellites or burns' FROM plans p
   WHERE (SELECT count(*) FROM flights WHERE plan_id = p.id)
       <> coalesce(json_array_length(scenario_json, '$.fleet'), json_array_length(scenario_json, '$.slots'),
            (scenario_json ->> '$.lattice.planes') * (scenario_json ->> '$.lattice.satellitesPerPlane'))
      OR (SELECT count(*) FROM burns WHERE plan_id = p.id)
       <> (SELECT total(burns + trims) FROM campaigns WHERE plan_id = p.id)`,
  `SELECT 'The log has ' || kept || ' entries, but its last is number ' || entry
   FROM last_ids, (SELECT count(*) AS kept FROM entries)
   WHERE kept + (SELECT total(entries) FROM deletions) <> entry`,
  `SELECT 'Burn ' || burn || ' is settled more than once' FROM entries
   WHERE kind IN ('executed', 'cancelled', 'failed')
     AND id NOT IN (SELECT reverses FROM entries WHERE reverses IS NOT NULL)
   GROUP BY constellation_id, burn HAVING count(*) > 1`,
]

export function integrityFaults(database: Database): string[] {
  return database.transaction(() =>
    CHECKS.flatMap((sql) => database.prepare<[], string>(sql).pluck().all()),
  )()
}
