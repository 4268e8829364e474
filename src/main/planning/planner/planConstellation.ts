import type { Scenario } from '../../../shared/scenario'
import type { Encounter } from '../../../shared/views'
import { TURN_RAD } from '../../astro/math/angles'
import { DAY_S, type Instant } from '../../astro/time/Instant'
import { NO_HISTORY, type History } from '../log/history'
import { totalDeltaVMps, type Burn, type Campaign, type Plan } from '../model/Plan'
import { greatestMagnitude } from '../model/series'
import { placeBurns } from '../scheduling/placeBurns'
import type { Schedule } from '../scheduling/schedule'
import { hasConstraints, Timetable } from '../scheduling/Timetable'
import { occupiedSlots, type Slot } from '../slots/lattice'
import { designTransfers } from '../strategies/lambert/transferDesign'
import { flightRecords, latticeSampleEpochs, slotExitOf } from '../verification/latticeRecords'
import { findWarnings } from '../verification/warnings'
import { checkSample } from './checkSample'
import { placeSlots } from './placeSlots'
import {
  draftSatellite,
  keepSatellite,
  placeSatellite,
  soundSatellite,
  toBooking,
  type SatelliteCase,
} from './satelliteSteps'
import { scheduleFleet } from './scheduleFleet'
import { simulateSatellite } from './simulation'
import { surveyScenario } from './survey'

export const PLANNING_STEPS = {
  surveyScenario,
  placeSatellite,
  draftSatellite,
  placeBurns,
  keepSatellite,
  soundSatellite,
  designTransfers,
  simulateSatellite,
}

type Steps = typeof PLANNING_STEPS

/** Applies a step to every item, on whichever threads it likes. */
export type StepRunner = <Name extends keyof Steps>(
  step: Name,
  items: readonly Parameters<Steps[Name]>[0][],
  context: Parameters<Steps[Name]>[1],
) => Promise<ReturnType<Steps[Name]>[]>

/** A fleet on its preserved lattice. */
export interface PlacedFleet {
  readonly subjects: readonly SatelliteCase[]
  /** That of the satellite which drifts fastest, since the fleet moves together. */
  readonly driftRadPerS: number
  readonly raanRateRadPerS: number
  readonly nodalPeriodS: number
  readonly closest: Encounter | null
}

/** With its corrections scheduled, but no burns yet. */
export interface Layout extends PlacedFleet {
  readonly schedule: Schedule
}

export async function layOut(
  scenario: Scenario,
  run: StepRunner,
  history = NO_HISTORY,
): Promise<Layout> {
  const fleet = await placeFleet(scenario, run, history, occupiedSlots(scenario))
  return { ...fleet, schedule: await scheduleFleet({ scenario, history, ...fleet }, run) }
}

export async function placeFleet(
  scenario: Scenario,
  run: StepRunner,
  history: History,
  slots: readonly Slot[],
): Promise<PlacedFleet> {
  const [{ motion, closest }] = await run('surveyScenario', [scenario], undefined)
  const { phaseRateRadPerS, raanRateRadPerS } = motion
  await checkSample(scenario, motion, history, run)
  const { subjects, driftRadPerS } = await placeSlots(slots, { scenario, motion, history }, run)
  return {
    subjects,
    driftRadPerS,
    raanRateRadPerS,
    nodalPeriodS: TURN_RAD / phaseRateRadPerS,
    closest,
  }
}

/**
 * Preserves the lattice, schedules its corrections around the history and the constraints, and
 * verifies the result by flying it.
 * @throws InputError if the scenario's parts do not fit together.
 */
