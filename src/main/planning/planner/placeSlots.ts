import type { Scenario } from '../../../shared/scenario'
import { UNTOUCHED, type History } from '../log/history'
import type { Slot } from '../slots/lattice'
import type { SecularMotion } from '../slots/secularMotion'
import type { StepRunner } from './planConstellation'
import type { SatelliteCase } from './satelliteSteps'
import { checkDrift } from './survey'

/**
 * Puts a satellite in each slot, and finds the fastest drift among their ground tracks.
 * @throws InputError if corrections for that drift would come too often or be too many.
 */
export async function placeSlots(
  slots: readonly Slot[],
  { scenario, motion, history }: { scenario: Scenario; motion: SecularMotion; history: History },
  run: StepRunner,
): Promise<{ subjects: SatelliteCase[]; driftRadPerS: number }> {
  const { phaseRateRadPerS } = motion
  const placed = await run('placeSatellite', slots, { scenario, phaseRateRadPerS })
  const driftRadPerS = placed
    .map((satellite) => satellite.driftRadPerS)
    .reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))
  checkDrift(scenario, driftRadPerS, motion)
  const subjects = placed.map((each): SatelliteCase => ({
    ...each,
    history: history.satellites.get(each.id) ?? UNTOUCHED,
    placements: new Map(),
  }))
  return { subjects, driftRadPerS }
}
