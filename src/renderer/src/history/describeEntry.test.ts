import { expect, test } from 'vitest'
import { describeEntry, describeSignature } from './describeEntry'

test.each([
  [{ kind: 'executed' }, 'Executed'],
  [{ kind: 'executed', simulated: true }, 'Simulated'],
  [{ kind: 'calibration', ratio: 1.01234 }, 'Calibration to 1.0123'],
  [{ kind: 'reversal', reverses: 7 }, 'Reversal of 7'],
  [{ kind: 'collision-avoidance', reversedBy: 9 }, 'Collision avoidance, reversed by 9'],
])('%j reads %j', (entry, text) => {
  expect(describeEntry(entry)).toBe(text)
})

test('a signature gives the reason and the replay time, if there are any', () => {
  const entry = { operator: 'Ana', reason: '', replayedAt: null, failedChecks: [] }
  expect(describeSignature(entry)).toBe('Ana')
  expect(describeSignature({ ...entry, reason: 'Drill', replayedAt: '2024-05-06T07:08:09Z' })).toBe(
    'Ana: Drill · In a replay of 2024-05-06 07:08 UTC',
  )
})
