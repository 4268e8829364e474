import type { Constraints } from '../../../shared/scenario'
import { DAY_S, toUnixMs, type Instant } from '../../astro/time/Instant'

interface Shift {
  readonly fromS: number
  readonly lengthS: number
}

const HOURS = /^([01]?\d|2[0-4]):([0-5]\d) ?[-–] ?([01]?\d|2[0-4]):([0-5]\d)$/

/** Reads `08:00-18:00`. A shift may run past midnight. Null if the text is not of that form. */
export function parseShift(text: string): Shift | null {
  const match = HOURS.exec(text)
  if (!match) return null
  const [fromS, toS] = [1, 3].map((at) => Number(match[at]) * 3600 + Number(match[at + 1]) * 60)
  if (fromS === toS || fromS >= DAY_S || toS > DAY_S) return null
  return { fromS, lengthS: toS > fromS ? toS - fromS : toS + DAY_S - fromS }
}

/** A shift belongs to the UTC day on which it begins. */
export function workingHours(constraints: Constraints): (from: Instant, to: Instant) => boolean {
  const { fromS, lengthS } = parseShift(constraints.workingHours ?? '') ?? {
    fromS: 0,
    lengthS: DAY_S,
  }
  const isWorked = (day: number): boolean => {
    const fromMonday = (day + 3) % 7
    return !constraints.weekdaysOnly || fromMonday < 5
  }
  return (from, to) => {
    const [startS, endS] = [from, to].map((instant) => toUnixMs(instant) / 1000 - fromS)
    const firstDay = Math.floor(startS / DAY_S)
    if (lengthS < DAY_S) return isWorked(firstDay) && endS <= firstDay * DAY_S + lengthS
    const days = Math.min(7, Math.floor(endS / DAY_S) - firstDay + 1)
    return Array.from({ length: days }, (_, index) => firstDay + index).every(isWorked)
  }
}
