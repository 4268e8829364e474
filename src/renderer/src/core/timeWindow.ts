/** Zooming and panning a span of time, within bounds. */
import type { TimeSpan } from '../../../shared/axes'
import { HOUR_MS } from './format'

/** Stored curves have a few points a day, so a closer look would show nothing more. */
const SHORTEST_MS = 6 * HOUR_MS

export const lengthMsOf = ({ startMs, endMs }: TimeSpan): number => endMs - startMs

/** A span of that length from `startMs`, slid or cut to lie within `bounds`. */
export function spanWithin(bounds: TimeSpan, startMs: number, lengthMs: number): TimeSpan {
  const fromMs = Math.max(bounds.startMs, Math.min(bounds.endMs - lengthMs, startMs))
  return { startMs: fromMs, endMs: Math.min(bounds.endMs, fromMs + lengthMs) }
}

/** Scales the length by `factor`. The time `aboutMs` stays where it is on the screen. */
export function zoomed(
  span: TimeSpan,
  bounds: TimeSpan,
  factor: number,
  aboutMs: number,
): TimeSpan {
  const lengthMs = Math.max(SHORTEST_MS, factor * lengthMsOf(span))
  const fraction = (aboutMs - span.startMs) / lengthMsOf(span)
  return spanWithin(bounds, aboutMs - fraction * lengthMs, lengthMs)
}

export function panned(span: TimeSpan, bounds: TimeSpan, byMs: number): TimeSpan {
  return spanWithin(bounds, span.startMs + byMs, lengthMsOf(span))
}
