/** Gathers burns that were planned one satellite at a time into the fleet's campaigns. */
import { median } from '../../astro/math/statistics'
import { DAY_S } from '../../astro/time/Instant'
import type { History } from '../log/History'
import { maneuverKey } from '../model/Maneuver'
import type { Burn } from '../model/Plan'
import { turnsPlane, type Correction } from './schedule'

/** A campaign lasts a quarter of the usual time between a satellite's burns, within these. */
const SPAN_S = { least: DAY_S, most: 7 * DAY_S }

/**
 * Gives each burn of campaign 0 its key. It joins one of the `kept` corrections if it comes before
 * the last of them is over, and otherwise a new one, which is due at its first burn.
 */
export function groupBurns(
  fleet: readonly (readonly Burn[])[],
  kept: readonly Correction[],
  kind: string,
  history: History,
): { corrections: Correction[]; fleet: Burn[][] } {
  const gapsS = fleet
    .flatMap((burns) => burns.slice(1).map(({ epoch }, at) => epoch - burns[at].epoch))
    .filter((gapS) => gapS > SPAN_S.least)
  const spanS = Math.max(SPAN_S.least, Math.min(SPAN_S.most, median(gapsS) / 4 || Infinity))
  const missed = [...history.satellites.values()].flatMap((each) => each.missed)
  const usedIds = new Set([...fleet.flat(), ...missed].map(({ id }) => id))
  const corrections = [...kept]
  const keyed = new Map<Burn, Burn>()

  const added = fleet.flat().filter(({ campaign }) => campaign === 0)
  for (const burn of added.sort((a, b) => a.epoch - b.epoch)) {
    const last = corrections.at(-1)
    if (!last || burn.epoch > last.due + (turnsPlane(last) ? 0 : spanS))
      corrections.push({ kind, due: burn.epoch, raanShiftRad: 0 })
    const campaign =
      1 +
      Math.max(
        0,
        corrections.findLastIndex(({ due }) => due - spanS / 2 <= burn.epoch),
      )
    let key = maneuverKey(burn.satellite, campaign, burn.kind, 1)
    while (usedIds.has(key.id))
      key = maneuverKey(burn.satellite, campaign, burn.kind, key.attempt + 1)
    usedIds.add(key.id)
    keyed.set(burn, { ...burn, ...key })
  }
  return { corrections, fleet: fleet.map((burns) => burns.map((burn) => keyed.get(burn) ?? burn)) }
}
