import { expect, test } from 'vitest'
import { summariseFleet } from './status'

const REASONS = { normal: 'In the box', caution: 'Near the edge', critical: 'Out', off: 'Unknown' }

test.each([
  [['normal', 'normal'], 'normal', 'In the box: 2 of 2'],
  [['caution', 'critical', 'normal', 'critical'], 'critical', 'Out: 2 of 4'],
  [['normal', 'off', 'normal'], 'off', 'Unknown: 1 of 3'],
  [['off', 'caution'], 'caution', 'Near the edge: 1 of 2'],
])('a fleet of %j is %s', (statuses, status, text) => {
  const fleet = statuses.map((each) => ({ status: each, reason: REASONS[each] }))
  expect(summariseFleet(fleet)).toEqual({ status, text })
})
