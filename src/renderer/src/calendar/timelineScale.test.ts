import { expect, test } from 'vitest'
import { timelineSpan, timelineTicks } from './timelineScale'

const HOUR_MS = 3_600_000

test.each([
  ['after the burns', 35, [10, 20], [9, 27]],
  ['before the burns', 10, [20, 35], [9, 27]],
  ['at the only burn', 10, [10], [9.96, 1.08]],
])('the span covers a due time %s, with margins', (_, dueH, burnsH, [fromH, lengthH]) => {
  const burns = burnsH.map((hours) => ({ timeMs: hours * HOUR_MS }))
  const { fromMs, lengthMs } = timelineSpan(dueH * HOUR_MS, burns)
  expect(fromMs / HOUR_MS).toBeCloseTo(fromH, 9)
  expect(lengthMs / HOUR_MS).toBeCloseTo(lengthH, 9)
})

test.each([
  [9.9, 1.2, [10, 10.25, 10.5, 10.75, 11]],
  [9, 27, [12, 18, 24, 30, 36]],
  [1, 20_000, [8760, 17_520]],
])('from hour %f for %f hours the ticks are at %j', (fromH, lengthH, ticksH) => {
  const ticksMs = timelineTicks({ fromMs: fromH * HOUR_MS, lengthMs: lengthH * HOUR_MS })
  expect(ticksMs.map((timeMs) => timeMs / HOUR_MS)).toEqual(ticksH)
})
