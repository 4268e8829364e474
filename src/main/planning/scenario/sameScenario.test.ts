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

const slot = (name, orbit) => ({ name, orbit })
const [EAST, WEST] = [slot('E', { longitudeDeg: 19.2 }), slot('W', { longitudeDeg: -75 })]
const sun = (time, more) => slot('S', { altitudeKm: 700, localTimeOfAscendingNode: time, ...more })

test.each([
  [[WEST], [slot('W', { longitudeDeg: 285 })], [], true],
  [[sun('6:00')], [sun('06:00:00')], [], true],
  [[sun('06:00')], [sun('06:01')], ['slots.S.orbit.localTimeOfAscendingNode'], false],
  [[sun('06:00')], [sun('06:00', { elements: 'osculating' })], ['slots.S.orbit.elements'], false],
  [
    [EAST, WEST],
    [EAST, { ...WEST, box: { alongTrackDeg: 1 } }],
    ['slots.W.box.alongTrackDeg'],
    true,
  ],
])(
  'slots %j and %j differ in %j, and have the same orbits: %s',
  (before, after, fields, isSame) => {
    const common = { ...draft(), lattice: undefined, orbit: undefined, repeat: undefined }
    const [was, is] = [before, after].map((slots) =>
      checkScenario({
        ...common,
        slots,
        box: { alongTrackDeg: 0.1 },
        strategy: { kind: 'in-plane' },
      }),
    )
    expect(inputChanges(was, is).map(({ field }) => field)).toEqual(fields)
    expect(haveSameOrbits(was, is)).toBe(isSame)
  },
)
