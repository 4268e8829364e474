import type { Database, Statement } from 'better-sqlite3'
import type { SeriesName } from '../../shared/box'
import { InputError } from '../../shared/InputError'
import type { Conflict, KeepingKind, Warning } from '../../shared/plan'
import type { EarthData } from '../astro/environment/earthData'
import { environmentOf } from '../astro/environment/Environment'
import type { Impulse } from '../astro/orbits/Impulse'
import type { Instant } from '../astro/time/Instant'
import { anchorsOver, type StoredArc } from '../planning/ephemerides/StoredArc'
import type { Extrapolation } from '../planning/fuel/outlook'
import { impulseOf, type FramedDeltaV } from '../planning/log/Entry'
import { parseManeuverKey, type ManeuverSummary } from '../planning/model/Maneuver'
import type {
  Anchor,
  Burn,
  Campaign,
  Excursion,
  PlanOutline,
  PlanSummary,
  Satellite,
} from '../planning/model/Plan'
import type { Series } from '../planning/model/series'
import type { ResolvedScenario } from '../planning/scenario/ResolvedScenario'
import { resolveScenario } from '../planning/scenario/resolveScenario'
import type { Slot } from '../planning/slots/Slot'
import { SERIES_COLUMNS, unpackAnchors, unpackDeltaV, unpackSeries, unpackStates } from './packing'
import { readEarthData } from './planEarthData'
import { readScenario } from './readScenario'
import { recoverExcursions, recoverKeeping, recoverSlot } from './recoverBoxes'
import { recoverDiscontinuities } from './recoverDiscontinuities'

/** `T` as SQLite returns it, with the fields of `Raw` still packed. */
type Stored<T, Raw> = Omit<T, keyof Raw> & Raw

type BurnChoice =
  { readonly id: string } | { readonly campaign: number } | { readonly satellite: string }

/** A plan in the store. Its summary is read at once, and its bulk when asked for. */
export class StoredPlan {
  private readonly statements = new Map<string, Statement<[object]>>()
  readonly summary: PlanSummary & { readonly earth: EarthData }
  /** In the environment that the plan was made in. */
  readonly scenario: ResolvedScenario
  private summaries?: readonly ManeuverSummary[]
  private settledSlots?: readonly Slot[]
  private knownConflicts?: ReadonlyMap<string, readonly Conflict[]>

  constructor(
    private readonly database: Database,
    readonly id: number,
  ) {
    const [outline, earth] = [this.outline(), readEarthData(database, id)]
    this.scenario = resolveScenario(outline.scenario, environmentOf(earth))
    const { keeping, sharedDrift } = this.keeping()
    this.summary = {
      ...outline,
      earth,
      keeping,
      sharedDrift,
      satellites: this.satellites(keeping),
      campaigns: this.campaigns(),
      warnings: this.warnings(),
    }
  }

  /** In time order; all of them if no choice is given. */
  burns(choice?: BurnChoice): Burn[] {
    type Packed = Record<'before' | 'deltaVGcrfMps', Buffer> & Record<'funded' | 'isFlown', number>
    const [[column, wanted] = ['1', 1]] = Object.entries<string | number>(choice ?? {})
    return this.rows<Stored<Burn, Packed & { conflicts: string }>>(
      `SELECT id, epoch_tt_s AS epoch, state_before AS before,
         delta_v_gcrf_mps AS deltaVGcrfMps, duration_s AS durationS, propellant_kg AS propellantKg,
         propellant_left_kg AS propellantLeftKg, funded, is_flown AS isFlown,
         conflicts_json AS conflicts
       FROM burns WHERE plan_id = :id AND ${column} = :wanted ORDER BY epoch_tt_s`,
      { wanted },
    ).map((row) => ({
      ...row,
      ...parseManeuverKey(row.id),
      before: unpackStates(row.before)[0],
      ...unpackDeltaV(row.deltaVGcrfMps),
      funded: row.funded === 1,
      isFlown: row.isFlown === 1,
      conflicts: JSON.parse(row.conflicts) as Conflict[],
    }))
  }

