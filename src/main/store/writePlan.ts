import type { Database } from 'better-sqlite3'
import { SERIES_NAMES } from '../../shared/box'
import { earthData } from '../astro/environment/earthData'
import { norm } from '../astro/math/vector'
import { nowMs } from '../clock'
import type { Plan } from '../planning/model/Plan'
import type { Slot } from '../planning/slots/Slot'
import { packDeltaV, packDiscontinuities, packSeries, packStates, SERIES_COLUMNS } from './packing'
import { writeEarthData } from './planEarthData'

type ColumnValues = Readonly<Record<string, string | number | Buffer | null>>

/** Adds `plan` as a constellation's next revision. The caller holds the transaction. */
export function writePlan(database: Database, constellationId: number, plan: Plan): void {
  const { sharedDrift } = plan
  // The parameters that are not given here are the plan's own fields.
  const planId = database
    .prepare(
      `INSERT INTO plans (id, constellation_id, revision, created_utc, scenario_json, start_tt_s,
         end_tt_s, drift_rad_per_day, interval_days, raan_rate_rad_per_s, nodal_period_s,
         last_entry_id, keeping, shared_phase_deg, shared_raan_deg, shared_inclination_deg)
       SELECT (SELECT "plan" + 1 FROM last_ids), :constellationId, coalesce(max(revision), 0) + 1, :created,
         :scenario, :start, :end, :driftRadPerDay, :intervalDays, :raanRateRadPerS, :nodalPeriodS,
         :lastEntryId, :keeping, :sharedPhase, :sharedRaan, :sharedInclination
       FROM plans WHERE constellation_id = :constellationId
       RETURNING id`,
    )
    .pluck()
    .get({
      ...plan,
      constellationId,
      created: new Date(nowMs()).toISOString(),
      scenario: JSON.stringify(plan.scenario),
      sharedPhase: sharedDrift && packSeries(sharedDrift.phaseDeg),
      sharedRaan: sharedDrift && packSeries(sharedDrift.raanDeg),
      sharedInclination: sharedDrift && packSeries(sharedDrift.inclinationDeg),
    }) as number
  writeEarthData(database, planId, plan.earth ?? earthData())

  function insert<T>(
    table: string,
    items: readonly T[],
    toRow: (item: T, index: number) => ColumnValues,
  ): void {
    if (items.length === 0) return
    const columns = Object.keys(toRow(items[0], 0))
    const statement = database.prepare(
      `INSERT INTO ${table} (plan_id, ${columns.join()}) VALUES (?${',?'.repeat(columns.length)})`,
    )
    items.forEach((item, index) => statement.run(planId, ...Object.values(toRow(item, index))))
  }

  insert('satellites', plan.satellites, (satellite) => ({
    id: satellite.id,
    plane: satellite.plane,
    slot: satellite.slot,
    semi_major_axis_km: satellite.semiMajorAxisKm,
    initial_state: packStates([satellite.initial]),
    max_track_deg: satellite.maxTrackDeg,
    max_lattice_deg: satellite.maxLatticeDeg,
    leaves_box_tt_s: satellite.leavesBox,
    depletion_tt_s: satellite.depletion,
    final_tank_kg: satellite.finalPropellantKg,
    sequel_json: JSON.stringify(satellite.extrapolation),
    excursions_json: JSON.stringify(satellite.excursions),
    lower_bound_mps: satellite.lowerBoundDeltaVMps,
    longitude_deg: satellite.longitudeDeg,
  }))
  insert('flights', plan.flights, (flight, index) => ({
    satellite: plan.satellites[index].id,
    anchors: packStates(flight.anchors),
    discontinuities: packDiscontinuities(flight.anchors),
    slot_json: JSON.stringify(settledPartOf(flight.slot)),
    ...Object.fromEntries(
      SERIES_NAMES.map((name) => [SERIES_COLUMNS[name], packSeries(flight[name])]),
    ),
  }))
  insert('campaigns', plan.campaigns, (campaign) => ({
    number: campaign.number,
    correction_json: JSON.stringify(campaign.correction),
    first_burn_tt_s: campaign.firstBurn,
    last_burn_tt_s: campaign.lastBurn,
    burns: campaign.burns,
    trims: campaign.trims,
    unfunded_burns: campaign.unfundedBurns,
    conflicts: campaign.conflicts,
    delta_v_mps: campaign.deltaVMps,
    propellant_kg: campaign.propellantKg,
  }))
  insert('burns', plan.burns, (burn) => ({
    id: burn.id,
    satellite: burn.satellite,
    campaign: burn.campaign,
    kind: burn.kind,
    epoch_tt_s: burn.epoch,
    state_before: packStates([burn.before]),
    delta_v_mps: norm(burn.deltaVGcrfMps),
    delta_v_gcrf_mps: packDeltaV(burn),
    duration_s: burn.durationS,
    propellant_kg: burn.propellantKg,
    propellant_left_kg: burn.propellantLeftKg,
    funded: Number(burn.funded),
    is_flown: Number(burn.isFlown),
    conflicts_json: JSON.stringify(burn.conflicts),
  }))
  insert('warnings', plan.warnings, ({ code, severity, message, advice, epoch, satellites }) => ({
    code,
    severity,
    message,
    advice,
    epoch_utc: epoch,
    satellites_json: satellites ? JSON.stringify(satellites) : null,
  }))
}

/** The rest of a slot follows from the scenario. */
function settledPartOf({ elements, rates, areElementsMean }: Slot): Partial<Slot> {
  return { elements, rates, areElementsMean }
}
