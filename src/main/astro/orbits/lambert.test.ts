import { expect, test } from 'vitest'
import { radians } from '../math/angles'
import { norm, subtract } from '../math/vector'
import { keplerPeriodS, toState } from './elements'
import { solveLambert } from './lambert'
import { orbitNormal } from './OrbitState'

const apart = (a, b) => norm(subtract(a, b))
const solve = (problem) => solveLambert({ revolutions: 0, normal: [0, 0, 1], ...problem })

test('Vallado, Fundamentals of Astrodynamics and Applications, example 7-5', () => {
  const [arc] = solve({
    fromKm: [15945.34, 0, 0],
    toKm: [12214.83899, 10249.46731, 0],
    durationS: 76 * 60,
  })
  expect(apart(arc.departureKmps, [2.058913, 2.915965, 0])).toBeLessThan(2e-6)
  expect(apart(arc.arrivalKmps, [-3.451565, 0.910315, 0])).toBeLessThan(2e-6)
})

test('Curtis, Orbital Mechanics for Engineering Students, example 5.2', () => {
  const [arc] = solve({ fromKm: [5000, 10000, 2100], toKm: [-14600, 2500, 7000], durationS: 3600 })
  expect(apart(arc.departureKmps, [-5.9925, 1.9254, 3.2456])).toBeLessThan(1e-4)
  expect(apart(arc.arrivalKmps, [-3.3125, -4.1966, -0.38529])).toBeLessThan(1e-4)
})

test('Der, The Superior Lambert Algorithm (2011): no whole revolution, and both arcs with one', () => {
  const problem = {
    fromKm: [22592.145603, -1599.915239, -19783.950506],
    toKm: [1922.067697, 4054.157051, -8925.727465],
    durationS: 36000,
  }
  const found = [0, 1].flatMap((revolutions) => solve({ ...problem, revolutions }))
  const published = [
    [2.000652697, 0.387688615, -2.66694776],
    [0.5033577, 0.61869408, -1.57176904],
    [-2.45759553, 1.16945801, 0.43161258],
  ]
  expect(found).toHaveLength(3)
  found.forEach((arc, index) =>
    expect(apart(arc.departureKmps, published[index])).toBeLessThan(1e-6),
  )
  expect(solve({ ...problem, revolutions: 9 })).toEqual([])
})

test.each([
  [179.9, 0],
  [179.999999, 0],
  [180, 0],
  [180.000001, 2],
  [180, 5],
  [359, 1],
  [1, 3],
])('an ellipse is recovered across %f° and %i revolutions', (angleDeg, revolutions) => {
  const orbit = {
    semiMajorAxisKm: 26000,
    eccentricity: 0.4,
    inclinationRad: 2,
    raanRad: 1,
    argumentOfPerigeeRad: 0.5,
  }
  const [from, to] = [0, angleDeg].map((deg) =>
    toState({ ...orbit, meanAnomalyRad: radians(deg) }, 0),
  )
  const arcs = solveLambert({
    fromKm: from.positionKm,
    toKm: to.positionKm,
    durationS: keplerPeriodS(26000) * (revolutions + angleDeg / 360),
    revolutions,
    normal: orbitNormal(from),
  })
  const missesKmps = arcs.map(
    (arc) => apart(arc.departureKmps, from.velocityKmps) + apart(arc.arrivalKmps, to.velocityKmps),
  )
  expect(Math.min(...missesKmps)).toBeLessThan(1e-6)
})
