import { expect, test } from 'vitest'
import { DAY_MS } from './format'
import { panned, zoomed } from './timeWindow'

const days = (from, to) => ({ startMs: from * DAY_MS, endMs: to * DAY_MS })
const PLAN = days(0, 100)

test('zooming keeps the time under the pointer in its place', () => {
  expect(zoomed(days(20, 60), PLAN, 0.5, 30 * DAY_MS)).toEqual(days(25, 45))
})

test('a window stops at the ends of the plan, and at six hours', () => {
  expect(panned(days(70, 90), PLAN, 50 * DAY_MS)).toEqual(days(80, 100))
  expect(zoomed(days(0, 80), PLAN, 2, 0)).toEqual(PLAN)
  expect(zoomed(days(1, 2), PLAN, 1e-6, DAY_MS)).toEqual(days(1, 1.25))
})
