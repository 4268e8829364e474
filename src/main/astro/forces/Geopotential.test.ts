import { expect, test } from 'vitest'
import { plainGeopotentialKmps2 } from '../../../../test/support/plainGeopotential'
import { distance } from '../math/vector'
import { MutableVector } from './Force'
import { Geopotential, GRAVITY_MODELS } from './Geopotential'

const POSITIONS_KM = [
  [6500, 0, 0],
  [-3100, 4200, 4100],
  [900, -1700, -6300],
  [20_000, 21_000, -7000],
]

function pullKmps2(model, degree, positionKm) {
  const out = new MutableVector()
  Geopotential.of(model).accelerate(degree, ...positionKm, out)
  return [out.x, out.y, out.z]
}

test.each([
  ['EGM96', 12],
  ['EGM2008', 2],
  ['EGM2008', 3],
  ['EGM2008', 36],
  ['EGM2008', 69],
  ['EGM2008', 70],
])('the kernel sums %s to degree %d as the plain reference does', (name, degree) => {
  const model = GRAVITY_MODELS[name]
  for (const km of POSITIONS_KM)
    expect(
      distance(pullKmps2(model, degree, km), plainGeopotentialKmps2(model, degree, km)),
    ).toBeLessThan(1e-16)
})

test('it has no singularity at the pole', () => {
  const nearPole = plainGeopotentialKmps2(GRAVITY_MODELS.EGM2008, 70, [1e-4, 0, 6600])
  expect(distance(pullKmps2(GRAVITY_MODELS.EGM2008, 70, [0, 0, 6600]), nearPole)).toBeLessThan(
    1e-11,
  )
})

test('the degree that an orbit needs falls with its height', () => {
  const degrees = [6900, 10_000, 29_600, 42_164].map((km) =>
    Geopotential.of(GRAVITY_MODELS.EGM2008).degreeAbove(km, 70),
  )
  expect(degrees).toEqual([70, 35, 10, 8])
})
