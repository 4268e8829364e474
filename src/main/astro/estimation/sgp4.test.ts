import { expect, test } from 'vitest'
import { DAY_S, parseUtc } from '../time/Instant'
import { sgp4Ephemeris } from './sgp4'

const SET = {
  epoch: parseUtc('2026-01-01'),
  meanMotionRevPerDay: 15.5,
  eccentricity: 0.001,
  inclinationDeg: 51.6,
  raanDeg: 0,
  argumentOfPerigeeDeg: 90,
  meanAnomalyDeg: 0,
  bstar: 0,
}

test.each([
  [/mean eccentricity.*error 1/, { bstar: 0.5 }, 100],
  [/mean motion.*error 2/, { meanMotionRevPerDay: 0 }, 0],
  [
    /perturbed eccentricity.*error 3/,
    { meanMotionRevPerDay: 0.01, eccentricity: 0.99, argumentOfPerigeeDeg: 135 },
    0,
  ],
  [/semi-latus rectum.*error 4/, { eccentricity: 0.9999 }, 0],
  [/decayed.*error 6/, { eccentricity: 0.2 }, 0],
])('a failure gives its own cause: %s', (cause, changes, days) => {
  expect(() => sgp4Ephemeris({ ...SET, ...changes }).stateAt(SET.epoch + days * DAY_S)).toThrow(
    cause,
  )
})
