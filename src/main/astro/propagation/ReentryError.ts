import { InputError } from '../../../shared/InputError'
import { REENTRY_HEIGHT_KM } from '../environment/earth'
import { formatUtc, type Instant } from '../time/Instant'

/** A state was asked for after the orbit had decayed. */
export class ReentryError extends InputError {
  constructor(readonly epoch: Instant) {
    super([
      { field: '', message: `The orbit ${describeReentry(epoch)}. Stop before then, or raise it.` },
    ])
  }
}

/** Reads on from a satellite's name. */
export function describeReentry(epoch: Instant): string {
  const [date, time] = formatUtc(epoch).split('T')
  return `re-enters on ${date}, falling to ${REENTRY_HEIGHT_KM} km at ${time.slice(0, 5)} UTC`
}

/** Runs `fly`, which a re-entry may cut short. Returns when that was, if it did. */
export function reentryDuring(fly: () => unknown): Instant | null {
  try {
    fly()
    return null
  } catch (error) {
    if (error instanceof ReentryError) return error.epoch
    throw error
  }
}
