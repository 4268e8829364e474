/** The limit on a plan's burns, for a strategy whose corrections can be counted only by scheduling them. */
import { grouped } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'

/** The length offered stays under this part of the limit, as a sample may count a few percent too few. */
const OFFERED_SHARE = 0.95
/** Each shorter length aims at this part of the limit, since burns are not quite proportional to length. */
const AIMED_SHARE = 0.9

/**
 * `countBurns` schedules a plan of another length, so the length that is offered has been tried.
 * @throws InputError if `burns` is over the limit.
 */
export async function checkBurnLimit(
  burns: number,
  horizonDays: number,
  countBurns: (horizonDays: number) => Promise<number>,
): Promise<void> {
  if (burns <= LIMITS.burns) return
  let [days, count] = [horizonDays, burns]
  while (count > OFFERED_SHARE * LIMITS.burns && days > 1) {
    days = Math.max(1, Math.floor((days * AIMED_SHARE * LIMITS.burns) / count))
    count = await countBurns(days)
  }
  throw tooManyBurns(burns, days)
}

export function tooManyBurns(burns: number, days: number): InputError {
  return InputError.at(
    'horizonDays',
    `could take ${grouped(burns)} burns, and the limit is ${grouped(LIMITS.burns)}; ` +
      `plan at most ${grouped(days)} days, or widen the box`,
  )
}
