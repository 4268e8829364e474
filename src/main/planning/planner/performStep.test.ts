import { expect, test } from 'vitest'
import { resolved, SMALL } from '../../../../test/support/scenarios'
import { performStep } from './performStep'
import { SURVEY, surveyScenario } from './survey'

test('a worker finds a step by its title, and names one that no strategy lists', () => {
  const scenario = resolved(SMALL)
  const perform = (title) => performStep(null, { title, scenario: scenario.source, context: null })
  expect(perform(SURVEY.title)).toEqual(surveyScenario(scenario))
  expect(() => perform('Forgotten')).toThrow('The step "Forgotten" is not registered')
})
