/** Judges a deviation over time against a limit. */
import type { Limit } from '../../../shared/box'
import { maximum } from '../../astro/math/statistics'
import { DAY_S, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import type { Excursion } from '../model/Plan'
import type { Reading } from '../model/series'
import { isFixed, type Slot } from '../slots/Slot'

/** A box is left at this multiple of its size. The plan aims for the edge, and periodic terms cross it slightly. */
export const BOX_ALLOWANCE = 1.01

/** What the verdict on a flight depends on, beside the flight. */
export interface Terms {
  readonly end: Instant
  /** Whether the strategy turns Ω to hold the track, and whether it holds the limits on the plane. */
  readonly turnsPlane: boolean
  readonly holdsPlane: boolean
  /** Of a real satellite: its last observed orbit, and the earliest that a new burn may come. */
  readonly real: { readonly lastSeen: Instant; readonly notBefore: Instant } | null
}

interface Breach {
  readonly from: Instant
  /** Infinite if it is still outside at the end. */
  to: number
}

/** A relative lattice moves along the orbit with its track, and in Ω too if its strategy turns that. */
export function isFromFleet({ quantity }: Limit, slot: Slot, { turnsPlane }: Terms): boolean {
  return !isFixed(slot) && (quantity === 'alongTrack' || (quantity === 'raan' && turnsPlane))
}

/** A real satellite may be outside before a burn can act. That is no exit if it then enters the box and stays. */
export function excursionOf(
  limit: Limit,
  readings: readonly Reading[],
  { slot, periodS }: { readonly slot: Slot; readonly periodS: number },
  terms: Terms,
): Excursion {
  const { end, real, holdsPlane } = terms
  // Long enough for every periodic term that could take it out again.
  const stayS = 1.1 * Math.max(DAY_S, periodS)
  const breaches = breachesOf(readings, limit.limitDeg, stayS).filter(
    ({ to }) => !real || to >= real.lastSeen,
  )
  const steerable = real ? Math.max(real.lastSeen, real.notBefore) + periodS : -Infinity
  const isInherited = ({ from, to }: Breach): boolean => from <= steerable && to + stayS <= end
  const exit = breaches.find((breach) => !isInherited(breach))
  const inherited = breaches.findLast(isInherited)
  return {
    limit,
    isHeld: holdsPlane || ['track', 'alongTrack', 'longitude'].includes(limit.quantity),
    isFromFleet: isFromFleet(limit, slot, terms),
    worstDeg: Math.max(
      0,
      maximum(readings, ({ value }) => Math.abs(value)),
    ),
    exit: exit ? roundToMillisecond(exit.from) : null,
    entry: inherited ? roundToMillisecond(inherited.to as Instant) : null,
  }
}

/** When a deviation that goes beyond the allowance first crossed the edge of its box. */
export function exitOf(readings: readonly Reading[], limitDeg: number): Instant | null {
  const first = breachesOf(readings, limitDeg, 0).at(0)
  return first ? roundToMillisecond(first.from) : null
}

/** The spans beyond the edge that also pass the allowance. Those less than `stayS` apart are one. */
function breachesOf(readings: readonly Reading[], limitDeg: number, stayS: number): Breach[] {
  const breaches: Breach[] = []
  let crossed: Instant | null = null
  let last: Breach | undefined
  for (const { epoch, value } of readings) {
    if (Math.abs(value) <= limitDeg) {
      if (last?.to === Infinity) last.to = epoch
      crossed = null
      continue
    }
    crossed ??= epoch
    if (Math.abs(value) <= limitDeg * BOX_ALLOWANCE) continue
    if (last && crossed - last.to < stayS) last.to = Infinity
    else breaches.push((last = { from: crossed, to: Infinity }))
  }
  return breaches
}
