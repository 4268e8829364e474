import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { solve } from 'yalps'
import { DualSimplex } from './DualSimplex'

const SIZE = 7
const numbers = (min, max) =>
  fc.array(fc.integer({ min, max }), { minLength: SIZE, maxLength: SIZE })

test('agrees with an independent solver on the optimum, and on there being none', () => {
  const outcomes = { optimal: 0, infeasible: 0 }
  const rowsOf = fc.array(fc.tuple(numbers(-5, 4), fc.integer({ min: -9, max: 6 })), {
    minLength: 1,
    maxLength: 9,
  })
  fc.assert(
    fc.property(numbers(0, 6), numbers(1, 5), rowsOf, (costs, sizes, rows) => {
      const bounds = sizes.map((size) => (size === 5 ? Infinity : size))
      const { status, result } = solve({
        direction: 'minimize',
        objective: 'cost',
        constraints: [
          ...rows.map(([, max], at) => [`row${at}`, { max }]),
          ...bounds.flatMap((max, at) => (max < Infinity ? [[`bound${at}`, { max }]] : [])),
        ],
        variables: costs.map((cost, at) => [
          `x${at}`,
          [['cost', cost], [`bound${at}`, 1], ...rows.map(([a], row) => [`row${row}`, a[at]])],
        ]),
      })
      outcomes[status]++

      const simplex = new DualSimplex(costs, bounds)
      expect(rows.every(([a, b]) => simplex.constrain(a, b))).toBe(status === 'optimal')
      if (status !== 'optimal') return
      const times = (a) => [...simplex.solution].reduce((sum, [at, x]) => sum + a[at] * x, 0)
      expect(times(costs)).toBeCloseTo(result, 5)
      for (const [a, b] of rows) expect(times(a)).toBeLessThan(b + 1e-6)
      for (const [at, x] of simplex.solution) expect(x).toBeLessThan(bounds[at] + 1e-6)
    }),
    { seed: 13, numRuns: 500 },
  )
  expect(Math.min(outcomes.optimal, outcomes.infeasible)).toBeGreaterThan(50)
})
