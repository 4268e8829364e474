import { expect, test } from 'vitest'
import { propagatorOf } from '../../../../test/support/propagation'
import { EARTH } from '../../astro/environment/earth'
import { toState } from '../../astro/orbits/elements'
import { parseUtc } from '../../astro/time/Instant'
import { predictMotion } from './predictMotion'

const epoch = parseUtc('2026-02-01')
const dynamics = { forces: 'full', body: { reflectivity: 1.3, areaM2: 13, massKg: 730 } }

/** The Sun and Moon pull this perigee down from 3,000 km, at a pace that its argument sets. */
function eccentricOrbit(argumentOfPerigeeRad) {
  const semiMajorAxisKm = 70_000
  const eccentricity = 1 - (EARTH.radiusKm + 3000) / semiMajorAxisKm
  const angles = { inclinationRad: 1.1, raanRad: 2, argumentOfPerigeeRad, meanAnomalyRad: 3 }
  return toState({ semiMajorAxisKm, eccentricity, ...angles }, epoch)
}

test('a forecast ends at its last step before the perigee reaches the ground', () => {
  const state = eccentricOrbit(2.4)
  const { stepS, bearings } = predictMotion(state, dynamics).forecast
  const coast = propagatorOf(dynamics).coast(state)
  const endS = bearings.length * stepS
  expect(() => coast.stateAt(epoch + endS - stepS)).not.toThrow()
  expect(() => coast.stateAt(epoch + endS)).toThrow(/down to the ground/)
})

test('an orbit that reaches the ground too soon to be averaged is refused, with the date', () => {
  expect(() => predictMotion(eccentricOrbit(0.8), dynamics)).toThrow(
    /By 2026-10-\d\d the perigee comes down to the ground/,
  )
})
