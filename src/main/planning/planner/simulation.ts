/** A past for the sample: its burns as imperfect thrusters would have flown them. */
import { norm } from '../../astro/math/vector'
import { toRtn } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import { runLedger } from '../fuel/ledger'
import type { NewEntry } from '../log/Entry'
import { NO_HISTORY, type History } from '../log/History'
import { Logbook } from '../log/Logbook'
import { historyFor } from '../log/readHistory'
import type { PlacedSatellite } from '../model/PlacedFleet'
import type { Step, StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import type { Schedule } from '../scheduling/schedule'
import { followSchedule } from './followSchedule'
import { placeFleet, scheduleFleet } from './placeFleet'

/** The largest error of a simulated thruster, as a fraction: its constant bias, and the scatter between burns. */
const BIAS = 0.004
const SCATTER = 0.001

/** Each burn is planned from where the errors before it left the satellite, as in operations. */
export const SIMULATE_SATELLITE: Step<
  PlacedSatellite,
  { schedule: Schedule; until: Instant },
  NewEntry[]
> = {
  title: 'Simulating the past',
  progress: [0.15, 0.4],
  perform(satellite, scenario, { schedule, until }) {
    const achieved = (id: string): number =>
      1 + BIAS * seeded(satellite.slot.id) + SCATTER * seeded(id)
    return followSchedule({ scenario, satellite, schedule, achieved })
      .sequence.maneuvers.filter(({ epoch }) => epoch <= until)
      .map(({ epoch, before, deltaVGcrfMps, ...burn }) => ({
        kind: 'executed',
        satellite: burn.satellite,
        burn,
        epoch,
        deltaVMps: norm(deltaVGcrfMps),
        vector: { frame: 'rtn', mps: toRtn(before, deltaVGcrfMps) },
        commandedDeltaVMps: norm(deltaVGcrfMps) / achieved(burn.id),
        simulated: true,
        operator: 'Simulation',
        reason: 'History of the sample',
      }))
  },
}

/** The log of a fleet flown in simulation up to `until`, and the history to plan on from. */
export async function simulatePast(
  scenario: ResolvedScenario,
  until: Instant,
  run: StepRunner,
): Promise<{ flown: NewEntry[]; history: History }> {
  const fleet = await placeFleet(scenario, run, NO_HISTORY)
  const schedule = await scheduleFleet(fleet, run)
  // The last trims aim for the first correction that is still ahead.
  const behind = schedule.corrections.filter(({ due }) => due <= until).length
  const corrections = schedule.corrections.slice(0, behind + 1)
  const context = { schedule: { ...schedule, corrections }, until }
  const flown = (await run(SIMULATE_SATELLITE, fleet.satellites, scenario, context))
    .flatMap((entries, index) =>
      runLedger(entries, scenario.spacecraftOf(fleet.satellites[index].slot.id)),
    )
    .filter(({ funding }) => funding.propellantLeftKg >= 0)
    .map(({ entry }) => entry)
    .sort((a, b) => a.epoch - b.epoch)
  const history = historyFor(scenario, {
    logbook: Logbook.EMPTY.with(flown),
    previous: scenario,
    corrections,
    now: until,
    overdue: [],
    scenarioOfPlan: () => scenario.source,
  })
  return { flown, history }
}

/** A number from −1 to 1 that depends on `seed` alone. */
function seeded(seed: string): number {
  let hash = 0x9e3779b9
  for (const character of `${seed}..`) {
    hash = Math.imul(hash ^ character.charCodeAt(0), 0x85ebca6b)
    hash ^= hash >>> 15
  }
  return hash / 2 ** 31
}
