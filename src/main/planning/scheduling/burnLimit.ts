import { grouped } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'

export function tooManyBurns(burns: number, limit: number, days: number): InputError {
  return InputError.at(
    'horizonDays',
    `could take ${grouped(burns)} burns, and the limit is ${grouped(limit)}; ` +
      `plan at most ${grouped(days)} days, or widen the box`,
  )
}
