import type { Scenario } from '../../shared/scenario'
import { TURN_RAD, degrees } from '../astro/angles'
import { DAY_S, later, type Instant } from '../astro/time'
import { norm } from '../astro/vector'
import { latticeErrors, latticeSlots, placeOfElements, type Slot } from './lattice'
import type { Burn, Campaign, FlightRecord, Plan } from './Plan'
import { keepSatellite, placeSatellite, type KeptSatellite } from './satelliteSteps'
import { dueTime, scheduleCorrections, type Schedule } from './schedule'
import { greatestMagnitude } from './series'
import { checkSchedule, surveyScenario } from './survey'
import { findWarnings } from './warnings'

export const PLANNING_STEPS = { surveyScenario, placeSatellite, keepSatellite }

type Steps = typeof PLANNING_STEPS

/** Applies a step to every item, on whichever threads it likes. */
export type StepRunner = <Name extends keyof Steps>(
  step: Name,
  items: readonly Parameters<Steps[Name]>[0][],
  context: Parameters<Steps[Name]>[1],
) => Promise<ReturnType<Steps[Name]>[]>

/**
 * Preserves the lattice, schedules its corrections, and verifies the result by flying it.
 * @throws InputError if the scenario's parts do not fit together.
 */
export async function planConstellation(scenario: Scenario, run: StepRunner): Promise<Plan> {
  const [{ motion }] = await run('surveyScenario', [scenario], undefined)
  const { phaseRateRadPerS, raanRateRadPerS } = motion
  const nodalPeriodS = TURN_RAD / phaseRateRadPerS
  const slots = latticeSlots(scenario)
  const placed = await run('placeSatellite', slots, { scenario, phaseRateRadPerS })

  // The fleet moves together, so the satellite that drifts fastest sets the pace.
  const driftRadPerS = placed
    .map((satellite) => satellite.driftRadPerS)
    .reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))
  const schedule = scheduleCorrections(scenario, driftRadPerS)
  checkSchedule(scenario, schedule, motion)

  const sampleEpochs = latticeSampleEpochs(schedule, nodalPeriodS, slots.length)
  const kept = await run('keepSatellite', placed, { scenario, schedule, sampleEpochs })
  const flights = flightRecords(slots, kept, sampleEpochs)
  const burns = kept.flatMap((each) => each.burns).sort((a, b) => a.before.epoch - b.before.epoch)

  const findings = {
    scenario,
    start: schedule.start,
    end: schedule.end,
    driftRadPerDay: driftRadPerS * DAY_S,
    intervalDays: schedule.intervalS === null ? null : schedule.intervalS / DAY_S,
    raanRateRadPerS,
    nodalPeriodS,
    satellites: slots.map(({ id, plane, slot }, index) => ({
      id,
      plane,
      slot,
      semiMajorAxisKm: placed[index].semiMajorAxisKm,
      initial: placed[index].initial,
      uncorrected: placed[index].uncorrected,
      maxTrackDeg: kept[index].flight.maxTrackDeg,
      maxLatticeDeg: Math.max(
        greatestMagnitude(flights[index].phaseDeg.values),
        greatestMagnitude(flights[index].raanDeg.values),
      ),
      leavesBox: kept[index].flight.leavesBox,
      depletion: kept[index].depletion,
    })),
    campaigns: summariseCampaigns(burns, schedule),
    burns,
    flights,
  }
  return { ...findings, warnings: findWarnings(findings) }
}

/**
 * Evenly spread instants at which to compare the satellites, fewer for a large fleet. The lattice
 * is broken on purpose while a correction is half done, so an instant in one moves to its end.
 */
function latticeSampleEpochs(schedule: Schedule, periodS: number, satellites: number): Instant[] {
  const { start, end, intervalS, corrections } = schedule
  const count = Math.max(48, Math.min(240, Math.floor(1e6 / satellites)))
  const epochs = Array.from({ length: count + 1 }, (_, index) => {
    const epoch = later(start, ((end - start) * index) / count)
    const next = Math.ceil((epoch - start) / (intervalS ?? Infinity))
    if (next < 1 || next > corrections) return epoch
    const due = dueTime(schedule, next)
    return due - epoch < 1.2 * periodS ? later(due, 1) : epoch
  })
  return [...new Set(epochs)].sort((a, b) => a - b)
}

function flightRecords(
  slots: readonly Slot[],
  kept: readonly KeptSatellite[],
  sampleEpochs: readonly Instant[],
): FlightRecord[] {
  const epochs = Float64Array.from(sampleEpochs)
  const records = kept.map(({ flight }) => ({
    anchors: flight.anchors,
    trackDeg: flight.trackDeg,
    phaseDeg: { epochs, values: new Float64Array(epochs.length) },
    raanDeg: { epochs, values: new Float64Array(epochs.length) },
  }))
  const nominal = slots.map((slot) => placeOfElements(slot.elements))
  for (const sample of epochs.keys()) {
    const places = kept.map(({ flight }) => flight.places[sample])
    latticeErrors(nominal, places).forEach((error, index) => {
      records[index].phaseDeg.values[sample] = degrees(error.phaseRad)
      records[index].raanDeg.values[sample] = degrees(error.raanRad)
    })
  }
  return records
}

function summariseCampaigns(burns: readonly Burn[], schedule: Schedule): Campaign[] {
  const groups = Array.from({ length: schedule.corrections }, (): Burn[] => [])
  for (const burn of burns) groups[burn.campaign - 1].push(burn)
  return groups.map((group, index) => {
    const sum = (of: (burn: Burn) => number | boolean): number =>
      group.reduce((total, burn) => total + Number(of(burn)), 0)
    return {
      number: index + 1,
      due: dueTime(schedule, index + 1),
      firstBurn: group[0].before.epoch,
      lastBurn: group[group.length - 1].before.epoch,
      raanShiftDeg: degrees(schedule.raanShiftRad),
      raanBurns: sum((burn) => burn.kind === 'raan'),
      trims: sum((burn) => burn.kind === 'trim'),
      unfundedBurns: sum((burn) => !burn.funded),
      deltaVMps: sum((burn) => norm(burn.deltaVGcrfMps)),
      propellantKg: sum((burn) => burn.propellantKg),
    }
  })
}
