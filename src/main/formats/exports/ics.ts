import ical, { ICalEventStatus } from 'ical-generator'
import type { BurnReport, BurnStatus } from '../../../shared/plan'
import { oneLine } from './markup'

export interface BurnCalendar {
  readonly constellation: string
  /** With a burn's id, makes an event's id the same in every export. */
  readonly uid: string
  /** Rises with every change, so that a calendar takes the newer event. */
  readonly sequence: number
  readonly createdMs: number
  readonly burns: readonly BurnReport[]
}

const STATUSES: Record<BurnStatus, ICalEventStatus> = {
  planned: ICalEventStatus.TENTATIVE,
  approved: ICalEventStatus.CONFIRMED,
  executed: ICalEventStatus.CONFIRMED,
  cancelled: ICalEventStatus.CANCELLED,
  failed: ICalEventStatus.CANCELLED,
}
/** Calendars hide an event with no length. */
const SHORTEST_EVENT_MS = 60_000

export function writeIcs({ constellation, uid, sequence, createdMs, burns }: BurnCalendar): string {
  const name = oneLine(constellation)
  const events = burns.map((burn) => ({
    id: `${burn.id}.${uid}@trellis`,
    sequence,
    stamp: new Date(createdMs),
    start: new Date(burn.timeMs),
    end: new Date(burn.timeMs + Math.max(SHORTEST_EVENT_MS, 500 * burn.durationS)),
    status: STATUSES[burn.status],
    summary: `${name}: ${burn.id}${burn.simulated ? ' (simulated)' : ''}`,
    description: [
      `${burn.deltaVMps.toFixed(4)} m/s, ${burn.status}${burn.funded ? '' : ', unfunded'}`,
      `${burn.durationS.toFixed(1)} s, centred on ${burn.epoch}`,
      ...burn.conflicts.map(({ message }) => oneLine(message)),
    ].join('\n'),
  }))
  return `${ical({ prodId: '//Trellis//Burns//EN', events }).toString()}\r\n`
}
