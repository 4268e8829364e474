import { describe, expect, test } from 'vitest'
import {
  LOW_ORBITS,
  OREKIT_EPOCH,
  ORIENTATION_2007,
  vectorsOf,
} from '../../../../test/support/orekit'
import { BUILT_IN_EARTH_DATA } from '../environment/earthData'
import { environmentOf } from '../environment/Environment'
import { distance } from '../math/vector'
import { createPropagator } from '../propagation/NumericalPropagator'
import { DAY_S, parseUtc } from '../time/Instant'

const epoch = parseUtc(OREKIT_EPOCH)
const environment = environmentOf({ ...BUILT_IN_EARTH_DATA, orientation: ORIENTATION_2007 })
const missM = (state, positionKm) => 1000 * distance(state.positionKm, positionKm)
const coastOf = (spec, start) =>
  createPropagator(spec, environment).coast({ epoch, ...vectorsOf(start) })

describe("against Orekit's", () => {
  test.each(LOW_ORBITS.gravity)(
    'a week under EGM2008 to degree $degree',
    ({ degree, start, days, endKm }) => {
      const end = coastOf({ forces: `egm2008:${degree}` }, start).stateAt(epoch + days * DAY_S)
      expect(missM(end, endKm)).toBeLessThan(10)
    },
  )

  test.each(LOW_ORBITS.drag)('a month of drag on $name', (orbit) => {
    const { areaM2, massKg, f107, ap, start, days, endKm, effectM } = orbit
    const body = { reflectivity: 1.3, areaM2, massKg }
    const end = coastOf({ forces: 'full+drag', body, spaceWeather: { f107, ap } }, start).stateAt(
      epoch + days * DAY_S,
    )
    expect(missM(end, endKm) / effectM).toBeLessThan(0.025)
  })

  test.each(LOW_ORBITS.burns)(
    'a day after the burn $name',
    ({ start, massKg, ignitionS, burn, endS, endKm, endKg }) => {
      const end = createPropagator({ forces: 'j2' }, environment)
        .propagate(
          { epoch, ...vectorsOf(start), massKg },
          [],
          [{ ...burn, ignition: epoch + ignitionS }],
        )
        .stateAt(epoch + endS)
      expect(missM(end, endKm)).toBeLessThan(10)
      expect(Math.abs(end.massKg - endKg)).toBeLessThan(1e-6)
    },
  )
})
