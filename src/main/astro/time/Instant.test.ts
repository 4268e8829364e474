import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { TIMES } from '../../../../test/support/orekit'
import { formatUtc, fromUnixMs, parseUtc, toUnixMs } from './Instant'
import { formatIn, weekOf } from './timeScales'

test.each(TIMES)(
  '$utc agrees with Orekit in every scale',
  ({ utc, ttSecondsSinceJ2000, ...expected }) => {
    const instant = parseUtc(utc)
    expect(instant).toBe(ttSecondsSinceJ2000)
    expect(formatUtc(instant)).toBe(utc)
    for (const scale of ['TAI', 'TT', 'GPS', 'GST']) {
      expect(formatIn(scale, instant)).toBe(expected[scale.toLowerCase()])
      expect(parseUtc(`${expected[scale.toLowerCase()]} ${scale}`)).toBe(instant)
    }
    expect(weekOf('GPS', instant)).toEqual({
      week: expected.gpsWeek,
      secondsOfWeek: expected.gpsSecondsOfWeek,
    })
    expect(weekOf('GST', instant)).toEqual({
      week: expected.gstWeek,
      secondsOfWeek: expected.gstSecondsOfWeek,
    })
  },
)

test('a day that ends in a leap second lasts 86,401 s', () => {
  expect(parseUtc('2017-01-01') - parseUtc('2016-12-31')).toBeCloseTo(86_401, 6)
})

test('every millisecond from 1972 to 2200 survives text and Unix time', () => {
  const unixMs = fc.integer({ min: Date.UTC(1972, 0), max: Date.UTC(2200, 0) })
  fc.assert(
    fc.property(unixMs, (ms) => {
      expect(formatUtc(fromUnixMs(ms))).toBe(new Date(ms).toISOString())
      expect(toUnixMs(parseUtc(new Date(ms).toISOString()))).toBeCloseTo(ms, 2)
    }),
    { seed: 1, numRuns: 2000 },
  )
})

test.each([
  '2026-03-01 12:00',
  '2026-03-01T12:00:00',
  '2026-03-01T13:30:00+01:30',
  '2026-03-01t12:00:00,0z',
])('%s is noon UTC', (text) => expect(formatUtc(parseUtc(text))).toBe('2026-03-01T12:00:00.000Z'))

test.each([
  ['2026-02-30T00:00:00Z', /not on the calendar/],
  ['2026-01-01T25:00:00Z', /not on the calendar/],
  ['2025-12-31T23:59:60Z', /leap second that did not occur/],
  ['03/04/2026', /ISO 8601/],
  ['1969-07-20T20:17:00Z', /from 1972/],
])('%s is refused', (text, reason) => expect(() => parseUtc(text)).toThrow(reason))
