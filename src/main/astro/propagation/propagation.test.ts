import { describe, expect, test } from 'vitest'
import { CASES, OREKIT_EPOCH } from '../../../../test/support/orekit'
import { propagatorOf } from '../../../../test/support/propagation'
import { degrees, radians } from '../math/angles'
import { norm, subtract } from '../math/vector'
import { argumentOfLatitudeRad, keplerPeriodS, toElements, toState } from '../orbits/elements'
import { afterImpulse } from '../orbits/OrbitState'
import { DAY_S, parseUtc } from '../time/Instant'
import { ascendingNode, findEvents, passing } from './events'
import { statesAt } from './Propagator'

const j2 = propagatorOf({ forces: 'j2' })
const epoch = parseUtc(OREKIT_EPOCH)
const stateOf = ({ start }) => ({
  epoch,
  positionKm: start.slice(0, 3),
  velocityKmps: start.slice(3),
})
const missM = (a, b) => 1000 * norm(subtract(a.positionKm, b.positionKm))
const galileo = stateOf(CASES[0])

const pointMass = propagatorOf({ forces: 'point' })

describe.each(CASES)('the $name orbit', (orbit) => {
  test('flies back to where it began', () => {
    const [end] = statesAt(j2, stateOf(orbit), [epoch + 10 * DAY_S])
    expect(missM(statesAt(j2, end, [epoch])[0], stateOf(orbit))).toBeLessThan(0.5)
  })

  test('crosses the equator northward once a revolution', () => {
    const periodS = keplerPeriodS(orbit.elements[0])
    const coast = j2.coast(stateOf(orbit))
    const nodes = [...findEvents(coast, ascendingNode, epoch, epoch + 40 * periodS)]
    const times = [...nodes.map((node) => node.epoch), epoch + 40 * periodS]
    const gaps = times.map((time, index) => (time - (times[index - 1] ?? epoch)) / periodS)
    expect(Math.max(...gaps)).toBeLessThan(1.02)
    expect(Math.min(...gaps.slice(1, -1))).toBeGreaterThan(0.98)
    for (const { positionKm, velocityKmps } of nodes) {
      expect(Math.abs(positionKm[2])).toBeLessThan(1e-4)
      expect(velocityKmps[2]).toBeGreaterThan(0)
    }
  })
})

test.each([0, 0.01, 0.1, 0.4, 0.9])(
  "between steps it follows Kepler's orbit at e = %d",
  (eccentricity) => {
    const elements = {
      ...toElements(galileo),
      semiMajorAxisKm: 7000 / (1 - eccentricity),
      eccentricity,
    }
    const periodS = keplerPeriodS(elements.semiMajorAxisKm)
    const coast = pointMass.coast(toState(elements, epoch))
    for (let turns = 0.001; turns < 20; turns += 0.137) {
      const meanAnomalyRad = elements.meanAnomalyRad + 2 * Math.PI * turns
      const exact = toState({ ...elements, meanAnomalyRad }, epoch + turns * periodS)
      const flown = coast.stateAt(exact.epoch)
      expect(missM(flown, exact)).toBeLessThan(0.1)
      expect(norm(subtract(flown.velocityKmps, exact.velocityKmps))).toBeLessThan(1e-7)
    }
  },
)

test('what else is asked for never changes an answer', () => {
  const [alone] = statesAt(j2, galileo, [epoch + 5 * DAY_S])
  const coast = j2.coast(galileo)
  for (const days of [0.3, 90, 2, 7]) coast.stateAt(epoch + days * DAY_S)
  expect(coast.stateAt(alone.epoch)).toEqual(alone)
})

test('an argument of latitude is found on its own side of the orbit', () => {
  const passes = [...findEvents(j2.coast(galileo), passing(radians(200)), epoch, epoch + 3 * DAY_S)]
  expect(passes).toHaveLength(5)
  for (const pass of passes)
    expect(degrees(argumentOfLatitudeRad(toElements(pass)))).toBeCloseTo(200, 6)
})

test('a trajectory takes its impulses, and reads the same from its anchors', () => {
  const impulse = { epoch: epoch + DAY_S, deltaVGcrfMps: [100, 0, -50] }
  const [before] = statesAt(j2, galileo, [impulse.epoch])
  const [expected] = statesAt(j2, afterImpulse(before, [0.1, 0, -0.05]), [epoch + 3 * DAY_S])
  const trajectory = j2.propagate(galileo, [impulse])
  expect(trajectory.stateAt(expected.epoch)).toEqual(expected)
  expect(trajectory.stateAt(epoch + 60)).toEqual(statesAt(j2, galileo, [epoch + 60])[0])
  expect(j2.propagate(galileo, trajectory.origins.slice(1)).stateAt(expected.epoch)).toEqual(
    expected,
  )
})
