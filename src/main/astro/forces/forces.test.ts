import { describe, expect, test } from 'vitest'
import {
  ACCELERATIONS,
  CASES,
  OREKIT_BODY,
  OREKIT_EPOCH,
  vectorsOf,
} from '../../../../test/support/orekit'
import { orbitAt, propagatorOf } from '../../../../test/support/propagation'
import { discsFrom, findEclipses, hiddenFraction } from '../environment/eclipse'
import { currentEnvironment } from '../environment/Environment'
import { SUN } from '../environment/EphemerisCache'
import { add, norm, scale, subtract } from '../math/vector'
import { conicOf } from '../orbits/elements'
import { statesAt } from '../propagation/Propagator'
import { stepSizeS } from '../propagation/stepSize'
import { StormerIntegrator } from '../propagation/StormerIntegrator'
import { DAY_S, parseUtc } from '../time/Instant'
import { accelerationKmps2 } from './Force'

const epoch = parseUtc(OREKIT_EPOCH)
const propagatorFor = (forces, body = OREKIT_BODY) => propagatorOf({ forces, body })
const missM = (a, b) => 1000 * norm(subtract(a, b))
const orbitOf = (...elements) => orbitAt(epoch, elements)

const forceOn = ({ forces }, state) => forces.forceAbove(conicOf(state).perigeeRadiusKm)
const pullOf = (forces, state) =>
  accelerationKmps2(
    forceOn(propagatorFor(forces), state),
    state,
    state.massKg ?? OREKIT_BODY.massKg,
  )
const withHalfStep = (propagator, origin, sizedFor, direction = 1) =>
  new StormerIntegrator(
    origin,
    forceOn(propagator, sizedFor),
    (direction * stepSizeS(sizedFor, propagator.forces)) / 2,
    OREKIT_BODY.massKg,
  )

/** Molniya has no bound set for it; this one holds what was measured. */
const BOUNDS_M = { galileo: 250, gps: 250, geo: 5000, molniya: 1500, leo780: 100, leo550: 100 }

describe.each(CASES)(
  'with no Earth-orientation data, the $name orbit',
  ({ name, start, days, endKm }) => {
    test.each(Object.keys(endKm))('ends where Orekit does under %s', (forces) => {
      const [end] = statesAt(propagatorFor(forces), { epoch, ...vectorsOf(start) }, [
        epoch + days * DAY_S,
      ])
      expect(missM(end.positionKm, endKm[forces])).toBeLessThan(
        forces.startsWith('j2') ? 10 : BOUNDS_M[name],
      )
    })
  },
)

test.each([
  ['egm96', 'central', null, 1e-9],
  ['point+sun', 'sun', 'point', 1e-4],
  ['point+moon', 'moon', 'point', 3e-4],
  ['point+pressure', 'srp', 'point', 1e-4],
])("%s pulls as Orekit's does", (forces, key, without, tolerance) => {
  const state = { epoch, ...vectorsOf(CASES[0].start) }
  const expected = without
    ? ACCELERATIONS[key]
    : add(ACCELERATIONS.central, ACCELERATIONS.nonSpherical)
  const found = subtract(pullOf(forces, state), without ? pullOf(without, state) : [0, 0, 0])
  expect(norm(subtract(found, expected)) / norm(expected)).toBeLessThan(tolerance)
})

