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

/** The one word that matters most about a burn. */
export function stateOf({ status, overdue, simulated, conflicts }: BurnReport): {
  status: Status
  text: string
} {
  if (overdue) return { status: 'caution', text: 'Overdue' }
  if (conflicts.length > 0) return { status: 'caution', text: 'Conflict' }
  return { status: SYMBOLS[status], text: simulated ? 'Simulated' : titled(status) }
}
