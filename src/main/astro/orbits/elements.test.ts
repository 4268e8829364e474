import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { CASES } from '../../../../test/support/orekit'
import { radians, wrapSigned } from '../math/angles'
import { norm, subtract } from '../math/vector'
import { meanArgumentOfLatitudeRad, toElements, toState } from './elements'

const elementsOf = ([semiMajorAxisKm, eccentricity, ...anglesDeg]) => {
  const [inclinationRad, raanRad, argumentOfPerigeeRad, meanAnomalyRad] = anglesDeg.map(radians)
  return {
    semiMajorAxisKm,
    eccentricity,
    inclinationRad,
    raanRad,
    argumentOfPerigeeRad,
    meanAnomalyRad,
  }
}

test.each(CASES)('the $name elements give the state that Orekit gives', ({ elements, start }) => {
  const { positionKm, velocityKmps } = toState(elementsOf(elements), 0)
  expect(norm(subtract(positionKm, start.slice(0, 3)))).toBeLessThan(1e-8)
  expect(norm(subtract(velocityKmps, start.slice(3)))).toBeLessThan(1e-11)
})

test('states survive a trip through elements, circular and equatorial ones too', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true })
  const orbit = fc.tuple(
    within(7000, 1e5),
    fc.oneof(fc.constantFrom(0, 1e-14, 1e-9), within(0, 0.9)),
    fc.oneof(fc.constantFrom(0, 1e-12, 90, 180), within(0, 180)),
    ...Array.from({ length: 3 }, () => within(-360, 360)),
  )
  fc.assert(
    fc.property(orbit, (values) => {
      const state = toState(elementsOf(values), 0)
      const again = toState(toElements(state), 0)
      expect(norm(subtract(again.positionKm, state.positionKm))).toBeLessThan(1e-6)
      expect(norm(subtract(again.velocityKmps, state.velocityKmps))).toBeLessThan(1e-9)
    }),
    { seed: 2, numRuns: 3000 },
  )
})

test.each([0, 1e-15, 1e-10, 1e-4])('M + ω is steady at e = %d', (eccentricity) => {
  const elements = toElements(toState(elementsOf([29_600, eccentricity, 56, 10, 70, 50]), 0))
  expect(wrapSigned(meanArgumentOfLatitudeRad(elements) - radians(120))).toBeCloseTo(0, 12)
})
