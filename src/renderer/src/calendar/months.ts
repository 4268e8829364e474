/** UTC calendar arithmetic. A month is counted from January of year 0, so stepping is addition. */
import type { BlackoutReport, CampaignReport, PlanReport } from '../../../shared/plan'
import type { BurnDay } from '../../../shared/schedule'
import { DAY_MS, floorTo } from '../core/format'

export const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']

export interface CalendarDay {
  readonly startMs: number
  readonly dayOfMonth: number
  readonly isInMonth: boolean
  /** The corrections whose first burn falls on it. */
  readonly begun: readonly CampaignReport[]
  readonly burns: BurnDay | null
  readonly blackouts: readonly BlackoutReport[]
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
export function daysOf(
  month: number,
  { campaigns, blackouts }: Pick<PlanReport, 'campaigns' | 'blackouts'>,
  burnDays: ReadonlyMap<number, BurnDay>,
): CalendarDay[] {
  const [firstMs, endMs] = [startOf(month), startOf(month + 1)]
  const mondayMs = firstMs - ((new Date(firstMs).getUTCDay() + 6) % 7) * DAY_MS
  const length = 7 * Math.ceil((endMs - mondayMs) / DAY_MS / 7)
  const near = campaigns.filter(({ firstBurnMs }) => Math.abs(firstBurnMs - firstMs) < 60 * DAY_MS)
  return Array.from({ length }, (_, index) => {
    const startMs = mondayMs + index * DAY_MS
    return {
      startMs,
      dayOfMonth: new Date(startMs).getUTCDate(),
      isInMonth: startMs >= firstMs && startMs < endMs,
      begun: near.filter(({ firstBurnMs }) => floorTo(firstBurnMs, DAY_MS) === startMs),
      burns: burnDays.get(startMs) ?? null,
      blackouts: blackouts.filter(
        ({ fromMs, toMs }) => toMs > startMs && fromMs < startMs + DAY_MS,
      ),
    }
  })
}

export function startOf(month: number): number {
  return Date.UTC(yearOf(month), month % 12)
}
