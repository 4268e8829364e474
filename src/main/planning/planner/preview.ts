/** A plan's headline figures, by the planner's own steps but with the burns of one satellite only. */
import type { ScenarioPreview } from '../../../shared/views'
import { degrees, TURN_RAD } from '../../astro/math/angles'
import { spreadOver } from '../../astro/math/statistics'
import { DAY_S } from '../../astro/time/Instant'
import { deltaVBetween } from '../fuel/rocket'
import type { History } from '../log/History'
import { totalDeltaVMps } from '../model/Maneuver'
import { fastestDrifting, type PlacedFleet } from '../model/PlacedFleet'
import type { StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { intervalOf } from '../scheduling/schedule'
import { decays } from '../slots/withoutDrag'
import { strategyOf } from '../strategies/strategyTable'
import { planeChanges } from '../targeting/planeChange'
import { placeFleet, scheduleFleet } from './placeFleet'
import { PLAN_SATELLITE } from './planSatellite'

/** The most slots that a preview places, to stay quick. A prime, so that they differ in their place in the plane. */
const MAX_FLOWN = 97

/** @throws InputError if the plan itself would be refused for its drift or its length. */
export async function previewScenario(
  scenario: ResolvedScenario,
  run: StepRunner,
  history: History,
): Promise<ScenarioPreview> {
  const { slots } = scenario
  const flown = spreadOver(slots, MAX_FLOWN)
  const fleet = await placeFleet(scenario, run, history, flown)
  const [strategy, spacecraft] = [strategyOf(scenario.strategy), scenario.spacecraftOf()]
  const intervalS = intervalOf(scenario, fleet.driftRadPerS)
  // Drag needs burns again and again, so only a plan can count them.
  const hasDrag = decays(scenario.referenceSlot, scenario.propagatorOf().forces)
  const quick = hasDrag ? undefined : strategy.preview?.(fleet)
  return {
    satellites: slots.length,
    flownSatellites: flown.length,
    nodalPeriodS: TURN_RAD / fleet.motion.phaseRateRadPerS,
    driftDegPerDay: degrees(fleet.driftRadPerS) * DAY_S,
    intervalDays: intervalS === null ? null : intervalS / DAY_S,
    capacityDeltaVMps: deltaVBetween(spacecraft.propellantKg, 0, spacecraft),
    closest: fleet.closest,
    isInPlane: quick !== undefined,
    ...(quick ?? (await planFastest(fleet, run))),
  }
}

/** With no plane change in the plan, the cost is that of the first one after it. */
async function planFastest(
  fleet: PlacedFleet,
  run: StepRunner,
): Promise<
  Pick<ScenarioPreview, 'corrections' | 'correctionDeltaVMps'> & Partial<ScenarioPreview>
> {
  const schedule = await scheduleFleet(fleet, run)
  const corrections = schedule.corrections.length
  const context = { schedule, sampleEpochs: [] }
  const [{ burns }] = await run(PLAN_SATELLITE, [fastestDrifting(fleet)], fleet.scenario, context)
  if (!strategyOf(fleet.scenario.strategy).turnsPlane) {
    const count = burns.length
    return {
      corrections: count,
      correctionDeltaVMps: totalDeltaVMps(burns) / Math.max(1, count),
      intervalDays: count > 0 ? fleet.scenario.horizonDays / count : null,
    }
  }
  const [{ deltaVKmps }] = planeChanges(fleet.scenario.referenceSlot.elements, schedule.edgeRad)
  return {
    corrections,
    correctionDeltaVMps: corrections > 0 ? totalDeltaVMps(burns) / corrections : 1000 * deltaVKmps,
  }
}
