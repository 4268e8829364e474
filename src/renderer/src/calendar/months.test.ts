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
  const days = daysOf(month(text), [])
  expect([dateOf(days[0]), dateOf(days.at(-1))]).toEqual([first, last])
  expect(days.filter(({ isInMonth }) => isInMonth)).toHaveLength(length)
})

test('a correction is due on one day, and burns on each day that its burns touch', () => {
  const campaign = {
    firstBurnMs: Date.parse('2026-03-30T23:00Z'),
    dueMs: Date.parse('2026-04-01T00:00Z'),
    lastBurnMs: Date.parse('2026-04-01T05:00Z'),
  }
  const days = daysOf(month('2026-03'), [campaign])
  expect(days.filter(({ due }) => due.length > 0).map(dateOf)).toEqual(['2026-04-01'])
  expect(days.filter(({ burning }) => burning).map(dateOf)).toEqual([
    '2026-03-30',
    '2026-03-31',
    '2026-04-01',
  ])
})
