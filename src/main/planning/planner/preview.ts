/** A plan's headline figures, by the planner's own steps but with the burns of one satellite only. */
import { deltaVByPlane } from '../../../shared/burnKinds'
import type { ScenarioPreview } from '../../../shared/views'
import { degrees, TURN_RAD } from '../../astro/math/angles'
import { spreadOver } from '../../astro/math/statistics'
import { keplerPeriodS } from '../../astro/orbits/elements'
import { DAY_S } from '../../astro/time/Instant'
import { deltaVBetween } from '../fuel/rocket'
import { NO_HISTORY, type History } from '../log/History'
import { summaryOf, totalDeltaVMps } from '../model/Maneuver'
import { fastestDrifting } from '../model/PlacedFleet'
import type { StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { intervalOf } from '../scheduling/schedule'
import { strategyOf } from '../strategies/strategyTable'
import { planeChanges } from '../targeting/planeChange'
import { placeFleet } from './placeFleet'
import { PLAN_SATELLITE } from './planSatellite'

/** The most slots that a preview places, to stay quick. A prime, so that they differ in their place in the plane. */
const MAX_FLOWN = 97
/** The optimiser plans one satellite this far in a few seconds. */
const TRIAL = { revolutions: 900, days: 180 }

/** @throws InputError if the plan itself would be refused for its drift or its length. */
export async function previewScenario(
  whole: ResolvedScenario,
  run: StepRunner,
  history: History,
): Promise<ScenarioPreview> {
  const strategy = strategyOf(whole.strategy)
  const isTrial = strategy.optimise !== undefined
  const scenario = isTrial ? whole.withHorizon(trialDaysOf(whole)) : whole
  const flown = spreadOver(scenario.slots, isTrial ? 1 : MAX_FLOWN)
  // The log may run past the end of a trial.
  const fleet = await placeFleet(scenario, run, isTrial ? NO_HISTORY : history, flown)
  const schedule = await strategy.schedule(fleet, run)
  const context = { schedule, sampleEpochs: [] }
  const [{ burns }] = await run(PLAN_SATELLITE, [fastestDrifting(fleet)], scenario, context)

  const spacecraft = scenario.spacecraftOf(isTrial ? flown[0].id : undefined)
  const corrections = isTrial ? burns.length : schedule.corrections.length
  const intervalS = isTrial ? null : intervalOf(scenario, fleet.driftRadPerS)
  // With no plane change in the plan, the cost is that of the first one after it.
  const firstMps = isTrial
    ? 0
    : 1000 * planeChanges(scenario.referenceSlot.elements, schedule.edgeRad)[0].deltaVKmps
  return {
    satellites: scenario.slots.length,
    flownSatellites: flown.length,
    nodalPeriodS: TURN_RAD / fleet.motion.phaseRateRadPerS,
    driftDegPerDay: degrees(fleet.driftRadPerS) * DAY_S,
    intervalDays: intervalS === null ? null : intervalS / DAY_S,
    capacityDeltaVMps: deltaVBetween(spacecraft.propellantKg, 0, spacecraft),
    closest: fleet.closest,
    corrections,
    correctionDeltaVMps: corrections > 0 ? totalDeltaVMps(burns) / corrections : firstMps,
    trial: isTrial
      ? {
          satellite: flown[0].id,
          days: scenario.horizonDays,
          ...deltaVByPlane(burns.map(summaryOf)),
        }
      : null,
  }
}

/** Counted from the epoch, so any wait before the first burn is added. */
function trialDaysOf({ slots, start, notBefore, horizonDays }: ResolvedScenario): number {
  const periodDays = keplerPeriodS(slots[0].elements.semiMajorAxisKm) / DAY_S
  const waitDays = Math.max(0, notBefore - start) / DAY_S
  return Math.min(
    horizonDays,
    Math.round(waitDays + Math.min(TRIAL.days, TRIAL.revolutions * periodDays)),
  )
}
