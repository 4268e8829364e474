/** Rules for the source as a whole, which ESLint cannot see one file at a time. */
import { globSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

const sources = new Map(
  globSync('src/**/*.{ts,vue}')
    .filter((path) => !path.endsWith('.test.ts'))
    .map((path) => [path, readFileSync(path, 'utf8')]),
)

const importsOf = (path, pattern = /from '(\.[^']+)'/g) =>
  Array.from(sources.get(path).matchAll(pattern), ([, target]) => join(dirname(path), target))
    .map((target) => (sources.has(target) ? target : `${target}.ts`))
    .filter((target) => sources.has(target))

test('no imports go round in a circle, not even of types', () => {
  const circles = []
  const done = new Set()
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' > '))
    else if (!done.has(path)) {
      for (const target of importsOf(path)) visit(target, [...trail, path])
      done.add(path)
    }
  }
  for (const path of sources.keys()) visit(path, [])
  expect(importsOf(join('src', 'main', 'jobs', 'worker.ts'))).toContain(
    join('src', 'main', 'jobs', 'tasks.ts'),
  )
  expect(circles).toEqual([])
})

test('no two types share a name', () => {
  const names = [...sources.values()].flatMap((text) =>
    Array.from(text.matchAll(/^(?:export )?(?:interface|class|type) (\w+)/gm), ([, name]) => name),
  )
  expect(names).toContain('Maneuver')
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([])
})

test('verification runs none of the code that chooses burns', () => {
  const reached = new Set()
  const visit = (path) => {
    if (reached.has(path)) return
    reached.add(path)
    importsOf(path, /^import (?!type )[^']+'(\.[^']+)'/gm).forEach(visit)
  }
  const planning = join('src', 'main', 'planning')
  visit(join(planning, 'verification', 'verifyFleet.ts'))
  expect(reached).toContain(join(planning, 'verification', 'NodeSampler.ts'))
  // What a slot and its box are, and how a burn is flown.
  const definitions = /verification|model.(flyEvents|series)|slots.(Slot|limits|coordinates)\.ts/
  expect(
    [...reached].filter((path) => path.startsWith(planning) && !definitions.test(path)),
  ).toEqual([])
})