  /** Every burn, in time order. */
  maneuvers(): readonly ManeuverSummary[] {
    return (this.summaries ??= this.rows<Pick<ManeuverSummary, 'id' | 'epoch' | 'deltaVMps'>>(
      `SELECT id, epoch_tt_s AS epoch, delta_v_mps AS deltaVMps
       FROM burns WHERE plan_id = :id ORDER BY epoch_tt_s`,
    ).map((row) => Object.assign(parseManeuverKey(row.id), row)))
  }

  /** By id, for the burns that have any. */
  conflicts(): ReadonlyMap<string, readonly Conflict[]> {
    return (this.knownConflicts ??= new Map(
      this.rows<{ id: string; json: string }>(
        `SELECT id, conflicts_json AS json FROM burns WHERE plan_id = :id AND conflicts_json <> '[]'`,
      ).map(({ id, json }) => [id, JSON.parse(json) as Conflict[]]),
    ))
  }

  anchors(satellite: string): Anchor[] {
    const states = this.flightBlob('anchors', satellite)
    const [{ discontinuities }] = this.rows<{ discontinuities: Buffer | null }>(
      'SELECT discontinuities FROM flights WHERE plan_id = :id AND satellite = :satellite',
      { satellite },
    )
    if (discontinuities) return unpackAnchors(states, discontinuities)
    const observed = this.scenario.observedStatesOf(satellite)
    return recoverDiscontinuities(unpackStates(states), this.impulses(satellite), observed)
  }

  /** As the plan was verified against them, in the order of its satellites. */
  slots(): readonly Slot[] {
    if (this.settledSlots) return this.settledSlots
    const { scenario, summary } = this
    const stored = new Map(
      this.rows<{ satellite: string; json: string | null }>(
        'SELECT satellite, slot_json AS json FROM flights WHERE plan_id = :id',
      ).map(({ satellite, json }) => [satellite, json]),
    )
    return (this.settledSlots = summary.satellites.map(({ id }) => {
      const [slot, json] = [scenario.slotOf(id), stored.get(id)]
      return json
        ? { ...slot, ...(JSON.parse(json) as Partial<Slot>) }
        : recoverSlot(slot, scenario, summary)
    }))
  }

  /** Empty if the plan has none of that name. */
  series(name: SeriesName, satellite: string): Series {
    return unpackSeries(this.flightBlob(SERIES_COLUMNS[name], satellite))
  }

  /** What it takes to fly a satellite again from `from` to `to`, starting at a checkpoint. */
  arc(satellite: string, from: Instant, to: Instant): StoredArc {
    const anchors = anchorsOver(this.anchors(satellite), from, to)
    return { anchors, spec: this.scenario.forceSpecOf(satellite) }
  }

  private outline(): PlanOutline {
    const row = this.rows<Stored<PlanOutline, { scenario: string }>>(
      `SELECT scenario_json AS scenario, start_tt_s AS start, end_tt_s AS "end",
         drift_rad_per_day AS driftRadPerDay, interval_days AS intervalDays,
         raan_rate_rad_per_s AS raanRateRadPerS, nodal_period_s AS nodalPeriodS,
         last_entry_id AS lastEntryId
       FROM plans WHERE id = :id`,
    ).at(0)
    if (!row) throw InputError.at('planId', `${this.id} is not a plan in this workspace`)
    return { ...row, scenario: readScenario(this.database, this.id, row.scenario) }
  }

