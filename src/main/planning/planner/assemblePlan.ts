import { hasRole } from '../../../shared/burnKinds'
import { degrees, TURN_RAD } from '../../astro/math/angles'
import { total } from '../../astro/math/statistics'
import { DAY_S, type Instant } from '../../astro/time/Instant'
import { totalDeltaVMps } from '../model/Maneuver'
import type { Burn, Campaign, Plan, PlanDraft } from '../model/Plan'
import type { PlacedFleet } from '../model/PlacedFleet'
import type { Schedule } from '../scheduling/schedule'
import { isFixed } from '../slots/Slot'
import { pausesOf, termsOf } from '../verification/latticeRecords'
import { verifyFleet } from '../verification/verifyFleet'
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
  const verified = verifyFleet(
    planned.map(({ flight }) => flight),
    {
      sampleEpochs,
      periodS: nodalPeriodS,
      raanRateRadPerS: fleet.motion.raanRateRadPerS,
      pauses: pausesOf(schedule, nodalPeriodS, satellites, scenario.strategy),
      termsOf: (id) => termsOf(scenario, id, schedule.end),
    },
  )
  const inOrder = planned.flatMap((each) => each.burns).sort((a, b) => a.epoch - b.epoch)
  const burns = withConflicts(inOrder, scenario.constraints)

  const plan: Omit<Plan, 'warnings'> = {
    scenario: scenario.source,
    start: schedule.start,
    end: schedule.end,
    driftRadPerDay: fleet.driftRadPerS * DAY_S,
    intervalDays: schedule.intervalS === null ? null : schedule.intervalS / DAY_S,
    raanRateRadPerS: fleet.motion.raanRateRadPerS,
    nodalPeriodS,
    lastEntryId: history.lastEntryId,
    keeping: isFixed(satellites[0].slot) ? 'absolute' : 'relative',
    sharedDrift: verified.sharedDrift,
    satellites: satellites.map(({ slot, semiMajorAxisKm, initial }, index) => {
      const { lowerBoundDeltaVMps, depletion, finalPropellantKg, extrapolation } = planned[index]
      const { excursions, maxTrackDeg, maxLatticeDeg } = verified.satellites[index]
      const exits = excursions.flatMap(({ isHeld, exit }) => (isHeld ? (exit ?? []) : []))
      return {
        id: slot.id,
        plane: slot.plane,
        slot: slot.slot,
        semiMajorAxisKm,
        initial,
        longitudeDeg: slot.longitudeRad === null ? null : degrees(slot.longitudeRad),
        maxTrackDeg,
        maxLatticeDeg,
        excursions,
        leavesBox: exits.length > 0 ? (Math.min(...exits) as Instant) : null,
        lowerBoundDeltaVMps,
        depletion,
        finalPropellantKg,
        extrapolation,
      }
    }),
    campaigns: summariseCampaigns(burns, schedule),
    burns,
    flights: verified.satellites.map(({ flight }) => flight),
  }
  const draft: PlanDraft = {
    ...plan,
    scenario,
    satellites: plan.satellites.map((each, index) => ({ ...each, advice: planned[index].advice })),
  }
  return { ...plan, warnings: findWarnings(draft, history, fleet.closest) }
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
