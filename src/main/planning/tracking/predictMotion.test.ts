import { expect, test } from 'vitest'
import { DYNAMICS, START } from '../../../../test/support/flights'
import { orbitAt, propagatorOf } from '../../../../test/support/propagation'
import { predictMotion } from './predictMotion'

/** The Sun and Moon pull this perigee down from 3,000 km, at a pace that its argument sets. */
const eccentricOrbit = (argumentOfPerigeeDeg) =>
  orbitAt(START, [70_000, 0.866, 63, 114.6, argumentOfPerigeeDeg, 172])

test('a forecast ends at its last step before the perigee reaches the ground', () => {
  const state = eccentricOrbit(137.5)
  const { stepS, bearings } = predictMotion(state, DYNAMICS).forecast
  const coast = propagatorOf(DYNAMICS).coast(state)
  const endS = bearings.length * stepS
  expect(() => coast.stateAt(START + endS - stepS)).not.toThrow()
  expect(() => coast.stateAt(START + endS)).toThrow(/down to the ground/)
})

test('an orbit that reaches the ground too soon to be averaged is refused, with the date', () => {
  expect(() => predictMotion(eccentricOrbit(45.8), DYNAMICS)).toThrow(
    /By 2026-10-\d\d the perigee comes down to the ground/,
  )
})
