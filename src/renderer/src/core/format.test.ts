import { expect, test } from 'vitest'
import {
  commaList,
  countdown,
  counted,
  dateTime,
  dayOfYear,
  deltaV,
  duration,
  eastOrWest,
  fixed,
  floorTo,
  mass,
  runsOut,
  signed,
  titled,
} from './format'

test.each([
  [29600.137, 2, '29\u202f600.14'],
  [-1234567.8, 0, '−1\u202f234\u202f568'],
  [0.5, 3, '0.500'],
  [-0.0004, 3, '0.000'],
])('%f to %i decimals is %s', (value, decimals, text) => {
  expect(fixed(value, decimals)).toBe(text)
})

test('a signed figure has no sign if it rounds to zero', () => {
  expect([1.26, -1.26, 0.04, -0.04].map((value) => signed(value, 1))).toEqual([
    '+1.3',
    '−1.3',
    '0.0',
    '0.0',
  ])
})

test('small quantities change to a smaller unit', () => {
  expect([0.0342, 1, 159.284].map(deltaV)).toEqual(['34.2 mm/s', '1.00 m/s', '159.28 m/s'])
  expect([0.0125, 79.126].map(mass)).toEqual(['12.5 g', '79.13 kg'])
  expect([0.25, 119, 120, 7200].map(duration)).toEqual(['0.250 s', '119.0 s', '2.0 min', '2.00 h'])
})

test('a time is cut, not rounded, and an epoch keeps its leap second', () => {
  const timeMs = Date.UTC(2026, 11, 31, 23, 59, 59, 999)
  expect(dateTime(timeMs)).toBe('2026-12-31 23:59')
  expect(dateTime(timeMs, 'second')).toBe('2026-12-31 23:59:59')
  expect(dateTime('2016-12-31T23:59:60.500Z', 'second')).toBe('2016-12-31 23:59:60')
})

test.each([
  ['2026-01-01T00:00:00Z', '001'],
  ['2026-03-01T00:00:00Z', '060'],
  ['2028-03-01T00:00:00Z', '061'],
  ['2028-12-31T23:59:59Z', '366'],
])('%s is day %s', (epoch, day) => {
  expect(dayOfYear(Date.parse(epoch))).toBe(day)
})

test('a countdown rounds up, so that it reads zero only when the time has come', () => {
  expect([1_138_329_000, 86_399_001, 1, 0].map(countdown)).toEqual([
    '13 d 04:12:09',
    '1 d 00:00:00',
    '0 d 00:00:01',
    '0 d 00:00:00',
  ])
})

test('times round down on both sides of zero', () => {
  expect([119, 120, -1].map((timeMs) => floorTo(timeMs, 60))).toEqual([60, 120, -60])
})

test('words', () => {
  expect([0, 1, 1000].map((count) => counted(count, 'burn'))).toEqual([
    '0 burns',
    '1 burn',
    '1\u202f000 burns',
  ])
  expect([eastOrWest(-2.5, 1), eastOrWest(2.5, 1)]).toEqual(['2.5° W', '2.5° E'])
  expect([runsOut('2031-05-06T07:08:09Z'), runsOut(null)]).toEqual([
    '2031-05-06',
    'Not in 100 years',
  ])
  expect(titled('collision-avoidance')).toBe('Collision avoidance')
  expect(commaList('A01', false, '', 0, null, 'unfunded')).toBe('A01, unfunded')
})
