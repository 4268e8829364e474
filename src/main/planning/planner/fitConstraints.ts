import type { Constraints } from '../../../shared/scenario'
import type { Instant } from '../../astro/time/Instant'
import { keyOf, maneuverKey } from '../model/Maneuver'
import type { PlacedFleet, PlacedSatellite } from '../model/PlacedFleet'
import type { Burn } from '../model/Plan'
import type { Step, StepRunner } from '../model/Step'
import { placeBurns, type Demand } from '../scheduling/placeBurns'
import type { Schedule } from '../scheduling/schedule'
import { hasConstraints, Timetable } from '../scheduling/Timetable'
import { burnsOf, eclipseFinder, followSchedule } from './followSchedule'

/** Plans a satellite's burns with no regard for the others, to learn what it asks of the calendar. */
export const DRAFT_SATELLITE: Step<PlacedSatellite, Schedule, Demand> = {
  title: 'Finding opportunities',
  progress: [0.15, 0.4],
  satelliteOf: ({ slot }) => slot.id,
  perform(satellite, scenario, schedule) {
    const placer = followSchedule({ scenario, satellite, schedule })
    const burns = new Map(burnsOf(placer).map((burn) => [burn.id, burn]))
    const windows = placer.windows.filter(({ id }) => !satellite.history.moved.has(id))
    const eclipsesOver = eclipseFinder(placer)
    // An arrival moves with its departure.
    const movableIds = new Set(
      windows.flatMap(({ id, satellite: owner, campaign, attempt, transferS }) =>
        transferS === null ? id : [id, maneuverKey(owner, campaign, 'arrival', attempt).id],
      ),
    )
    return {
      fixed: [...burns.values()].filter(({ id }) => !movableIds.has(id)),
      movable: windows.map((window) => ({
        ...window,
        durationS: burns.get(window.id)?.durationS ?? 0,
        eclipses: eclipsesOver(
          window.earliest - window.periodS,
          window.latest + window.periodS + (window.transferS ?? 0),
        ),
      })),
    }
  },
}

export const PLACE_BURNS: Step<Demand, null, Map<string, Instant>> = {
  title: 'Fitting the constraints',
  progress: [0.4, 0.45],
  perform: (demand, { constraints }) => placeBurns(demand, constraints),
}

/** The fleet's satellites, with times for their burns that meet the scenario's constraints. */
export async function fitConstraints(
  { scenario, satellites }: PlacedFleet,
  schedule: Schedule,
  run: StepRunner,
): Promise<readonly PlacedSatellite[]> {
  if (!hasConstraints(scenario.constraints)) return satellites
  const demands = await run(DRAFT_SATELLITE, satellites, scenario, schedule)
  const demand = {
    fixed: demands.flatMap((each) => each.fixed),
    movable: demands.flatMap((each) => each.movable),
  }
  const [times] = await run(PLACE_BURNS, [demand], scenario, null)
  return satellites.map((satellite, index) => ({
    ...satellite,
    placements: new Map(
      demands[index].movable.map((burn) => [
        burn.id,
        { ...keyOf(burn), epoch: times.get(burn.id) ?? burn.epoch },
      ]),
    ),
  }))
}

/** Checks the final times, so that no conflict goes unreported whatever the scheduler believed. */
export function withConflicts(burns: readonly Burn[], constraints: Constraints): readonly Burn[] {
  if (!hasConstraints(constraints)) return burns
  const timetable = new Timetable(constraints)
  for (const burn of burns) timetable.book(burn)
  return burns.map((burn) =>
    burn.isFlown
      ? burn
      : { ...burn, conflicts: [...burn.conflicts, ...timetable.conflictsOf(burn)] },
  )
}
