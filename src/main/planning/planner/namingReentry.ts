import { InputError } from '../../../shared/InputError'
import { describeReentry, ReentryError } from '../../astro/propagation/ReentryError'
import type { Step } from '../model/Step'
import type { Slot } from '../slots/Slot'
import { strategyOf } from '../strategies/strategyTable'

/** The same step, but a re-entry names the satellite and says what to do. */
export function namingReentry<Item>(step: Step<Item>, slotOf: (item: Item) => Slot): Step<Item> {
  return {
    ...step,
    perform(item, scenario, context) {
      try {
        return step.perform(item, scenario, context)
      } catch (error) {
        if (!(error instanceof ReentryError)) throw error
        const advice = strategyOf(scenario.strategy).turnsPlane
          ? 'Use the in-plane strategy, which makes up the drag, or raise the orbit, or end the plan before then.'
          : 'The burns are too late or too weak to make up the drag. Raise the orbit or the thrust, or let the burns begin earlier.'
        const { id } = slotOf(item)
        throw InputError.at('', `${id} ${describeReentry(error.epoch)}. ${advice}`)
      }
    },
  }
}
