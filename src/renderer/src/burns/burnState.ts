import { groupBy } from '../../../shared/groupBy'
import type { BurnStatus, Status } from '../../../shared/plan'
import type { ScheduledBurn } from '../../../shared/schedule'
import { titled } from '../core/format'
import type { StatusText } from '../core/status'

const SYMBOLS: Record<BurnStatus, Status> = {
  planned: 'off',
  approved: 'standby',
  executed: 'normal',
  cancelled: 'off',
  failed: 'serious',
}

/** Whether a burn is still to be flown, or to be recorded. */
export const isOpen = ({ status }: ScheduledBurn): boolean =>
  status === 'planned' || status === 'approved'
export const isMissed = ({ status }: Pick<ScheduledBurn, 'status'>): boolean =>
  status === 'cancelled' || status === 'failed'

/** A burn's status for display. Being lapsed, overdue or in conflict takes precedence. */
export function stateOf({
  status,
  overdue,
  lapsed,
  simulated,
  conflicts,
}: ScheduledBurn): StatusText {
  if (lapsed) return { status: 'serious', text: 'Lapsed' }
  if (overdue) return { status: 'caution', text: 'Overdue' }
  if (conflicts.length > 0) return { status: 'caution', text: 'Conflict' }
  return { status: SYMBOLS[status], text: simulated ? 'Simulated' : titled(status) }
}

/**
 * The combined status of one satellite's burns in a correction, and the burn that sets it. It is
 * approved only if every open burn is, and a failure shows until a retry is approved.
 */
export function summaryOf(burns: readonly ScheduledBurn[]): StatusText & { burn: ScheduledBurn } {
  const failed = burns.filter(({ status }) => status === 'failed')
  const isRetryOf = (burn: ScheduledBurn, failure: ScheduledBurn): boolean =>
    burn.kind === failure.kind && burn.timeMs > failure.timeMs && !isMissed(burn)
  const isRetry = (burn: ScheduledBurn): boolean => failed.some((each) => isRetryOf(burn, each))
  const planned = burns.filter(({ status }) => status === 'planned')

  const problem =
    burns.find(({ overdue, conflicts }) => overdue || conflicts.length > 0) ??
    failed.find((failure) => !burns.some((burn) => isRetryOf(burn, failure)))
  if (problem) return { ...stateOf(problem), burn: problem }
  const retry = planned.find(isRetry)
  if (retry) return { status: 'serious', text: 'Approve retry', burn: retry }
  if (planned.length > 0 && burns.some(({ status }) => status === 'approved'))
    return { status: 'caution', text: `${planned.length} to approve`, burn: planned[0] }
  const burn = burns.find(isOpen) ?? burns.find((each) => !isMissed(each)) ?? burns[0]
  return { ...stateOf(burn), burn }
}

/** In the order of each satellite's first burn. */
export function bySatellite(burns: readonly ScheduledBurn[]): Map<string, ScheduledBurn[]> {
  return groupBy(burns, ({ satellite }) => satellite)
}

/** The route that opens a burn's dialog over its correction. */
export function routeToBurn({ id, campaign }: ScheduledBurn): string {
  return `/calendar?correction=${campaign}&burn=${encodeURIComponent(id)}`
}
