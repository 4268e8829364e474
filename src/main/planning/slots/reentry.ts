import { ReentryError } from '../../astro/propagation/ReentryError'
import type { Instant } from '../../astro/time/Instant'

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