export async function planConstellation(
  scenario: Scenario,
  run: StepRunner,
  history: History = NO_HISTORY,
): Promise<Plan> {
  const layout = await layOut(scenario, run, history)
  const { schedule, driftRadPerS, raanRateRadPerS, nodalPeriodS } = layout
  const isConstrained = hasConstraints(scenario.constraints)
  const placed = isConstrained ? await fitConstraints(scenario, layout, run) : layout.subjects

  const slots = occupiedSlots(scenario)
  const sampleEpochs = latticeSampleEpochs(schedule, nodalPeriodS, placed)
  const kept = await run('keepSatellite', placed, { scenario, schedule, sampleEpochs })
  const flights = flightRecords(scenario, kept, sampleEpochs)
  const inOrder = kept.flatMap((each) => each.burns).sort((a, b) => a.before.epoch - b.before.epoch)
  const burns = isConstrained ? audited(inOrder, scenario) : inOrder

  const findings = {
    scenario,
    start: schedule.start,
    end: schedule.end,
    driftRadPerDay: driftRadPerS * DAY_S,
    intervalDays: schedule.intervalS === null ? null : schedule.intervalS / DAY_S,
    raanRateRadPerS,
    nodalPeriodS,
    lastEntryId: history.lastEntryId,
    satellites: slots.map(({ id, plane, slot }, index) => ({
      id,
      plane,
      slot,
      semiMajorAxisKm: placed[index].semiMajorAxisKm,
      initial: placed[index].initial,
      maxTrackDeg: kept[index].flight.maxTrackDeg,
      maxLatticeDeg: Math.max(
        greatestMagnitude(flights[index].phaseDeg.values),
        greatestMagnitude(flights[index].raanDeg.values),
        greatestMagnitude(flights[index].inclinationDeg.values),
      ),
      leavesBox: earlier(
        kept[index].flight.leavesBox,
        slotExitOf(flights[index], scenario, schedule),
      ),
      depletion: kept[index].depletion,
      finalPropellantKg: kept[index].finalPropellantKg,
      extrapolation: kept[index].extrapolation,
    })),
    campaigns: summariseCampaigns(burns, schedule),
    burns,
    flights,
  }
  return { ...findings, warnings: findWarnings(findings, history, layout.closest) }
}

async function fitConstraints(
  scenario: Scenario,
  { subjects, schedule }: Layout,
  run: StepRunner,
): Promise<SatelliteCase[]> {
  const demands = await run('draftSatellite', subjects, { scenario, schedule })
  const demand = {
    fixed: demands.flatMap((each) => each.fixed),
    openings: demands.flatMap((each) => each.openings),
  }
  const [times] = await run('placeBurns', [demand], scenario.constraints)
  return subjects.map((subject, index) => ({
    ...subject,
    placements: new Map(
      demands[index].openings.map(({ id, epoch }) => [id, times.get(id) ?? epoch]),
    ),
  }))
}

/** Judges the final times, so that no breach can pass unnamed whatever the scheduler believed. */
function audited(burns: readonly Burn[], { constraints }: Scenario): Burn[] {
  const timetable = new Timetable(constraints)
  for (const burn of burns) timetable.book(toBooking(burn))
  return burns.map((burn) =>
    burn.isFlown
      ? burn
      : { ...burn, conflicts: [...burn.conflicts, ...timetable.conflictsOf(toBooking(burn))] },
  )
}

function summariseCampaigns(burns: readonly Burn[], schedule: Schedule): Campaign[] {
  const groups = schedule.corrections.map((): Burn[] => [])
  for (const burn of burns) groups[burn.campaign - 1].push(burn)
  return groups.map((group, index) => {
    const correction = schedule.corrections[index]
    const { due } = correction
    const sum = (of: (burn: Burn) => number | boolean): number =>
      group.reduce((total, burn) => total + Number(of(burn)), 0)
    return {
      number: index + 1,
      correction,
      firstBurn: group.at(0)?.before.epoch ?? due,
      lastBurn: group.at(-1)?.before.epoch ?? due,
      burns: sum((burn) => burn.kind !== 'trim'),
      trims: sum((burn) => burn.kind === 'trim'),
      unfundedBurns: sum((burn) => !burn.funded),
      conflicts: sum((burn) => burn.conflicts.length > 0),
      deltaVMps: totalDeltaVMps(group),
      propellantKg: sum((burn) => burn.propellantKg),
    }
  })
}

function earlier(a: Instant | null, b: Instant | null): Instant | null {
  return a === null || (b !== null && b < a) ? b : a
}
