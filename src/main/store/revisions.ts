import type { Database } from 'better-sqlite3'
import type { Extrapolation } from '../planning/fuel/outlook'
import type { FuelForecast } from '../planning/fuel/revisionOutlook'
import { readScenario } from './readScenario'

export interface RevisionRecord extends FuelForecast {
  readonly planId: number
  readonly revision: number
  readonly createdAt: string
}

type RevisionRow = Omit<RevisionRecord, 'scenario' | 'extrapolation' | 'burns'> &
  Record<'scenario' | 'extrapolation', string>
type BurnRow = Omit<FuelForecast['burns'][number], 'funded'> & { funded: number }

/** A constellation's plans from the first, each with its fuel forecast for one satellite. */
export function readRevisions(
  database: Database,
  constellationId: number,
  satellite: string,
): RevisionRecord[] {
  // A burn that takes no propellant has been paid for by a gauging.
  const unpaid = database.prepare<[number, string], BurnRow>(
    `SELECT id, epoch_tt_s AS epoch, delta_v_mps AS deltaVMps, propellant_kg AS propellantKg,
       propellant_left_kg AS propellantLeftKg, funded
     FROM burns WHERE plan_id = ? AND satellite = ? AND NOT is_flown AND propellant_kg > 0
     ORDER BY epoch_tt_s`,
  )
  return database
    .prepare<[number, string], RevisionRow>(
      `SELECT p.id AS planId, revision, created_utc AS createdAt, scenario_json AS scenario,
         final_tank_kg AS finalPropellantKg, sequel_json AS extrapolation
       FROM plans p JOIN satellites s ON s.plan_id = p.id
       WHERE constellation_id = ? AND s.id = ? ORDER BY revision`,
    )
    .all(constellationId, satellite)
    .map((row) => ({
      ...row,
      scenario: readScenario(database, row.planId, row.scenario),
      extrapolation: JSON.parse(row.extrapolation) as Extrapolation | null,
      burns: unpaid
        .all(row.planId, satellite)
        .map((burn) => ({ ...burn, funded: burn.funded === 1 })),
    }))
}
