import { expect, onTestFinished, test, vi } from 'vitest'
import { planOf, resolved, runHere, SMALL } from '../../../../test/support/scenarios'
import { planConstellation } from '../planner/planConstellation'
import { resolveScenario } from '../scenario/resolveScenario'
import { RAAN_STRATEGY } from './raan/raan'
import { STRATEGIES } from './strategyTable'

test('a strategy that is added to the table is the one that plans', async () => {
  const correct = vi.fn(RAAN_STRATEGY.correct)
  STRATEGIES.copy = { ...RAAN_STRATEGY, correct }
  onTestFinished(() => delete STRATEGIES.copy)
  const { source } = resolved(SMALL)
  const copy = resolveScenario({ ...source, strategy: { ...source.strategy, kind: 'copy' } })

  const plan = await planConstellation(copy, runHere)
  expect(correct).toHaveBeenCalledTimes(4 * 2)
  expect(plan.campaigns.map(({ correction }) => correction.kind)).toEqual(['copy', 'copy'])
  expect(plan.burns).toEqual((await planOf(SMALL)).burns)
})
