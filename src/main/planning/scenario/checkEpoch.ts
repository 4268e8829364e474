import { InputError } from '../../../shared/InputError'
import { parseUtc, type Instant } from '../../astro/time/Instant'

const LAST_YEAR = 2199
const TOO_LATE = parseUtc(`${LAST_YEAR + 1}-01-01`)

/** @throws InputError for `field`. */
export function checkEpoch(text: string, field: string): Instant {
  try {
    const instant = parseUtc(text)
    if (instant < TOO_LATE) return instant
    throw new RangeError(`is too far ahead; use a date up to ${LAST_YEAR}`)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw InputError.at(field, `is ${JSON.stringify(text)}, which ${error.message}`)
  }
}
