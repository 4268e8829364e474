import { expect, test } from 'vitest'
import { orbitAt, propagatorOf } from '../../../../test/support/propagation'
import { roughHeightKm } from '../environment/earth'
import { DAY_S, parseUtc } from '../time/Instant'
import { ReentryError } from './ReentryError'
import { StormerIntegrator } from './StormerIntegrator'

const epoch = parseUtc('2026-01-01')
const propagatorFor = (areaM2, forces = 'full+drag') =>
  propagatorOf({
    forces,
    body: { reflectivity: 1.3, areaM2, massKg: 100 },
    spaceWeather: { f107: 150, ap: 15 },
  })

function reentryOf(ephemeris) {
  try {
    ephemeris.stateAt(epoch + 1000 * DAY_S)
  } catch (error) {
    expect(error).toBeInstanceOf(ReentryError)
    expect(error.message).toMatch(/re-enters on 2026-\d\d-\d\d, falling to 120 km at \d\d:\d\d UTC/)
    return error.epoch
  }
  expect.unreachable()
}

test.each([
  ['a circular orbit', 1, [6628, 0, 51, 0, 0, 0]],
  ['a polar orbit', 1, [6578, 0.002, 90, 0, 90, 0]],
  ['a dense body', 0.01, [6528, 0, 0, 0, 0, 0]],
  ['a sail', 1000, [6928, 0, 98, 0, 0, 0]],
  ['a perigee already too low', 1, [6700, 0.04, 30, 0, 0, 180]],
  ['a transfer orbit', 1, [24_400, 0.7345, 7, 0, 0, 180]],
  ['a light body in a transfer orbit', 100, [12_000, 0.455, 27, 0, 0, 180]],
])('%s ends with a date, and can be read until then', (_, areaM2, elements) => {
  const coast = propagatorFor(areaM2).coast(orbitAt(epoch, elements))
  const reentry = reentryOf(coast)
  const heightKm = roughHeightKm(...coast.stateAt(reentry - 1).positionKm)
  expect(heightKm).toSatisfy((km) => km > 100 && km < 121)
  expect(reentryOf(coast)).toBe(reentry)
})

test('a sail that strikes the air at 10 km/s is not flung back into space', () => {
  const [propagator, origin] = [propagatorFor(5000), orbitAt(epoch, [24_400, 0.734, 27, 0, 0, 180])]
  for (const stepS of [4, 30]) {
    const integrator = new StormerIntegrator(origin, propagator.forces.forceAbove(6400), stepS, 100)
    expect(reentryOf(integrator) - epoch).toBeLessThan(DAY_S / 4)
  }
})

test('the date does not depend on the step', () => {
  const [propagator, origin] = [propagatorFor(1, 'j2+drag'), orbitAt(epoch, [6628, 0, 51, 0, 0, 0])]
  const fine = new StormerIntegrator(origin, propagator.forces.forceAbove(6400), 10, 100)
  expect(Math.abs(reentryOf(propagator.coast(origin)) - reentryOf(fine))).toBeLessThan(120)
})
