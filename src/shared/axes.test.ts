import { expect, test } from 'vitest'
import { roundedRange, timeTicks, valueTicks } from './axes'

const span = (from, to) => ({ startMs: Date.parse(`${from}Z`), endMs: Date.parse(`${to}Z`) })

test.each([
  [span('2025-08-09T00:00', '2029-08-09T00:00'), ['2026', '2027', '2028', '2029']],
  [span('2026-12-20T00:00', '2027-04-10T00:00'), ['2027-01', '2027-02', '2027-03', '2027-04']],
  [span('2026-03-01T10:00', '2026-03-02T09:00'), ['12:00', '18:00', '2026-03-02', '06:00']],
])('time ticks are round, and written no more finely than they need: %#', (shown, texts) => {
  expect(timeTicks(shown, 4).map(({ text }) => text)).toEqual(texts)
})

test('at any length, time ticks are at least two, and evenly spaced across the end of a month', () => {
  const startMs = Date.parse('2027-01-29T05:00Z')
  for (let days = 0.25; days < 20_000; days *= 1.13) {
    const values = timeTicks({ startMs, endMs: startMs + days * 86_400_000 }, 3).map(
      ({ value }) => value,
    )
    const gaps = values.slice(1).map((value, index) => value - values[index])
    expect(gaps.length, `${days} days`).toBeGreaterThan(0)
    // Months differ by up to 31 / 28.
    expect(Math.max(...gaps) / Math.min(...gaps), `${days} days`).toBeLessThan(1.11)
  }
})

test('value ticks tell apart levels that differ by grams', () => {
  expect(valueTicks(69.997, 70, 3).map(({ text }) => text)).toEqual([
    '69.997',
    '69.998',
    '69.999',
    '70.000',
  ])
  expect(valueTicks(-0.06, 0.06, 3).map(({ text }) => text)).toEqual(['−0.05', '0.00', '0.05'])
})

test.each([0, 70])('a flat line at %d gets a range around it', (level) => {
  const [least, most] = roundedRange(level, level, 4)
  expect([least < level, most > level]).toEqual([true, true])
})
