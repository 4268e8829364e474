import type { Database } from 'better-sqlite3'
import { InputError } from '../../shared/InputError'
import type { Warning } from '../../shared/plan'
import type { Scenario } from '../../shared/scenario'
import type { OrbitState } from '../astro/state'
import type { Instant } from '../astro/time'
import type { Burn, Campaign, PlanOutline, PlanSummary, Satellite } from '../planning/Plan'
import type { SecularMotion } from '../planning/secularMotion'
import type { Series } from '../planning/series'
import { unpackSeries, unpackStates, unpackVector } from './packing'

/** `T` as SQLite returns it, with the fields of `Raw` still packed. */
type Stored<T, Raw> = Omit<T, keyof Raw> & Raw

/** One satellite's burns, summed on either side of an instant. */
export interface Spending {
  readonly satellite: string
  readonly usedDeltaVMps: number
  readonly usedPropellantKg: number
  readonly plannedDeltaVMps: number
  readonly plannedPropellantKg: number
  readonly unfundedDeltaVMps: number
}

const SERIES_COLUMNS = { trackDeg: 'track_deg', phaseDeg: 'phase_deg', raanDeg: 'raan_deg' }

/** A plan in the store. Its summary is read at once, and its bulk when asked for. */
export class StoredPlan {
  readonly summary: PlanSummary

  constructor(
    private readonly database: Database,
    readonly id: number,
  ) {
    this.summary = {
      ...this.outline(),
      satellites: this.satellites(),
      campaigns: this.rows<Campaign>(
        `SELECT number, due_tt_s AS due, first_burn_tt_s AS firstBurn, last_burn_tt_s AS lastBurn,
           raan_shift_deg AS raanShiftDeg, raan_burns AS raanBurns, trims,
           unfunded_burns AS unfundedBurns, delta_v_mps AS deltaVMps, propellant_kg AS propellantKg
         FROM campaigns WHERE plan_id = :id ORDER BY number`,
      ),
      warnings: this.rows<Warning>(
        `SELECT code, severity, message, advice, epoch_utc AS epoch
         FROM warnings WHERE plan_id = :id ORDER BY rowid`,
      ),
    }
  }

  /** In time order. */
  burns(of: { readonly campaign: number } | { readonly satellite: string }): Burn[] {
    type Row = Stored<Burn, { before: Buffer; deltaVGcrfMps: Buffer; funded: number }>
    return this.rows<Row>(
      `SELECT satellite, campaign, kind, state_before AS before, delta_v_gcrf_mps AS deltaVGcrfMps,
         duration_s AS durationS, propellant_kg AS propellantKg,
         propellant_left_kg AS propellantLeftKg, funded
       FROM burns
       WHERE plan_id = :id AND ${'campaign' in of ? 'campaign = :campaign' : 'satellite = :satellite'}
       ORDER BY epoch_tt_s`,
      of,
    ).map((row) => ({
      ...row,
      before: unpackStates(row.before)[0],
      deltaVGcrfMps: unpackVector(row.deltaVGcrfMps),
      funded: row.funded === 1,
    }))
  }

  /** In the order of the satellites. */
  spending(epoch: Instant): Spending[] {
    return this.rows<Spending>(
      `SELECT s.id AS satellite,
         total(delta_v_mps)   FILTER (WHERE funded AND epoch_tt_s <= :epoch) AS usedDeltaVMps,
         total(propellant_kg) FILTER (WHERE funded AND epoch_tt_s <= :epoch) AS usedPropellantKg,
         total(delta_v_mps)   FILTER (WHERE funded AND epoch_tt_s > :epoch) AS plannedDeltaVMps,
         total(propellant_kg) FILTER (WHERE funded AND epoch_tt_s > :epoch) AS plannedPropellantKg,
         total(delta_v_mps)   FILTER (WHERE NOT funded) AS unfundedDeltaVMps
       FROM satellites s LEFT JOIN burns b ON b.plan_id = s.plan_id AND b.satellite = s.id
       WHERE s.plan_id = :id GROUP BY s.plane, s.slot ORDER BY s.plane, s.slot`,
      { epoch },
    )
  }

  anchors(satellite: string): OrbitState[] {
    return unpackStates(this.flightBlob('anchors', satellite))
  }

  series(name: keyof typeof SERIES_COLUMNS, satellite: string): Series {
    return unpackSeries(this.flightBlob(SERIES_COLUMNS[name], satellite))
  }

  private outline(): PlanOutline {
    const row = this.rows<Stored<PlanOutline, { scenario: string }>>(
      `SELECT scenario_json AS scenario, start_tt_s AS start, end_tt_s AS "end",
         drift_rad_per_day AS driftRadPerDay, interval_days AS intervalDays,
         raan_rate_rad_per_s AS raanRateRadPerS, nodal_period_s AS nodalPeriodS
       FROM plans WHERE id = :id`,
    ).at(0)
    if (!row) throw InputError.at('planId', `${this.id} is not a plan in this workspace`)
    return { ...row, scenario: JSON.parse(row.scenario) as Scenario }
  }

  private satellites(): Satellite[] {
    return this.rows<Stored<Satellite, { initial: Buffer; uncorrected: string }>>(
      `SELECT id, plane, slot, semi_major_axis_km AS semiMajorAxisKm, initial_state AS initial,
         uncorrected_json AS uncorrected, max_track_deg AS maxTrackDeg,
         max_lattice_deg AS maxLatticeDeg, leaves_box_tt_s AS leavesBox, depletion_tt_s AS depletion
       FROM satellites WHERE plan_id = :id ORDER BY plane, slot`,
    ).map((row) => ({
      ...row,
      initial: unpackStates(row.initial)[0],
      uncorrected: JSON.parse(row.uncorrected) as SecularMotion,
    }))
  }

  private flightBlob(column: string, satellite: string): Buffer {
    const row = this.rows<{ blob: Buffer }>(
      `SELECT ${column} AS blob FROM flights WHERE plan_id = :id AND satellite = :satellite`,
      { satellite },
    ).at(0)
    if (!row) throw InputError.at('satellite', `${satellite} is not in this plan`)
    return row.blob
  }

  private rows<Row>(sql: string, parameters: object = {}): Row[] {
    return this.database.prepare<[object], Row>(sql).all({ id: this.id, ...parameters })
  }
}
