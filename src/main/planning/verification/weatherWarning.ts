import type { Warning } from '../../../shared/plan'
import { datesOf } from '../../../shared/weather'
import type { PlanDraft } from '../model/Plan'
import { decays } from '../slots/withoutDrag'

/** Names the dates on which a low orbit's drag rests on the mean solar cycle. */
export function weatherWarning({ scenario }: Pick<PlanDraft, 'scenario'>): Warning | null {
  const { forces } = scenario.propagatorOf()
  if (!scenario.slots.some((slot) => decays(slot, forces))) return null
  const { weather } = forces
  const uncovered = weather
    .spansOver(scenario.start, scenario.end)
    .filter(({ source }) => source === 'mean-cycle')
  if (uncovered.length === 0) return null
  const dates = uncovered.map(datesOf).join(' or ')
  return {
    code: 'space-weather',
    severity: 'caution',
    message: weather.hasFiles
      ? `The space-weather files do not cover ${dates}, so drag there follows the built-in mean solar cycle.`
      : `There is no space-weather file, so drag follows the built-in mean solar cycle for ${dates}.`,
    advice:
      'Real drag can be several times more or less. Install CelesTrak\'s SW-All file or an MSAFE forecast that covers the plan, in the Forces view or with "trellis earth", and replan.',
    epoch: null,
  }
}
