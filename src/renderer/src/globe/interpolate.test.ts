import { expect, test } from 'vitest'
import { positionAt } from './interpolate'

const cubic = (s) => ({
  timeMs: 1000 * s,
  positionKm: [s ** 3, 5 - 2 * s, 7],
  velocityKmps: [3 * s ** 2, -2, 0],
})
const PATH = [0, 2, 10].map(cubic)

test('a cubic is reproduced exactly, between uneven samples', () => {
  expect(positionAt(PATH, 1000)).toEqual([1, 3, 7])
  expect(positionAt(PATH, 2000)).toEqual([8, 1, 7])
  expect(positionAt(PATH, 4000)).toEqual([64, -3, 7])
})

test('beyond the path the position is that of its nearer end', () => {
  expect(positionAt(PATH, -1)).toEqual([0, 5, 7])
  expect(positionAt(PATH, 99_000)).toEqual([1000, -15, 7])
})

test('midway round an arc θ of a circle, the radius is short by r θ⁴ / 384', () => {
  const [radiusKm, rateRadPerS, arcRad] = [29_600, 1.24e-4, 0.2]
  const path = [0, arcRad].map((angle) => ({
    timeMs: (1000 * angle) / rateRadPerS,
    positionKm: [Math.cos(angle), Math.sin(angle), 0].map((part) => part * radiusKm),
    velocityKmps: [-Math.sin(angle), Math.cos(angle), 0].map(
      (part) => part * radiusKm * rateRadPerS,
    ),
  }))
  const shortKm = radiusKm - Math.hypot(...positionAt(path, path[1].timeMs / 2))
  expect(shortKm).toBeCloseTo((radiusKm * arcRad ** 4) / 384, 3)
})