describe('the shadow', () => {
  // A sail thirty times the usual, on an orbit that starts a minute before the umbra.
  const sail = { ...OREKIT_BODY, areaM2: 400 }
  const propagator = propagatorFor('j2+pressure+shadow', sail)
  const probe = orbitOf(20_000, 0.05, 25, 0, 0, 0)
  const [eclipse] = findEclipses(
    propagator.coast(probe),
    epoch,
    epoch + DAY_S,
    currentEnvironment(),
  )
  const start = propagator.coast(probe).stateAt(eclipse.from - 20)

  /** Classical Runge–Kutta at one second, which needs no care at the edges. */
  function bruteForce(spanS) {
    const [lit, dark] = [propagatorFor('j2+pressure', sail), propagatorFor('j2')].map((model) =>
      forceOn(model, start),
    )
    const pull = (time, positionKm) => {
      const state = { epoch: time, positionKm, velocityKmps: [0, 0, 0] }
      const [inSun, inShadow] = [lit, dark].map((force) =>
        accelerationKmps2(force, state, sail.massKg),
      )
      const hidden = hiddenFraction(
        discsFrom(positionKm, currentEnvironment().ephemerides.positionKm(SUN, time)),
      )
      return add(inSun, scale(subtract(inShadow, inSun), hidden))
    }
    let { positionKm: r, velocityKmps: v } = start
    const h = Math.sign(spanS)
    for (let step = 0; step < Math.abs(spanS); step++) {
      const time = start.epoch + h * step
      const a1 = pull(time, r)
      const a2 = pull(time + h / 2, add(add(r, scale(v, h / 2)), scale(a1, 1 / 8)))
      const a3 = pull(time + h, add(add(r, scale(v, h)), scale(a2, 1 / 2)))
      r = add(add(r, scale(v, h)), scale(add(a1, scale(a2, 2)), 1 / 6))
      v = add(v, scale(add(add(a1, a3), scale(a2, 4)), h / 6))
    }
    return { positionKm: r, velocityKmps: v }
  }

  test.each([50, 1000, 150_000, -100_000])('agrees with brute force after %d s', (spanS) => {
    const [flown] = statesAt(propagator, start, [start.epoch + spanS])
    const [unshaded] = statesAt(propagatorFor('j2+pressure', sail), start, [flown.epoch])
    const exact = bruteForce(spanS)
    for (const key of ['positionKm', 'velocityKmps']) {
      expect(missM(flown[key], exact[key])).toBeLessThan(0.01 * missM(unshaded[key], exact[key]))
    }
  })

  test('keeps 99.95% of its effect across a restart in the penumbra, as at a burn', () => {
    const end = start.epoch + 30 * DAY_S
    const [midway, straight] = statesAt(propagator, start, [eclipse.from + 15, end])
    const [unshaded] = statesAt(propagatorFor('j2+pressure', sail), start, [end])
    const [restarted] = statesAt(propagator, midway, [end])
    expect(missM(restarted.positionKm, straight.positionKm)).toBeLessThan(
      5e-4 * missM(unshaded.positionKm, straight.positionKm),
    )
  })

  test('covers a geostationary satellite for 72 minutes at the equinox, and never at the solstice', () => {
    const eclipsesOn = (date) => {
      const from = parseUtc(date)
      return findEclipses(
        propagatorFor('j2').coast({ ...orbitOf(42_164, 0, 0, 0, 0, 0), epoch: from }),
        from,
        from + DAY_S,
        currentEnvironment(),
      )
    }
    const [{ from, to }] = eclipsesOn('2026-03-20')
    expect((to - from) / 60).toSatisfy((minutes) => minutes > 71 && minutes < 72.5)
    expect(eclipsesOn('2026-06-21')).toEqual([])
  })
})

test.each([
  ['sun-synchronous', [7078, 0.001, 98.2, 10, 0, 0], 20],
  ['transfer', [24_400, 0.725, 7, 200, 178, 180], 60],
  ['retrograde and eccentric', [12_000, 0.4, 140, 300, 40, 90], 60],
  ['Molniya', [26_600, 0.74, 63.4, 140, 270, 0], 60],
  ['nearly parabolic', [70_000, 0.89, 60, 80, 10, 0], -60],
  ['very high', [95_000, 0.6, 50, 80, 10, 0], 700],
])('the step suits a %s orbit: half the fixed step changes little', (_, elements, days) => {
  const [state, propagator] = [orbitOf(...elements), propagatorFor('full')]
  const [flown] = statesAt(propagator, state, [epoch + days * DAY_S])
  const finer = withHalfStep(propagator, state, state, Math.sign(days)).stateAt(flown.epoch)
  expect(missM(flown.positionKm, finer.positionKm)).toBeLessThan(10)
})

describe('as the Moon reshapes an orbit', () => {
  const propagator = propagatorFor('lunisolar')
  const state = orbitOf(90_000, 0.3, 80, 0, 45, 0)

  test('the step shrinks to follow it', () => {
    const [flown] = statesAt(propagator, state, [epoch + 1500 * DAY_S])
    expect(stepSizeS(flown, propagator.forces)).toBeLessThan(
      stepSizeS(state, propagator.forces) / 2,
    )
    const finer = withHalfStep(propagator, state, flown).stateAt(flown.epoch)
    expect(missM(flown.positionKm, finer.positionKm)).toBeLessThan(100)
  })

  test('a perigee brought down to the ground is an error with a date', () => {
    const doomed = orbitOf(90_000, 0.88, 80, 0, 45, 180)
    expect(() => statesAt(propagator, doomed, [epoch + 3000 * DAY_S])).toThrow(
      /By 20\d\d-.* down to the ground/,
    )
  })
})

test('an impulse lightens the spacecraft, and sunlight then pushes it harder', () => {
  const propagator = propagatorFor('point+pressure', {
    ...OREKIT_BODY,
    engine: { exhaustSpeedMps: 100 / Math.LN2, dryMassKg: 300 },
  })
  const state = orbitOf(29_600, 0, 56, 0, 0, 0)
  const later = propagator
    .coast(
      propagator.forces.afterImpulse(state, { epoch: state.epoch, deltaVGcrfMps: [0, 0, 100] }),
    )
    .stateAt(epoch + 60)
  expect(later.massKg).toBeCloseTo(350, 9)
  expect(
    propagator.forces.afterImpulse(later, { epoch: later.epoch, deltaVGcrfMps: [0, 0, 100] })
      .massKg,
  ).toBe(300)
  const push = (each) => norm(subtract(pullOf('point+pressure', each), pullOf('point', each)))
  expect(push(later) / push({ ...later, massKg: undefined })).toBeCloseTo(2, 5)
})
