/** A past for the sample: its burns as imperfect thrusters would have flown them. */
import { norm } from '../../astro/math/vector'
import { toRtn } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import { runLedger } from '../fuel/ledger'
import type { NewEntry } from '../log/Entry'
import { NO_HISTORY, type History } from '../log/History'
import { Logbook } from '../log/Logbook'
import { historyFor } from '../log/readHistory'
import { keyOf, type Maneuver } from '../model/Maneuver'
import type { PlacedSatellite } from '../model/PlacedFleet'
import type { Step, StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import type { Correction, Schedule } from '../scheduling/schedule'
import { strategyOf } from '../strategies/strategyTable'
import { followSchedule } from './followSchedule'
import { placeFleet, scheduleFleet } from './placeFleet'
import { planConstellation } from './planConstellation'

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
  satelliteOf: ({ slot }) => slot.id,
  perform(satellite, scenario, { schedule, until }) {
    const achieved = (id: string): number =>
      1 + BIAS * seeded(satellite.slot.id) + SCATTER * seeded(id)
    return followSchedule({ scenario, satellite, schedule, achieved })
      .sequence.maneuvers.filter(({ epoch }) => epoch <= until)
      .map((maneuver) => entryOf(maneuver, achieved(maneuver.id)))
  },
}

/** The log of a fleet flown in simulation up to `until`, and the history to plan on from. */
export async function simulatePast(
  scenario: ResolvedScenario,
  until: Instant,
  run: StepRunner,
): Promise<{ flown: NewEntry[]; history: History }> {
  const { entries, corrections } = await (
    strategyOf(scenario.strategy).optimise ? optimisedPast : scheduledPast
  )(scenario, until, run)
  const flown = scenario.slots
    .flatMap(({ id }, index) => runLedger(entries[index], scenario.spacecraftOf(id)))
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

/** Each satellite's entries, in the order of the slots. */
interface SimulatedPast {
  readonly entries: readonly NewEntry[][]
  readonly corrections: readonly Correction[]
}

async function scheduledPast(
  scenario: ResolvedScenario,
  until: Instant,
  run: StepRunner,
): Promise<SimulatedPast> {
  const fleet = await placeFleet(scenario, run, NO_HISTORY)
  const schedule = await scheduleFleet(fleet, run)
  // The last trims aim for the first correction that is still ahead.
  const behind = schedule.corrections.filter(({ due }) => due <= until).length
  const corrections = schedule.corrections.slice(0, behind + 1)
  const context = { schedule: { ...schedule, corrections }, until }
  return {
    entries: await run(SIMULATE_SATELLITE, fleet.satellites, scenario, context),
    corrections,
  }
}

/** Optimised burns get their keys only once the whole fleet is planned, so they are flown as they were planned. */
async function optimisedPast(
  scenario: ResolvedScenario,
  until: Instant,
  run: StepRunner,
): Promise<SimulatedPast> {
  const { burns, campaigns } = await planConstellation(scenario, run)
  const past = burns.filter(({ epoch }) => epoch <= until)
  return {
    entries: scenario.slots.map(({ id }) =>
      past.filter(({ satellite }) => satellite === id).map((burn) => entryOf(burn, 1)),
    ),
    corrections: campaigns.map(({ correction }) => correction),
  }
}

function entryOf(maneuver: Maneuver, achieved: number): NewEntry {
  const { epoch, before, deltaVGcrfMps } = maneuver
  return {
    kind: 'executed',
    satellite: maneuver.satellite,
    burn: keyOf(maneuver),
    epoch,
    deltaVMps: norm(deltaVGcrfMps),
    vector: { frame: 'rtn', mps: toRtn(before, deltaVGcrfMps) },
    commandedDeltaVMps: norm(deltaVGcrfMps) / achieved,
    simulated: true,
    operator: 'Simulation',
    reason: 'History of the sample',
  }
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
