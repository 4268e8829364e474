import { describe, expect, onTestFinished, test } from 'vitest'
import { FRAMES as CASES, vectorsOf } from '../../../../test/support/orekit'
import { BUILT_IN_EARTH_DATA, useEarthData } from '../environment/earthData'
import { earthRotationAngleRad } from '../environment/earthOrientation'
import { norm, subtract } from '../math/vector'
import { parseUtc } from '../time/Instant'
import { FRAMES, fromFrame, toFrame } from './frames'

function expectNear(state, expected, mostM = 1) {
  const { positionKm, velocityKmps } = vectorsOf(expected)
  expect(1000 * norm(subtract(state.positionKm, positionKm))).toBeLessThan(mostM)
  expect(1000 * norm(subtract(state.velocityKmps, velocityKmps))).toBeLessThan(mostM / 1000)
}

/** Days that all hold a case's values, on either side of its time. */
function useValues(utc, { xpArcsec, ypArcsec, ut1MinusTaiS, dXArcsec, dYArcsec }) {
  const mjd = Date.parse(utc.slice(0, 10)) / 86_400_000 + 40_587
  const orientation = [0, 1, 2].map((day) => {
    const midnight = new Date((mjd + day - 40_587) * 86_400_000).toISOString().slice(0, 10)
    const ut1MinusUtcS = ut1MinusTaiS + parseUtc(midnight) - parseUtc(`${midnight} TAI`)
    return {
      mjd: mjd + day,
      xpArcsec,
      ypArcsec,
      ut1MinusUtcS,
      dxArcsec: dXArcsec,
      dyArcsec: dYArcsec,
    }
  })
  useEarthData({ ...BUILT_IN_EARTH_DATA, orientation })
  onTestFinished(() => useEarthData(BUILT_IN_EARTH_DATA))
}

describe.each(CASES)('case %#, at $utc', ({ utc, eop, input, ...expected }) => {
  const state = { epoch: parseUtc(utc), ...vectorsOf(input) }

  test('matches Orekit to 1 m, given its Earth orientation', () => {
    useValues(utc, eop)
    expectNear(toFrame('itrf', state), expected.gcrfToItrf)
    expectNear(fromFrame('itrf', state), expected.itrfToGcrf)
    expectNear(fromFrame('teme', state), expected.temeToGcrf)
    expectNear(fromFrame('eme2000', state), expected.eme2000ToGcrf, 0.01)
    for (const frame of FRAMES) expectNear(fromFrame(frame, toFrame(frame, state)), input, 0.001)
  })

  test('without it, is off by no more than a second of rotation', () => {
    const missKm = norm(
      subtract(toFrame('itrf', state).positionKm, expected.gcrfToItrf.slice(0, 3)),
    )
    expect(missKm / norm(state.positionKm)).toSatisfy((rad) => rad > 1e-6 && rad < 7.3e-5)
  })
})

test('true of date leads TEME by the equation of the equinoxes, as in SOFA', () => {
  const state = {
    epoch: (41_234 - 51_544.5) * 86_400,
    positionKm: [1, 0, 0],
    velocityKmps: [0, 0, 0],
  }
  const [x, y] = toFrame('tod', fromFrame('teme', state)).positionKm
  expect(Math.atan2(y, x)).toBeCloseTo(0.5357758254609257e-4, 7.7)
})

test("the Earth's angle matches the test value of the IAU's SOFA library", () => {
  expect(earthRotationAngleRad(parseUtc('2007-10-15'))).toBeCloseTo(0.4022837240028158, 9)
})
