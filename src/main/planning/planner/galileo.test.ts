/** The paper's case, computed afresh and held to the paper's figures. */
import { beforeAll, describe, expect, test } from 'vitest'
import { TABLE_1_KM, TABLE_4_MPS } from '../../../../test/support/paper'
import { propagatorOf } from '../../../../test/support/propagation'
import { planOf } from '../../../../test/support/scenarios'
import { degrees, wrapPositive, wrapSigned } from '../../astro/math/angles'
import { norm, scale } from '../../astro/math/vector'
import { argumentOfLatitudeRad, toElements, toState } from '../../astro/orbits/elements'
import { afterImpulse } from '../../astro/orbits/OrbitState'
import { statesAt } from '../../astro/propagation/Propagator'
import { DAY_S, formatUtc } from '../../astro/time/Instant'
import { valueAt } from '../model/series'
import { resolveScenario } from '../scenario/resolveScenario'
import { coordinatesOf } from '../slots/coordinates'
import { generateSlots } from '../slots/generateSlots'
import { fitSecularMotion, coordinatesAfter } from '../slots/secularMotion'

const YEAR_S = 365.25 * DAY_S
let plan
let published

beforeAll(async () => {
  plan = await planOf()
  published = await planOf({ strategy: { trim: false } })
})

const propagatedCoordinates = (state, spanS) =>
  coordinatesOf(statesAt(propagatorOf({ forces: 'j2' }), state, [state.epoch + spanS])[0])

function spacingsDeg(states, spanS) {
  const phases = states.map((state) => propagatedCoordinates(state, spanS).phaseRad)
  return phases.map((phase, index) => degrees(wrapPositive(phases[(index + 1) % 9] - phase)))
}

describe('the lattice', () => {
  test('has the semi-major axes of Table 1 within 15 m', () => {
    expect(plan.satellites).toHaveLength(27)
    plan.satellites.forEach(({ semiMajorAxisKm }, index) => {
      expect(Math.abs(semiMajorAxisKm - TABLE_1_KM[index])).toBeLessThan(0.015)
    })
  })

  test('turns at −5.228e-9 rad/s', () => {
    expect(plan.raanRateRadPerS * 1e9).toBeCloseTo(-5.228, 3)
  })

  test.each([1, 5])('keeps its spacing within 0.02° of 40° for %d years without burns', (years) => {
    for (const plane of [0, 1, 2]) {
      const states = plan.satellites
        .filter((each) => each.plane === plane)
        .map((each) => each.initial)
      for (const spacingDeg of spacingsDeg(states, years * YEAR_S)) {
        expect(Math.abs(spacingDeg - 40)).toBeLessThan(0.02)
      }
    }
  })

  test('falls apart in a year if it is not corrected, as its fitted motion foretells', () => {
    const states = generateSlots(plan.scenario).map((slot) => toState(slot.elements, plan.start))
    const spacings = spacingsDeg(states.slice(0, 9), YEAR_S)
    expect(Math.min(...spacings)).toBeLessThan(20)
    expect(Math.max(...spacings)).toBeGreaterThan(60)
    states.forEach((state) => {
      const motion = fitSecularMotion(
        state,
        resolveScenario(plan.scenario).referenceSlot,
        propagatorOf({ forces: 'j2' }),
      )
      const predicted = coordinatesAfter(motion, YEAR_S)
      const errorRad = wrapSigned(
        predicted.phaseRad - propagatedCoordinates(state, YEAR_S).phaseRad,
      )
      expect(Math.abs(degrees(errorRad))).toBeLessThan(0.01)
    })
  })
})

describe('the correction', () => {
  const firstBurns = () =>
    plan.satellites.map(({ id }) => plan.burns.find((burn) => burn.satellite === id))

  test('comes within 0.3 day of every 98.5, against an eastward drift', () => {
    expect(Math.abs(plan.intervalDays - 98.5)).toBeLessThan(0.3)
    expect(plan.driftRadPerDay).toBeCloseTo(5.31e-4, 5)
    expect(plan.campaigns.map((campaign) => campaign.burns)).toEqual(Array(14).fill(27))
  })

  test('costs what Table 4 says within 0.02 m/s', () => {
    firstBurns().forEach((burn, index) => {
      expect(Math.abs(norm(burn.deltaVGcrfMps) - TABLE_4_MPS[index])).toBeLessThan(0.02)
    })
  })

  test('turns Ω by −3° where Eq. 17 says, and changes neither size nor tilt', () => {
    for (const { before, deltaVGcrfMps } of firstBurns()) {
      const [from, to] = [before, afterImpulse(before, scale(deltaVGcrfMps, 1e-3))].map(toElements)
      expect(degrees(wrapSigned(to.raanRad - from.raanRad))).toBeCloseTo(-3, 3)
      expect(degrees(argumentOfLatitudeRad(from))).toBeCloseTo(89.161, 3)
      expect(degrees(argumentOfLatitudeRad(to))).toBeCloseTo(90.839, 3)
      expect(to.semiMajorAxisKm).toBeCloseTo(from.semiMajorAxisKm, 6)
      expect(degrees(to.inclinationRad - from.inclinationRad)).toBeCloseTo(0, 5)
    }
  })

  test('is made in the revolution before it is due', () => {
    for (const { campaign, before } of plan.burns.filter((burn) => burn.kind === 'raan')) {
      const leadS = plan.campaigns[campaign - 1].correction.due - before.epoch
      expect(leadS).toBeGreaterThanOrEqual(0)
      expect(leadS).toBeLessThan(plan.nodalPeriodS + 1)
    }
  })
})

describe('over four years', () => {
  test('trims hold the track within 3.05° and the lattice within 0.1°', () => {
    for (const { maxTrackDeg, maxLatticeDeg } of plan.satellites) {
      expect(maxTrackDeg).toBeGreaterThan(2.95)
      expect(maxTrackDeg).toBeLessThan(3.05)
      expect(maxLatticeDeg).toBeLessThan(0.1)
    }
    expect(plan.warnings).toEqual([])
  })

  test('the first trim is 0.034 m/s, and later ones 1 or 2 mm/s', () => {
    expect(plan.campaigns[0].trims).toBe(27)
    for (const { campaign, deltaVGcrfMps } of plan.burns.filter((burn) => burn.kind === 'trim')) {
      const [least, most] = campaign === 1 ? [0.0335, 0.0345] : [0.000999, 0.002]
      expect(norm(deltaVGcrfMps)).toBeGreaterThan(least)
      expect(norm(deltaVGcrfMps)).toBeLessThan(most)
    }
  })

  test('without trims each cycle leaves 0.99° behind, and the plan gives the date it shows', () => {
    const [{ trackDeg }] = published.flights
    published.campaigns.forEach(({ number, correction: { due } }) => {
      expect(Math.abs(valueAt(trackDeg, due) / number - 0.99)).toBeLessThan(0.02)
    })
    expect(published.satellites[0].maxTrackDeg).toBeCloseTo(16.4, 1)

    // 2.01° of room at 3° in 98.3 days lasts 65.9 days.
    const expectedDate = formatUtc(published.campaigns[0].correction.due + 66 * DAY_S).slice(0, 10)
    expect(published.warnings).toMatchObject([
      { code: 'box-left', message: expect.stringContaining(expectedDate) },
    ])
  })
})
