import { expect, test } from 'vitest'
import { describeProgress } from './describeProgress'

const NONE = { planned: 0, approved: 0, executed: 0, missed: 0, failed: 0, overdue: 0, lapsed: 0 }

test.each([
  [{}, 'nothing to do'],
  [{ planned: 33 }, 'planned'],
  [{ planned: 21, approved: 12 }, '12 of 33 approved'],
  [{ approved: 33 }, 'approved'],
  [{ approved: 30, executed: 3 }, '3 of 33 executed'],
  [{ executed: 33, simulated: true }, 'simulated'],
  [{ approved: 5, executed: 28, overdue: 5 }, '5 overdue'],
  [{ planned: 2, approved: 3, overdue: 5, lapsed: 2 }, '2 lapsed'],
  [{ executed: 30, missed: 3, failed: 1 }, 'executed, 1 failed, 2 cancelled'],
  [{ missed: 33 }, '33 cancelled'],
])('%j reads %j', (counts, text) => {
  expect(describeProgress({ ...NONE, ...counts })).toBe(text)
})

test('a correction whose progress has not loaded has no text', () => {
  expect(describeProgress(undefined)).toBe('')
})
