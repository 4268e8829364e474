import { STATUSES, type Status } from '../../../shared/plan'
import type { SatelliteStatus } from '../../../shared/views'

/** A status symbol, and the words beside it. */
export interface StatusText {
  readonly status: Status
  readonly text: string
}

export function worstOf<T extends { status: Status }>(items: readonly T[]): T {
  return items.reduce((a, b) => (STATUSES.indexOf(b.status) > STATUSES.indexOf(a.status) ? b : a))
}

/** The worst status and how many have it. A fleet is not normal while any status is unknown. */
export function summariseFleet(fleet: readonly SatelliteStatus[]): StatusText {
  const worst = worstOf(fleet)
  const unknown = fleet.find((each) => each.status === 'off')
  const { status, reason } = worst.status === 'normal' && unknown ? unknown : worst
  const count = fleet.filter((each) => each.status === status).length
  return { status, text: `${reason}: ${count} of ${fleet.length}` }
}
