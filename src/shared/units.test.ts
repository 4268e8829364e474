import { expect, test } from 'vitest'
import { unitFor } from './units'

test.each([
  ['kg', [0.2, 225.89], '225.89 kg'],
  ['kg', [0, 0.00651], '6.51 g'],
  ['kg', [0.000071], '0.071 g'],
  ['m/s', [0.001, -0.0192], '-19.2 mm/s'],
  ['m/s', [0], '0.00 m/s'],
])('in %s, the last of %j is written %s', (base, values, text) => {
  const { unit, factor, decimals } = unitFor(base, values)
  expect(`${(values.at(-1) * factor).toFixed(decimals)} ${unit}`).toBe(text)
})
