import type { Scenario } from '../../../shared/scenario'
import type { History } from '../log/history'
import { occupiedSlots } from '../slots/lattice'
import type { SecularMotion } from '../slots/secularMotion'
import { placeSlots } from './placeSlots'
import type { StepRunner } from './planConstellation'
import { checkInPlaneBurns, probeCount, spreadOver } from './scheduleFleet'

/** A multiple of the probes, so that the sample holds the very ones that the fleet's schedule uses. */
const SLOTS_PER_PROBE = 4
/** With fewer satellites than this, placing them all takes little longer than scheduling a sample. */
const LEAST_FLEET = 250

/**
 * Schedules a few slots of a large fleet, so that it is refused before all of them have been flown.
 * @throws InputError if corrections would come too often or be too many.
 */
export async function checkSample(
  scenario: Scenario,
  motion: SecularMotion,
  history: History,
  run: StepRunner,
): Promise<void> {
  const slots = occupiedSlots(scenario)
  if (slots.length < LEAST_FLEET) return
  const sample = spreadOver(slots, SLOTS_PER_PROBE * probeCount(scenario, slots.length))
  const placed = await placeSlots(sample, { scenario, motion, history }, run)
  if (scenario.strategy.kind !== 'in-plane') return
  await checkInPlaneBurns({ scenario, history, ...placed }, slots.length, run)
}
