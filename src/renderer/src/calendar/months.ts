/** UTC calendar arithmetic. A month is counted from January of year 0, so stepping is addition. */
import type { CampaignReport } from '../../../shared/plan'
import { DAY_MS } from '../core/format'

export const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']

export interface CalendarDay {
  readonly startMs: number
  readonly dayOfMonth: number
  readonly isInMonth: boolean
  readonly due: readonly CampaignReport[]
  /** The correction whose burns are being made that day. */
  readonly burning: CampaignReport | null
}

export function monthOf(timeMs: number): number {
  const date = new Date(timeMs)
  return 12 * date.getUTCFullYear() + date.getUTCMonth()
}

export function yearOf(month: number): number {
  return Math.floor(month / 12)
}

export function monthName(month: number): string {
  return new Date(startOf(month)).toLocaleString('en-GB', { month: 'long', timeZone: 'UTC' })
}

/** The whole weeks, from Monday, that cover a month. */
export function daysOf(month: number, campaigns: readonly CampaignReport[]): CalendarDay[] {
  const [firstMs, endMs] = [startOf(month), startOf(month + 1)]
  const mondayMs = firstMs - ((new Date(firstMs).getUTCDay() + 6) % 7) * DAY_MS
  const length = 7 * Math.ceil((endMs - mondayMs) / DAY_MS / 7)
  const near = campaigns.filter(({ dueMs }) => Math.abs(dueMs - firstMs) < 60 * DAY_MS)
  return Array.from({ length }, (_, index) => {
    const startMs = mondayMs + index * DAY_MS
    const touches = (fromMs: number, toMs: number): boolean =>
      toMs >= startMs && fromMs < startMs + DAY_MS
    return {
      startMs,
      dayOfMonth: new Date(startMs).getUTCDate(),
      isInMonth: startMs >= firstMs && startMs < endMs,
      due: near.filter(({ dueMs }) => touches(dueMs, dueMs)),
      burning: near.find((each) => touches(each.firstBurnMs, each.lastBurnMs)) ?? null,
    }
  })
}

function startOf(month: number): number {
  return Date.UTC(yearOf(month), month % 12)
}
