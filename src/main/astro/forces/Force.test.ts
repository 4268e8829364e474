/** The contract between the integrator and any force, tried on forces with closed-form solutions. */
import { expect, test } from 'vitest'
import { joinForces } from '../../../shared/forces'
import { BUILT_IN_EARTH_DATA, withEarthData } from '../environment/earthData'
import { currentEnvironment, environmentOf } from '../environment/Environment'
import { cross, norm, subtract } from '../math/vector'
import { createPropagator } from '../propagation/NumericalPropagator'
import { StormerIntegrator } from '../propagation/StormerIntegrator'
import { DAY_S, parseUtc } from '../time/Instant'
import { sumOf } from './Force'
import { ForceModel } from './ForceModel'
import { definitionsOf, FORCE_PARTS, parseForces } from './forceTable'

const epoch = parseUtc('2026-01-01')
const origin = { epoch, positionKm: [7000, 0, 0], velocityKmps: [0, 4.6, 6.1] }
const gravity = new ForceModel({ forces: 'point' }, currentEnvironment()).forceAbove(7000)
const momentum = (state) => norm(cross(state.positionKm, state.velocityKmps))

test.each([60, -60])('a force sees the velocity and the mass, at a step of %d s', (stepS) => {
  // With a = −(c/m) v, the angular momentum falls as exp(−c t / m) whatever the orbit.
  const [dampingKgPerS, massKg] = [5e-6, 250]
  const friction = {
    usesVelocity: true,
    accelerate({ vx, vy, vz, massKg }, out) {
      Object.assign(out, {
        x: (-dampingKgPerS / massKg) * vx,
        y: (-dampingKgPerS / massKg) * vy,
        z: (-dampingKgPerS / massKg) * vz,
      })
    },
  }
  const integrator = new StormerIntegrator(origin, sumOf([gravity, friction]), stepS, massKg)
  // Within the starting steps, and long after the buffers have wrapped.
  for (const steps of [3.5, 3000.5]) {
    const lost = Math.log(momentum(origin) / momentum(integrator.stateAt(epoch + steps * stepS)))
    expect(lost / ((dampingKgPerS / massKg) * steps * stepS)).toBeCloseTo(1, 5)
  }
})

test('the discontinuities of several forces add up', () => {
  const [pushKmps2, offFrom, offTo] = [1e-6, epoch + 1030, epoch + 1510]
  const switched = (axis) => {
    const along = (size) => [0, 1, 2].map((each) => (each === axis ? size : 0))
    const correctionOver = ({ epoch: start, spanS }) => {
      const [from, to] = [Math.max(start, offFrom), Math.min(start + spanS, offTo)]
      if (to <= from) return null
      const lostKmps = pushKmps2 * (to - from)
      return {
        velocityKmps: along(lostKmps),
        positionKm: along(lostKmps * (start + spanS - (from + to) / 2)),
      }
    }
    return {
      accelerate: (_, out) => ([out.x, out.y, out.z] = along(pushKmps2)),
      discontinuity: { mayAct: () => true, correctionOver },
    }
  }
  const atRest = { epoch, positionKm: [0, 0, 0], velocityKmps: [0, 0, 0] }
  const { positionKm, velocityKmps } = new StormerIntegrator(
    atRest,
    sumOf([switched(0), switched(2)]),
    100,
    1,
  ).stateAt(epoch + 3050)
  const offS = offTo - offFrom
  for (const axis of [0, 2]) {
    expect(velocityKmps[axis]).toBeCloseTo(pushKmps2 * (3050 - offS), 12)
    expect(positionKm[axis]).toBeCloseTo(pushKmps2 * (3050 ** 2 / 2 - offS * (3050 - 1270)), 9)
  }
})

test('forces use the environment that they are given, not the Earth data of the thread', () => {
  const day = (mjd) => ({
    mjd,
    xpArcsec: 0.2,
    ypArcsec: 0.4,
    ut1MinusUtcS: 0.8,
    dxArcsec: 0,
    dyArcsec: 0,
  })
  const earth = {
    ...BUILT_IN_EARTH_DATA,
    orientation: [61_000, 61_100].flatMap((from) =>
      Array.from({ length: 100 }, (_, at) => day(from + at)),
    ),
  }
  const endOf = (data) =>
    createPropagator({ forces: 'egm96' }, environmentOf({ ...data }))
      .coast(origin)
      .stateAt(epoch + DAY_S)
  expect(endOf(earth)).toEqual(withEarthData(earth, () => endOf(earth)))
  expect(withEarthData(earth, () => endOf(BUILT_IN_EARTH_DATA))).toEqual(endOf(BUILT_IN_EARTH_DATA))
  expect(
    norm(subtract(endOf(earth).positionKm, endOf(BUILT_IN_EARTH_DATA).positionKm)),
  ).toBeGreaterThan(1e-5)
})

test.each([
  'full',
  'full+drag',
  'precise+drag',
  'drag+egm2008:36',
  'moon+j2',
  'shadow+pressure+point',
])('%s is a set of forces', (name) => {
  expect(parseForces(joinForces(parseForces(name), FORCE_PARTS))).toEqual(parseForces(name))
  expect(definitionsOf(parseForces(name))[0].isGravityField).toBe(true)
})

test.each([
  '',
  'sun',
  'j2+egm96',
  'j2+shadow',
  'j2+sun+sun',
  'j2+wind',
  'full+j2',
  'egm2008:71',
  'egm2008:1',
  'egm2008:036',
  'egm96:4',
  'egm2008+egm2008:8',
  'constructor',
])('"%s" is not', (name) => {
  expect(parseForces(name)).toBeNull()
})
