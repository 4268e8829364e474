import { expect, test } from 'vitest'
import { orbitAt, propagatorOf } from '../../../../test/support/propagation'
import { distance } from '../math/vector'
import { DAY_S, parseUtc } from '../time/Instant'

const epoch = parseUtc('2026-01-01')
const propagator = propagatorOf({ forces: 'point' })
const origin = { ...orbitAt(epoch, [42_164, 0, 10, 0, 0, 0]), massKg: 1000 }
const exhaustMps = 300 * 9.80665
const burn = { ignition: epoch + 100, ispS: 300, frame: 'gcrf', direction: [0, 0, 1] }
const fly = (...burns) => propagator.propagate(origin, [], burns)

test('a burn of a second is an impulse', () => {
  const deltaVMps = exhaustMps * -Math.log1p(-400 / exhaustMps / 1000)
  const impulse = { epoch: epoch + 100.5, deltaVRtnMps: [0, deltaVMps, 0] }
  const [finite, impulsive] = [
    fly({ ...burn, durationS: 1, thrustN: 400, frame: 'velocity', direction: [1, 0, 0] }),
    propagator.propagate(origin, [impulse]),
  ].map((each) => each.stateAt(epoch + DAY_S).positionKm)
  expect(distance(finite, impulsive)).toBeLessThan(1e-5)
})

test("a motor that burns a quarter of the mass in ten seconds gives the rocket equation's Δv", () => {
  const [end, coasted] = [fly({ ...burn, durationS: 10, thrustN: 25 * exhaustMps }), fly()].map(
    (each) => each.stateAt(epoch + 110),
  )
  expect(end.massKg).toBeCloseTo(750, 5)
  expect(1000 * distance(end.velocityKmps, coasted.velocityKmps)).toBeCloseTo(
    exhaustMps * Math.log(4 / 3),
    3,
  )
})

test('burns that overlap add up', () => {
  const half = { ...burn, durationS: 600, thrustN: 5 }
  const [two, one] = [fly(half, half), fly({ ...half, thrustN: 10 })].map((each) =>
    each.stateAt(epoch + DAY_S),
  )
  expect(distance(two.positionKm, one.positionKm)).toBeLessThan(1e-6)
  expect(two.massKg).toBeCloseTo(one.massKg, 9)
})

test.each([
  [1, /stretched too far/],
  [-1, /down to the ground/],
])('a burn that loses the orbit is an error with a date', (sense, message) => {
  const long = {
    ...burn,
    durationS: 600,
    thrustN: 2000,
    frame: 'velocity',
    direction: [sense, 0, 0],
  }
  expect(() => fly(long).stateAt(epoch + DAY_S)).toThrow(message)
})
