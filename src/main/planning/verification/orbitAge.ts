/** How old the orbit data is that a real fleet's burns were worked out from. */
import type { Warning } from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import { listed } from '../../../shared/wording'
import { keplerPeriodS, toElements } from '../../astro/orbits/elements'
import { DAY_S, formatDate, parseUtc, type Instant } from '../../astro/time/Instant'

/**
 * Public element sets of navigation satellites are up to 24 days old when issued. A low orbit is
 * bounded by its revolutions, about a week's worth, since drag soon moves it along the track.
 */
const MAX_AGE_S = 30 * DAY_S
const MAX_REVOLUTIONS = 100

export interface OrbitAge {
  /** The satellites whose data is over the limit. */
  readonly stale: readonly string[]
  readonly message: string
}

/** Of the satellites given, or else of all. Null for an ideal lattice, which rests on no data. */
export function orbitAgeOf(
  { fleet = [] }: Scenario,
  now: Instant,
  satellites?: ReadonlySet<string>,
): OrbitAge | null {
  const seen = fleet
    .filter(({ satellite }) => satellites?.has(satellite) ?? true)
    .map(({ satellite, states }) => ({
      satellite,
      limitS: Math.min(
        MAX_AGE_S,
        MAX_REVOLUTIONS * keplerPeriodS(toElements({ ...states[0], epoch: now }).semiMajorAxisKm),
      ),
      epoch: Math.max(...states.map(({ epoch }) => parseUtc(epoch))) as Instant,
    }))
    .sort((a, b) => a.epoch - b.epoch)
  if (seen.length === 0) return null

  const overdue = seen.filter(({ epoch, limitS }) => now - epoch > limitS)
  const stale = overdue.map(({ satellite }) => satellite)
  const days = (spanS: number): string =>
    `${(spanS / DAY_S).toFixed(spanS < 10 * DAY_S ? 1 : 0)} days`
  const [{ epoch: oldest, limitS }] = overdue.length > 0 ? overdue : seen
  const age = `${seen.length > 1 ? 'up to ' : ''}${days(Math.max(0, now - oldest))} old (${formatDate(oldest)})`
  return stale.length > 0
    ? {
        stale,
        message: `The orbit data of ${listed(stale)} is ${age}, and the limit is ${days(limitS)}.`,
      }
    : { stale, message: `The orbit data is ${age}, within the limit of ${days(limitS)}.` }
}

export function staleOrbits(
  scenario: Scenario,
  now: Instant,
  satellites?: ReadonlySet<string>,
): Warning | null {
  const age = orbitAgeOf(scenario, now, satellites)
  if (!age?.stale.length) return null
  return {
    code: 'stale-orbits',
    severity: 'serious',
    satellites: age.stale,
    message: age.message,
    advice: 'Import newer orbits and replan before approving a burn.',
    epoch: null,
  }
}
