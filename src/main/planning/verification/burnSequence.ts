/** Conflicts between the burns of one satellite, which hold whatever the scenario's constraints. */
import { hasRole } from '../../../shared/burnKinds'
import type { Conflict } from '../../../shared/plan'
import type { ManeuverKey } from '../model/Maneuver'
import { isLong, type Burn } from '../model/Plan'

/** An overlap with the burn before or after, among `burns` in time order. Long burns have their own warning. */
export function overlapOf(
  burns: readonly Burn[],
  index: number,
  nodalPeriodS: number,
): Conflict | null {
  const { epoch, durationS } = burns[index]
  const other = [index - 1, index + 1]
    .flatMap((at) => burns[at] ?? [])
    .filter((each) => ![each, burns[index]].some((burn) => isLong(burn, { nodalPeriodS })))
    .find((each) => Math.abs(each.epoch - epoch) < (each.durationS + durationS) / 2)
  return other ? { rule: 'overlap', message: `Overlaps ${other.id}` } : null
}

/** The missed burn that a trim or an arrival was sized to follow, unless a retry has come between. */
export function missedMainBurnOf(
  burn: Burn,
  burns: readonly Burn[],
  missed: readonly ManeuverKey[],
): ManeuverKey | undefined {
  const isItsMain = (other: ManeuverKey): boolean =>
    other.campaign === burn.campaign && hasRole(other, 'main')
  if (isItsMain(burn) || burns.some((each) => isItsMain(each) && each.epoch < burn.epoch))
    return undefined
  return missed.find(isItsMain)
}
