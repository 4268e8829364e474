/** A plan's headline figures, by the planner's own steps but with the burns of one satellite only. */
import type { Scenario } from '../../../shared/scenario'
import type { ScenarioPreview } from '../../../shared/views'
import { degrees } from '../../astro/math/angles'
import { DAY_S, later } from '../../astro/time/Instant'
import { deltaVBetween } from '../fuel/rocket'
import type { History } from '../log/history'
import { totalDeltaVMps } from '../model/Plan'
import { intervalOf, scheduleCorrections } from '../scheduling/schedule'
import { occupiedSlots, slotAt } from '../slots/lattice'
import { planeChanges } from '../targeting/planeChange'
import { trackResponseRadPerKmps } from '../targeting/targetTrim'
import { placeFleet, type StepRunner } from './planConstellation'
import { scheduleFleet, spreadOver } from './scheduleFleet'

/** More would keep the operator waiting. A prime, so that the sample does not take one slot of every plane. */
const MOST_FLOWN = 97

/** @throws InputError if the plan itself would be refused for its drift or its length. */
export async function previewScenario(
  scenario: Scenario,
  run: StepRunner,
  history: History,
): Promise<ScenarioPreview> {
  const slots = occupiedSlots(scenario)
  const flown = spreadOver(slots, Math.min(slots.length, MOST_FLOWN))
  const fleet = await placeFleet(scenario, run, history, flown)
  const { subjects, driftRadPerS, nodalPeriodS, closest } = fleet
  const pacer = subjects.find((each) => each.driftRadPerS === driftRadPerS) ?? subjects[0]
  const intervalS = intervalOf(scenario, driftRadPerS)
  const common = {
    satellites: slots.length,
    flownSatellites: flown.length,
    nodalPeriodS,
    driftDegPerDay: degrees(driftRadPerS) * DAY_S,
    intervalDays: intervalS === null ? null : intervalS / DAY_S,
    capacityDeltaVMps: deltaVBetween(scenario.spacecraft.propellantKg, 0, scenario.spacecraft),
    closest,
  }

  if (scenario.strategy.kind === 'in-plane') {
    const responseRadPerKmps = trackResponseRadPerKmps(pacer.initial, later(pacer.initial.epoch, 1))
    return {
      ...common,
      isInPlane: true,
      corrections: Math.min(1, scheduleCorrections(scenario, driftRadPerS).corrections.length),
      correctionDeltaVMps: Math.abs((1000 * driftRadPerS) / responseRadPerKmps),
    }
  }
  const schedule = await scheduleFleet({ scenario, subjects, history, driftRadPerS }, run)
  const corrections = schedule.corrections.length
  const [{ burns }] = await run('keepSatellite', [pacer], { scenario, schedule, sampleEpochs: [] })
  const [planeChange] = planeChanges(slotAt(scenario, 0, 0).elements, schedule.edgeRad)
  return {
    ...common,
    isInPlane: false,
    corrections,
    correctionDeltaVMps:
      corrections > 0 ? totalDeltaVMps(burns) / corrections : 1000 * planeChange.deltaVKmps,
  }
}
