import type { Scenario } from '../../../shared/scenario'
import type { Instant } from '../../astro/time/Instant'
import { runLedger } from '../fuel/ledger'
import { spacecraftOf } from '../fuel/rocket'
import type { NewEntry } from '../log/Entry'
import { historyFor, type History } from '../log/history'
import { Logbook } from '../log/Logbook'
import { layOut, type StepRunner } from './planConstellation'

/** The log of a fleet flown in simulation up to `until`, and the history to plan on from. */
export async function simulatePast(
  scenario: Scenario,
  until: Instant,
  run: StepRunner,
): Promise<{ flown: NewEntry[]; history: History }> {
  const { subjects, schedule } = await layOut(scenario, run)
  // The last trims aim for the first correction that is still ahead.
  const behind = schedule.corrections.filter(({ due }) => due <= until).length
  const corrections = schedule.corrections.slice(0, behind + 1)
  const context = { scenario, schedule: { ...schedule, corrections }, until }
  const flown = (await run('simulateSatellite', subjects, context))
    .flatMap((entries, index) => runLedger(entries, spacecraftOf(scenario, subjects[index].id)))
    .filter(({ funding }) => funding.propellantLeftKg >= 0)
    .map(({ entry }) => entry)
    .sort((a, b) => a.epoch - b.epoch)
  const history = historyFor(scenario, {
    logbook: Logbook.EMPTY.with(flown),
    previous: scenario,
    corrections,
    now: until,
    overdue: [],
    scenarioOfPlan: () => scenario,
  })
  return { flown, history }
}
