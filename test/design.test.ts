import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { expectRefusal, trellis, trellisJson } from './support/cli'
import { SMALL, draft } from './support/scenarios'
import { scratch } from './support/scratch'

test('compare gives a row for each strategy', () => {
  const file = scratch().write('s.json', draft(SMALL))
  const { strategies } = trellisJson('compare', file)
  expect(strategies.map(({ kind, keepsBox }) => [kind, keepsBox])).toEqual([
    ['raan', true],
    ['in-plane', true],
    ['lambert', true],
    ['optimal', true],
  ])
  expect(trellis('compare', file).stdout).toMatch(/^in-plane +4 +0\.\d+ .* over 100 /m)
})

test('design gives axes, rates and spacing, searches when asked, and writes the tables', () => {
  const folder = scratch()
  const file = folder.write('s.json', draft(SMALL))
  const plain = trellisJson('design', file)
  expect(plain).toMatchObject({ elements: 'osculating', search: null })
  expect(plain.spacing[1].spacingDeg).toBeCloseTo(180, 1)

  const { stdout } = trellis(
    'design',
    file,
    '--optimise',
    '--near-altitude',
    '19100',
    '--out',
    folder.path('tables'),
  )
  expect(stdout).toMatch(/Least non-secular motion: 0\.\d+ km at e = /)
  expect(stdout).toMatch(/^ +17 +8 +255\d\d\./m)
  expect(readdirSync(folder.path('tables'))).toHaveLength(4)
  expectRefusal(trellis('design', file, '--inclination', '60,50'), /give the lesser first/)
})
