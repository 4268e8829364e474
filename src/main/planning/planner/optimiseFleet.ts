import { sizeMpsOf } from '../../astro/orbits/Impulse'
import type { Instant } from '../../astro/time/Instant'
import type { SatelliteHistory } from '../log/History'
import type { PlacedFleet } from '../model/PlacedFleet'
import type { StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { groupBurns } from '../scheduling/groupBurns'
import type { Schedule } from '../scheduling/schedule'
import { couplesSatellites, type Booking } from '../scheduling/Timetable'
import { Thruster } from '../targeting/Thruster'
import { PLAN_SATELLITE, type SatellitePlan } from './planSatellite'

/** Plans each satellite by itself, and draws the fleet's corrections from their burns. */
export async function optimiseFleet(
  fleet: PlacedFleet,
  begun: Schedule,
  sampleEpochs: readonly Instant[],
  run: StepRunner,
): Promise<{ schedule: Schedule; planned: SatellitePlan[] }> {
  const { scenario, satellites, history } = fleet
  const context = { schedule: begun, sampleEpochs }
  const planned = couplesSatellites(scenario.constraints)
    ? await planInTurn(fleet, context, run)
    : await run(PLAN_SATELLITE, satellites, scenario, context)

  const grouped = groupBurns(
    planned.map(({ burns }) => burns),
    history.kept,
    scenario.strategy.kind,
    history,
  )
  return {
    schedule: { ...begun, corrections: grouped.corrections },
    planned: planned.map((each, index) => ({ ...each, burns: grouped.fleet[index] })),
  }
}

/** Each satellite keeps clear of the fleet's commitments, and of the burns of those before it. */
async function planInTurn(
  { scenario, satellites }: PlacedFleet,
  context: { schedule: Schedule; sampleEpochs: readonly Instant[] },
  run: StepRunner,
): Promise<SatellitePlan[]> {
  const [from, to] = PLAN_SATELLITE.progress
  const planned: SatellitePlan[] = []
  for (const [index, satellite] of satellites.entries()) {
    const committed = satellites
      .slice(index + 1)
      .flatMap(({ slot, history }) => committedBookings(slot.id, history, scenario))
    const others = [...planned.flatMap(({ burns }) => burns), ...committed].map(
      ({ id, satellite: owner, epoch, durationS }): Booking => ({
        id,
        satellite: owner,
        epoch,
        durationS,
      }),
    )
    const partway = (done: number): number => from + ((to - from) * done) / satellites.length
    const step: typeof PLAN_SATELLITE = {
      ...PLAN_SATELLITE,
      progress: [partway(index), partway(index + 1)],
    }
    planned.push(...(await run(step, [satellite], scenario, { ...context, others })))
  }
  return planned
}

function committedBookings(
  satellite: string,
  { committed, moved }: SatelliteHistory,
  scenario: ResolvedScenario,
): Booking[] {
  const spacecraft = scenario.spacecraftOf(satellite)
  const thruster = new Thruster(spacecraft, spacecraft.propellantKg)
  return [
    ...committed.map((each) => ({
      id: each.key?.id ?? 'another maneuver',
      satellite,
      epoch: each.epoch,
      durationS: thruster.durationS(sizeMpsOf(each)),
    })),
    ...[...moved.values()].map((each) => ({ ...each, durationS: 0 })),
  ]
}
