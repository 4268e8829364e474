import { expect, test } from 'vitest'
import { parseAchieved, parseDeltaV, parseNumber, toNumber } from './parseInput'

test.each([
  ['29\u202f600.137', 29600.137],
  [' −0.5 ', -0.5],
  ['+.25', 0.25],
  ['3.', 3],
  ['1.2E-3', 0.0012],
])('%j is %f', (typed, value) => {
  expect(toNumber(typed)).toBe(value)
})

test.each(['', ' ', '1,5', '0x10', 'Infinity', '1e999', '3 km', '.'])(
  '%j is no number',
  (typed) => {
    expect(toNumber(typed)).toBeUndefined()
    expect(() => parseNumber(typed, 'The ratio')).toThrow(/^The ratio must be a number/)
  },
)

test('a Δv is a magnitude or three components', () => {
  expect(parseDeltaV(' 159.28 ')).toEqual({ deltaVMps: 159.28 })
  for (const typed of ['0, 0.034, −1', '0;0.034;-1', '0 0.034 -1'])
    expect(parseDeltaV(typed)).toEqual({ deltaVRtnMps: [0, 0.034, -1] })
})

test('a decimal comma is refused, not read as two components', () => {
  expect(() => parseDeltaV('161,5')).toThrow(/one number for its size, or three/)
})

test.each([
  ['49.5', 49.5],
  [' 49.5 m/s ', 49.5],
  ['12.5 mm/s', 0.0125],
  ['98%', 49],
  ['101.5 %', 50.75],
  ['-2%', 49],
  ['−2 %', 49],
  ['+3%', 51.5],
])('of 50 m/s commanded, %j achieved is %f m/s', (typed, achievedMps) => {
  expect(parseAchieved(typed, 50)).toBeCloseTo(achievedMps, 12)
})

test.each([
  ['49,5', /in m\/s, such as/],
  ['%', /in m\/s, such as/],
  ['5 km/s', /in m\/s, such as/],
  ['0', /mark the burn as failed/],
  ['-100%', /mark the burn as failed/],
  ['-3', /above 0/],
])('%j is refused as an achieved Δv', (typed, message) => {
  expect(() => parseAchieved(typed, 50)).toThrow(message)
})
