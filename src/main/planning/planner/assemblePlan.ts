import { hasRole } from '../../../shared/burnKinds'
import { TURN_RAD } from '../../astro/math/angles'
import { total } from '../../astro/math/statistics'
import { DAY_S, type Instant } from '../../astro/time/Instant'
import { totalDeltaVMps } from '../model/Maneuver'
import type { Burn, Campaign, Plan, PlanDraft } from '../model/Plan'
import { greatestMagnitude } from '../model/series'
import type { PlacedFleet } from '../model/PlacedFleet'
import type { Schedule } from '../scheduling/schedule'
import { flightRecords, slotExitOf } from '../verification/latticeRecords'
import { findWarnings } from '../verification/warnings'
import { withConflicts } from './fitConstraints'
import type { SatellitePlan } from './planSatellite'
import type { Survey } from './survey'

/** Puts the satellites' verified plans together, and draws the warnings from the whole. */
export function assemblePlan(
  fleet: PlacedFleet & Pick<Survey, 'closest'>,
  schedule: Schedule,
  planned: readonly SatellitePlan[],
  sampleEpochs: readonly Instant[],
): Plan {
  const { scenario, satellites, history } = fleet
  const nodalPeriodS = TURN_RAD / fleet.motion.phaseRateRadPerS
  const verified = planned.map(({ flight }) => flight)
  const flights = flightRecords(
    satellites.map(({ slot }) => slot),
    verified,
    sampleEpochs,
  )
  const inOrder = planned.flatMap((each) => each.burns).sort((a, b) => a.epoch - b.epoch)
  const burns = withConflicts(inOrder, scenario.constraints)

  const draft: PlanDraft = {
    scenario,
    start: schedule.start,
    end: schedule.end,
    driftRadPerDay: fleet.driftRadPerS * DAY_S,
    intervalDays: schedule.intervalS === null ? null : schedule.intervalS / DAY_S,
    raanRateRadPerS: fleet.motion.raanRateRadPerS,
    nodalPeriodS,
    lastEntryId: history.lastEntryId,
    satellites: satellites.map(({ slot, semiMajorAxisKm, initial }, index) => {
      const { flight, lowerBoundDeltaVMps, depletion, finalPropellantKg, extrapolation } =
        planned[index]
      const { phaseDeg, raanDeg, inclinationDeg } = flights[index]
      return {
        id: slot.id,
        plane: slot.plane,
        slot: slot.slot,
        semiMajorAxisKm,
        initial,
        maxTrackDeg: flight.maxTrackDeg,
        maxLatticeDeg: Math.max(
          ...[phaseDeg, raanDeg, inclinationDeg].map(({ values }) => greatestMagnitude(values)),
        ),
        leavesBox: earlier(flight.leavesBox, slotExitOf(phaseDeg, slot, scenario, schedule)),
        lowerBoundDeltaVMps,
        depletion,
        finalPropellantKg,
        extrapolation,
      }
    }),
    campaigns: summariseCampaigns(burns, schedule),
    burns,
    flights,
  }
  const warnings = findWarnings(draft, history, fleet.closest)
  return { ...draft, scenario: scenario.source, warnings }
}

function summariseCampaigns(burns: readonly Burn[], schedule: Schedule): Campaign[] {
  const groups = schedule.corrections.map((): Burn[] => [])
  for (const burn of burns) groups[burn.campaign - 1].push(burn)
  return groups.map((group, index) => {
    const correction = schedule.corrections[index]
    const { due } = correction
    const sum = (of: (burn: Burn) => number | boolean): number =>
      total(group, (burn) => Number(of(burn)))
    return {
      number: index + 1,
      correction,
      firstBurn: group.at(0)?.epoch ?? due,
      lastBurn: group.at(-1)?.epoch ?? due,
      burns: sum((burn) => !hasRole(burn, 'trim')),
      trims: sum((burn) => hasRole(burn, 'trim')),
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
