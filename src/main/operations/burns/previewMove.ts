import { SERIES_OF } from '../../../shared/box'
import { InputError } from '../../../shared/InputError'
import type { MovePreview } from '../../../shared/operations'
import { spreadOver } from '../../astro/math/statistics'
import { formatUtc } from '../../astro/time/Instant'
import type { JobOptions } from '../../jobs/job'
import { NO_SATELLITE_HISTORY, type History } from '../../planning/log/History'
import { totalDeltaVMps } from '../../planning/model/Maneuver'
import type { Burn } from '../../planning/model/Plan'
import {
  greatestMagnitude,
  toReadings,
  type Reading,
  type Series,
} from '../../planning/model/series'
import type { StepRunner } from '../../planning/model/Step'
import { PLACE_SATELLITE } from '../../planning/planner/placeFleet'
import { PLAN_SATELLITE, type SatellitePlan } from '../../planning/planner/planSatellite'
import { SURVEY } from '../../planning/planner/survey'
import { cycleOf, turnsPlane } from '../../planning/scheduling/schedule'
import { couplesSatellites, hasConstraints, Timetable } from '../../planning/scheduling/Timetable'
import { IN_PLANE_QUANTITIES } from '../../planning/strategies/optimal/Control'
import { MAX_PHASING_PROBES } from '../../planning/strategies/optimal/phasing'
import { strategyOf } from '../../planning/strategies/strategyTable'
import { BOX_ALLOWANCE } from '../../planning/verification/excursions'
import type { Fleet } from '../plans/Fleet'
import { withPlanner } from '../plans/planScenario'
import { historyOf } from '../plans/replan'
import { toPoints } from '../views/fleetViews'
import { moveEntry, ownSpanOf, scheduleOf } from './moveBurn'

/** Plans the one satellite again with its burn moved, and stores nothing. It shows the limit that is then nearest. */
export async function previewMove(
  fleet: Fleet,
  id: string,
  steps: number,
  options: JobOptions,
): Promise<MovePreview> {
  const { scenario } = fleet.plan
  const burn = fleet.burn(id)
  const history = historyOf(fleet, scenario.source, [
    moveEntry(fleet, burn, steps, { operator: '', reason: '' }),
  ])
  const { burns, flight } = await withPlanner({ ...options, threads: 1 }, (run) =>
    planAgain(fleet, burn, history, run),
  )
  const moved = burns.find((each) => each.id === burn.id)
  if (!moved)
    throw InputError.at('', `${burn.id} would not be needed at that time; cancel it instead`)

  const [from, to] = spanOf(fleet, burn)
  const inSpan = (series: Series): Reading[] =>
    toReadings(series).filter(({ epoch }) => epoch >= from && epoch <= to)
  const worstOf = (readings: readonly Reading[]): number =>
    greatestMagnitude(readings.map(({ value }) => value))
  const ofItsPlane = flight.excursions.filter(
    ({ limit }) => IN_PLANE_QUANTITIES.includes(limit.quantity) === (burn.kind !== 'out-of-plane'),
  )
  const [{ limit, name, after }] = (ofItsPlane.length > 0 ? ofItsPlane : flight.excursions)
    .flatMap(({ limit }) =>
      SERIES_OF[limit.quantity].map((name) => ({ limit, name, after: inSpan(flight[name]) })),
    )
    .sort((a, b) => worstOf(b.after) / b.limit.limitDeg - worstOf(a.after) / a.limit.limitDeg)
  const before = inSpan(fleet.plan.series(name, burn.satellite))

  const timetable = new Timetable(scenario.constraints)
  for (const other of fleet.plan.burns({ campaign: burn.campaign })) {
    if (other.satellite !== burn.satellite) timetable.book(other)
  }
  return {
    epoch: formatUtc(moved.epoch),
    limit,
    before: toPoints(before),
    after: toPoints(after),
    worstBeforeDeg: worstOf(before),
    worstAfterDeg: worstOf(after),
    extraDeltaVMps:
      totalDeltaVMps(burns) - totalDeltaVMps(fleet.plan.burns({ satellite: burn.satellite })),
    leavesBox: worstOf(after) > limit.limitDeg * BOX_ALLOWANCE,
    conflicts: timetable.conflictsOf(moved),
  }
}

async function planAgain(
  fleet: Fleet,
  burn: Burn,
  history: History,
  run: StepRunner,
): Promise<SatellitePlan> {
  const { scenario } = fleet.plan
  const strategy = strategyOf(scenario.strategy)
  const slot = scenario.slotOf(burn.satellite)
  const probes =
    strategy.optimise && slot.isRelative ? spreadOver(scenario.slots, MAX_PHASING_PROBES) : []
  const [{ motion }] = await run(SURVEY, [null], scenario, null)
  // Its other burns keep the times that the fleet's constraints gave them.
  const stays = fleet
    .maneuversOf(burn.satellite)
    .filter((other) => other.campaign !== burn.campaign && hasConstraints(scenario.constraints))
  const [satellite, ...placed] = (
    await run(PLACE_SATELLITE, [slot, ...probes], scenario, motion)
  ).map((each) => ({
    ...each,
    history: history.satellites.get(each.slot.id) ?? NO_SATELLITE_HISTORY,
    placements: new Map(stays.map((other) => [other.id, other])),
  }))
  const sample = {
    scenario,
    history,
    motion,
    driftRadPerS: satellite.driftRadPerS,
    satellites: placed.length > 0 ? placed : [satellite],
  }
  const schedule = strategy.optimise ? await strategy.schedule(sample, run) : scheduleOf(fleet)
  const others = couplesSatellites(scenario.constraints)
    ? fleet.plan.burns().filter((other) => other.satellite !== burn.satellite)
    : []
  const [planned] = await run(PLAN_SATELLITE, [satellite], scenario, {
    schedule,
    sampleEpochs: [],
    others,
  })
  return planned
}

/** From a little before the burn to the next one. */
function spanOf(fleet: Fleet, burn: Burn): [from: number, to: number] {
  const { start, end } = fleet.plan.summary
  const cycle = cycleOf(scheduleOf(fleet), burn.campaign)
  const { previous, next } = turnsPlane(cycle)
    ? { previous: cycle.due - ((cycle.next?.due ?? end) - cycle.due), next: cycle.next?.due ?? end }
    : ownSpanOf(fleet, burn)
  const due = turnsPlane(cycle) ? cycle.due : burn.epoch
  return [Math.max(start, (previous + due) / 2), Math.min(end, next)]
}