  private keeping(): Pick<PlanSummary, 'keeping' | 'sharedDrift'> {
    type Packed = Record<'phase' | 'raan' | 'inclination', Buffer>
    const [{ keeping, phase, raan, inclination }] = this.rows<
      Packed & { keeping: KeepingKind | null }
    >(
      `SELECT keeping, shared_phase_deg AS phase, shared_raan_deg AS raan,
         shared_inclination_deg AS inclination
       FROM plans WHERE id = :id`,
    )
    if (keeping === null) return { keeping: recoverKeeping(this.scenario), sharedDrift: null }
    const [phaseDeg, raanDeg, inclinationDeg] = [phase, raan, inclination].map(unpackSeries)
    return { keeping, sharedDrift: { phaseDeg, raanDeg, inclinationDeg } }
  }

  /** Its burns, and the other maneuvers that stood in the log when the plan was made. */
  private impulses(satellite: string): Impulse[] {
    const others = this.rows<{ epoch: Instant; vector: string }>(
      `SELECT e.epoch_tt_s AS epoch, e.vector_json AS vector
       FROM plans p JOIN entries e USING (constellation_id)
       WHERE p.id = :id AND e.id <= p.last_entry_id AND e.satellite = :satellite
         AND e.burn IS NULL AND e.vector_json IS NOT NULL
         AND NOT EXISTS (SELECT 1 FROM entries WHERE reverses = e.id AND id <= p.last_entry_id)
       ORDER BY e.id`,
      { satellite },
    )
    return [
      ...this.burns({ satellite }),
      ...others.map(({ epoch, vector }) => impulseOf(epoch, JSON.parse(vector) as FramedDeltaV)),
    ]
  }

  private warnings(): Warning[] {
    return this.rows<Stored<Warning, { satellites: string | null }>>(
      `SELECT code, severity, message, advice, epoch_utc AS epoch, satellites_json AS satellites
       FROM warnings WHERE plan_id = :id ORDER BY rowid`,
    ).map(({ satellites, ...warning }) =>
      satellites ? { ...warning, satellites: JSON.parse(satellites) as string[] } : warning,
    )
  }

  private campaigns(): Campaign[] {
    return this.rows<Stored<Campaign, { correction: string }>>(
      `SELECT number, correction_json AS correction, first_burn_tt_s AS firstBurn,
         last_burn_tt_s AS lastBurn, burns, trims, unfunded_burns AS unfundedBurns, conflicts,
         delta_v_mps AS deltaVMps, propellant_kg AS propellantKg
       FROM campaigns WHERE plan_id = :id ORDER BY number`,
    ).map((row) => ({ ...row, correction: JSON.parse(row.correction) as Campaign['correction'] }))
  }

  private satellites(keeping: KeepingKind): Satellite[] {
    return this.rows<
      Stored<Satellite, { initial: Buffer; extrapolation: string; excursions: string | null }>
    >(
      `SELECT id, plane, slot, semi_major_axis_km AS semiMajorAxisKm, initial_state AS initial,
         max_track_deg AS maxTrackDeg,
         max_lattice_deg AS maxLatticeDeg, leaves_box_tt_s AS leavesBox, depletion_tt_s AS depletion,
         final_tank_kg AS finalPropellantKg, sequel_json AS extrapolation,
         excursions_json AS excursions, lower_bound_mps AS lowerBoundDeltaVMps,
         longitude_deg AS longitudeDeg
       FROM satellites WHERE plan_id = :id ORDER BY plane, slot`,
    ).map((row) => ({
      ...row,
      initial: unpackStates(row.initial)[0],
      extrapolation: JSON.parse(row.extrapolation) as Extrapolation | null,
      excursions: row.excursions
        ? (JSON.parse(row.excursions) as Excursion[])
        : recoverExcursions(row, this.scenario, keeping, (name) => this.series(name, row.id)),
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
    // A large fleet asks the same thing of each satellite, and preparing costs more than running.
    const statement = this.statements.get(sql) ?? this.database.prepare<[object]>(sql)
    this.statements.set(sql, statement)
    return statement.all({ id: this.id, ...parameters }) as Row[]
  }
}
