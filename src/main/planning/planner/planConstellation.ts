import { TURN_RAD } from '../../astro/math/angles'
import { NO_HISTORY } from '../log/History'
import type { Plan } from '../model/Plan'
import type { StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { strategyOf } from '../strategies/strategyTable'
import { latticeSampleEpochs } from '../verification/latticeRecords'
import { assemblePlan } from './assemblePlan'
import { fitConstraints } from './fitConstraints'
import { optimiseFleet } from './optimiseFleet'
import { placeFleet, scheduleFleet } from './placeFleet'
import { PLAN_SATELLITE } from './planSatellite'

/**
 * Places the fleet, schedules its corrections around the history and the constraints, plans each
 * satellite's burns, and verifies them by flying them.
 * @throws InputError if the scenario's parts do not fit together.
 */
export async function planConstellation(
  scenario: ResolvedScenario,
  run: StepRunner,
  history = NO_HISTORY,
): Promise<Plan> {
  const fleet = await placeFleet(scenario, run, history)
  const schedule = await scheduleFleet(fleet, run)
  const isOptimised = strategyOf(scenario.strategy).optimise !== undefined
  const satellites = isOptimised ? fleet.satellites : await fitConstraints(fleet, schedule, run)

  const nodalPeriodS = TURN_RAD / fleet.motion.phaseRateRadPerS
  const sampleEpochs = latticeSampleEpochs(schedule, nodalPeriodS, satellites, scenario.strategy)
  const result = isOptimised
    ? await optimiseFleet(fleet, schedule, sampleEpochs, run)
    : {
        schedule,
        planned: await run(PLAN_SATELLITE, satellites, scenario, { schedule, sampleEpochs }),
      }
  return assemblePlan({ ...fleet, satellites }, result.schedule, result.planned, sampleEpochs)
}
