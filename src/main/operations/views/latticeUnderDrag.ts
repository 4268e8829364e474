/** What drag changes in the plots of a stored plan's lattice. */
import type { LatticeSnapshot } from '../../../shared/views'
import { later, toUnixMs, type Instant } from '../../astro/time/Instant'
import type { UncorrectedFlight } from '../../planning/ephemerides/latticePlots'
import type { PlanSummary } from '../../planning/model/Plan'

/** The uncorrected fleet is shown at `epoch`, but no later than a revolution before its first re-entry. */
export function untilReentry(
  { satellites, start, nodalPeriodS }: PlanSummary,
  flights: readonly UncorrectedFlight[],
  epoch: Instant,
): { shown: Instant; reentry: LatticeSnapshot['reentry'] } {
  const epochs = flights.map(({ reentry }) => reentry ?? Infinity)
  const first = Math.min(...epochs) as Instant
  const last = Math.max(start, later(first, -nodalPeriodS)) as Instant
  if (epoch <= last) return { shown: epoch, reentry: null }
  const satellite = satellites[epochs.indexOf(first)].id
  return { shown: last, reentry: { satellite, timeMs: toUnixMs(first) } }
}
