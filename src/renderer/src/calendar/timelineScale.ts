import { HOUR_MS } from '../core/format'

/** Round intervals between ticks. A span too long for any of them has a tick a year. */
const TICK_HOURS = [0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 96, 168, 336, 720, 2160]
/** As many labels as fit the timeline's panel. */
const MAX_TICKS = 5

interface TimelineSpan {
  readonly fromMs: number
  readonly lengthMs: number
}

/** Covers the due time and the burns, which are in time order: an hour at least, plus 4% a side. */
export function timelineSpan(dueMs: number, burns: readonly { timeMs: number }[]): TimelineSpan {
  const firstMs = Math.min(dueMs, burns[0].timeMs)
  const lengthMs = Math.max(HOUR_MS, Math.max(dueMs, burns[burns.length - 1].timeMs) - firstMs)
  return { fromMs: firstMs - 0.04 * lengthMs, lengthMs: 1.08 * lengthMs }
}

export function timelineTicks({ fromMs, lengthMs }: TimelineSpan): number[] {
  const hours = TICK_HOURS.find((each) => each * HOUR_MS * MAX_TICKS > lengthMs) ?? 365 * 24
  const stepMs = hours * HOUR_MS
  const first = Math.ceil(fromMs / stepMs)
  const length = Math.floor((fromMs + lengthMs) / stepMs) - first + 1
  return Array.from({ length }, (_, index) => (first + index) * stepMs)
}
