import type { BurnReport, BurnStatus, Status } from '../../../shared/plan'
import { titled } from '../core/format'

const SYMBOLS: Record<BurnStatus, Status> = {
  planned: 'off',
  approved: 'standby',
  executed: 'normal',
  cancelled: 'off',
  failed: 'serious',
}

export const isOpen = ({ status }: BurnReport): boolean =>
  status === 'planned' || status === 'approved'
export const isMissed = ({ status }: BurnReport): boolean =>
  status === 'cancelled' || status === 'failed'

export interface BurnState {
  readonly status: Status
  readonly text: string
}

/** The one word that matters most about a burn. */
export function stateOf({ status, overdue, lapsed, simulated, conflicts }: BurnReport): BurnState {
  if (lapsed) return { status: 'serious', text: 'Lapsed' }
  if (overdue) return { status: 'caution', text: 'Overdue' }
  if (conflicts.length > 0) return { status: 'caution', text: 'Conflict' }
  return { status: SYMBOLS[status], text: simulated ? 'Simulated' : titled(status) }
}

/**
 * How one satellite's burns in a correction stand together, and the burn most in need of a look.
 * They read as approved only if every open one is, and a failure shows until it is made up.
 */
export function summaryOf(burns: readonly BurnReport[]): BurnState & { burn: BurnReport } {
  const failed = burns.filter(({ status }) => status === 'failed')
  const isRetryOf = (burn: BurnReport, failure: BurnReport): boolean =>
    burn.kind === failure.kind && burn.timeMs > failure.timeMs && !isMissed(burn)
  const isRetry = (burn: BurnReport): boolean => failed.some((each) => isRetryOf(burn, each))
  const planned = burns.filter(({ status }) => status === 'planned')

  const troubled =
    burns.find(({ overdue, conflicts }) => overdue || conflicts.length > 0) ??
    failed.find((failure) => !burns.some((burn) => isRetryOf(burn, failure)))
  if (troubled) return { ...stateOf(troubled), burn: troubled }
  const retry = planned.find(isRetry)
  if (retry) return { status: 'serious', text: 'Approve retry', burn: retry }
  if (planned.length > 0 && burns.some(({ status }) => status === 'approved'))
    return { status: 'caution', text: `${planned.length} to approve`, burn: planned[0] }
  const burn = burns.find(isOpen) ?? burns.find((each) => !isMissed(each)) ?? burns[0]
  return { ...stateOf(burn), burn }
}
