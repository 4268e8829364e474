/** Conflicts between the burns of one satellite, which hold whatever the scenario's constraints. */
import type { BurnKind, Conflict } from '../../../shared/plan'
import type { Instant } from '../../astro/time/Instant'
import { burnName } from '../model/Maneuver'
import { isLong, type Burn } from '../model/Plan'

/** Whether burns of this kind only complete the one that leads their correction. */
function isFollowUp(kind: BurnKind): boolean {
  return kind === 'trim' || kind === 'arrival'
}

/** `burns` are the satellite's, in time order. Any too long to pass for an impulse has a warning of its own. */
export function overlapOf(
  burns: readonly Burn[],
  index: number,
  nodalPeriodS: number,
): Conflict | null {
  const { before, durationS } = burns[index]
  const other = [index - 1, index + 1]
    .flatMap((at) => burns[at] ?? [])
    .filter((each) => ![each, burns[index]].some((burn) => isLong(burn, { nodalPeriodS })))
    .find((each) => Math.abs(each.before.epoch - before.epoch) < (each.durationS + durationS) / 2)
  return other ? { rule: 'overlap', message: `Overlaps ${other.id}` } : null
}

/** The missed burn that a trim or an arrival was sized to follow, unless a retry has come between. */
export function missedLeadOf(
  { kind, campaign, before }: Burn,
  burns: readonly Burn[],
  missed: ReadonlyMap<string, Instant>,
): string | undefined {
  if (!isFollowUp(kind)) return undefined
  const leads = burns.filter((each) => each.campaign === campaign && !isFollowUp(each.kind))
  if (leads.some((lead) => lead.before.epoch < before.epoch)) return undefined
  return [...missed.keys()].find((id) => {
    const name = burnName(id)
    return name.campaign === campaign && !isFollowUp(name.kind)
  })
}
