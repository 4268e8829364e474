import ical, { ICalEventStatus } from 'ical-generator'
import type { BurnReport, BurnStatus } from '../../../shared/plan'
import { describeFiring, firingOf } from './firing'
import { oneLine } from './markup'

export interface BurnCalendar {
  readonly constellation: string
  /** With a burn's id, makes an event's id the same in every export. */
  readonly uid: string
  /** Rises with every change, so that a calendar takes the newer event. */
  readonly sequence: number
  readonly createdMs: number
  readonly cautions: readonly string[]
  readonly burns: readonly BurnReport[]
}

const STATUSES: Record<BurnStatus, ICalEventStatus> = {
  planned: ICalEventStatus.TENTATIVE,
  approved: ICalEventStatus.CONFIRMED,
  executed: ICalEventStatus.CONFIRMED,
  cancelled: ICalEventStatus.CANCELLED,
  failed: ICalEventStatus.CANCELLED,
}
/** RFC 5545, 3.6: a calendar needs a component. With no events it has this, which shows nothing. */
const UTC_ZONE = [
  'BEGIN:VTIMEZONE',
  'TZID:UTC',
  'BEGIN:STANDARD',
  'DTSTART:19700101T000000',
  'TZOFFSETFROM:+0000',
  'TZOFFSETTO:+0000',
  'END:STANDARD',
  'END:VTIMEZONE',
].join('\r\n')

export function writeIcs(calendar: BurnCalendar): string {
  const { constellation, uid, sequence, createdMs, cautions, burns } = calendar
  const name = oneLine(constellation)
  const events = burns.map((burn) => ({
    id: `${burn.id}.${uid}@trellis`,
    sequence,
    stamp: new Date(createdMs),
    ...timesOf(burn),
    status: STATUSES[burn.status],
    // Once imported, an event is seen without the file's cautions.
    summary: `${name}: ${burn.id}${burn.status === 'planned' ? ' (not approved)' : ''}${burn.simulated ? ' (simulated)' : ''}`,
    description: [
      `${burn.deltaVMps.toFixed(4)} m/s, ${burn.status}${burn.funded ? '' : ', unfunded'}`,
      `${burn.durationS.toFixed(1)} s, centred on ${burn.epoch}`,
      describeFiring(burn),
      ...burn.conflicts.map(({ message }) => oneLine(message)),
    ].join('\n'),
  }))
  // The library escapes the text of an event, but not that of the calendar.
  const description = cautions.join(' ').replace(/[\\,;]/g, '\\$&') || null
  const text = `${ical({ prodId: '//Trellis//Burns//EN', description, events }).toString()}\r\n`
  return events.length > 0 ? text : text.replace(/^END:VCALENDAR/m, `${UTC_ZONE}\r\n$&`)
}

/** The whole seconds that cover the burn. RFC 5545 has no finer time, and wants the end later. */
function timesOf(burn: BurnReport): { start: Date; end: Date } {
  const { ignitionMs, cutoffMs } = firingOf(burn)
  const startS = Math.floor(ignitionMs / 1000)
  const endS = Math.max(startS + 1, Math.ceil(cutoffMs / 1000))
  return { start: new Date(1000 * startS), end: new Date(1000 * endS) }
}
