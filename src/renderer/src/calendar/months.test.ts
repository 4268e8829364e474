import { expect, test } from 'vitest'
import { daysOf, monthName, monthOf, yearOf } from './months'

const month = (text) => monthOf(Date.parse(`${text}-01T00:00Z`))
const dateOf = ({ startMs }) => new Date(startMs).toISOString().slice(0, 10)

test('stepping a month carries into the year', () => {
  const next = monthOf(Date.parse('2026-12-31T23:59:59Z')) + 1
  expect([monthName(next), yearOf(next)]).toEqual(['January', 2027])
})

test.each([
  ['2027-02', '2027-02-01', '2027-02-28', 28],
  ['2028-02', '2028-01-31', '2028-03-05', 29],
  ['2026-03', '2026-02-23', '2026-04-05', 31],
])('%s is drawn from Monday %s to Sunday %s', (text, first, last, length) => {
  const days = daysOf(month(text), { campaigns: [], blackouts: [] }, new Map())
  expect([dateOf(days[0]), dateOf(days.at(-1))]).toEqual([first, last])
  expect(days.filter(({ isInMonth }) => isInMonth)).toHaveLength(length)
})

test('a correction is flagged on the day of its first burn, and not on the day that it is due', () => {
  const campaign = {
    firstBurnMs: Date.parse('2026-03-30T23:00Z'),
    dueMs: Date.parse('2026-04-01T00:00Z'),
  }
  const days = daysOf(month('2026-03'), { campaigns: [campaign], blackouts: [] }, new Map())
  expect(days.filter(({ begun }) => begun.length > 0).map(dateOf)).toEqual(['2026-03-30'])
})

test('a blackout that ends at midnight leaves the next day free', () => {
  const blackout = {
    fromMs: Date.parse('2026-03-10T18:00Z'),
    toMs: Date.parse('2026-03-12T00:00Z'),
  }
  const days = daysOf(month('2026-03'), { campaigns: [], blackouts: [blackout] }, new Map())
  expect(days.filter(({ blackouts }) => blackouts.length > 0).map(dateOf)).toEqual([
    '2026-03-10',
    '2026-03-11',
  ])
})
