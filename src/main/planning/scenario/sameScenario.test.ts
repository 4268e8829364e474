import { expect, test } from 'vitest'
import { draft } from '../../../../test/support/scenarios'
import { inputChanges } from '../log/changes'
import { checkScenario } from './checkScenario'
import { haveSameOrbits } from './sameScenario'

const WEATHER = { spaceWeather: { f107: 150, ap: 15 } }

test.each([
  ['full+drag', { forces: 'drag+shadow+pressure+lunisolar' }, [], true],
  ['full+drag', { spacecraft: { dragAreaM2: 13, dragCoefficient: 2.2 } }, [], true],
  ['full+drag', { spacecraft: { dragAreaM2: 9 } }, ['spacecraft.dragAreaM2'], false],
  ['full+drag', { spacecraft: { dragCoefficient: 3 } }, ['spacecraft.dragCoefficient'], false],
  ['full+drag', WEATHER, ['spaceWeather.f107', 'spaceWeather.ap'], false],
  ['full', WEATHER, ['spaceWeather.f107', 'spaceWeather.ap'], true],
  ['full', { strategy: { burns: 'impulse' } }, [], true],
  ['full', { strategy: { burns: 'finite' } }, ['strategy.burns'], true],
])('under %s, %j changes %j, and keeps the orbits: %s', (forces, change, fields, isSame) => {
  const [was, is] = [{ forces }, { forces, ...change }].map((each) => checkScenario(draft(each)))
  expect(inputChanges(was, is).map(({ field }) => field)).toEqual(fields)
  expect(haveSameOrbits(was, is)).toBe(isSame)
})
