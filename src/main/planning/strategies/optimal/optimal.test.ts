import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  dragMps,
  flightOf,
  geostationaryExcursion,
  tiltMps,
} from '../../../../../test/support/flownBox'
import {
  GEOSTATIONARY,
  ELECTRIC,
  planDraft,
  SUN_SYNCHRONOUS,
  spentMps,
} from '../../../../../test/support/missions'
import { earthRotationAngleRad } from '../../../astro/environment/earthOrientation'
import { degrees, wrapPositive } from '../../../astro/math/angles'
import { toElements } from '../../../astro/orbits/elements'
import { DAY_S, formatUtc, toUnixMs } from '../../../astro/time/Instant'

const codesOf = ({ warnings }) => warnings.map(({ code }) => code)
const exitOf = ({ warnings }) => warnings.find(({ code }) => code === 'box-left')
const year = fc.integer({ min: 2020, max: 2045 })
const epochs = fc
  .tuple(year, fc.integer({ min: 1, max: 12 }))
  .map(([y, month]) => `${y}-${String(month).padStart(2, '0')}-01`)
const whole = (min, max) => fc.integer({ min, max })

function expectBounded(plan) {
  const [{ lowerBoundDeltaVMps }] = plan.satellites
  expect(lowerBoundDeltaVMps).toBeLessThan(spentMps(plan))
  expect(lowerBoundDeltaVMps).toBeGreaterThan(0.7 * spentMps(plan))
}

describe('geostationary', () => {
  test('a year at 120° E costs what the plane tilts, and 2 m/s east-west', async () => {
    const plan = await planDraft(GEOSTATIONARY)
    expect(plan.warnings).toEqual([])
    // It is not about to leave when the plan ends.
    const worst = geostationaryExcursion(plan, 120, plan.end + DAY_S)
    expect(Math.max(worst.longitudeDeg, worst.latitudeDeg)).toBeLessThan(0.05)
    expect(tiltMps(plan)).toBeCloseTo(50, 0)
    expect(spentMps(plan, 'out-of-plane')).toBeLessThan(1.05 * tiltMps(plan))
    expect(spentMps(plan, 'in-plane')).toBeLessThan(2.2)
    expect(plan.burns.length).toBeLessThan(50)
    expectBounded(plan)
  })

  test('holds for other longitudes, years and spacecraft', { tags: 'sweep' }, async () => {
    const draws = fc.tuple(
      whole(-180, 180),
      epochs,
      whole(15, 50),
      whole(800, 3500),
      fc.constantFrom(0.2, 10, 400),
    )
    await fc.assert(
      fc.asyncProperty(draws, async ([longitudeDeg, epoch, areaM2, dryMassKg, thrustN]) => {
        const plan = await planDraft(GEOSTATIONARY, {
          epoch,
          orbit: { longitudeDeg },
          spacecraft: { areaM2, dryMassKg, thrustN },
        })
        const worst = geostationaryExcursion(plan, longitudeDeg)
        expect(Math.max(worst.longitudeDeg, worst.latitudeDeg)).toBeLessThan(0.05)
        expect(codesOf(plan)).toEqual([])
        expect(spentMps(plan, 'out-of-plane')).toBeLessThan(1.05 * tiltMps(plan))
        expect(spentMps(plan, 'in-plane')).toBeLessThan(3)
        if (thrustN > 1) expect(plan.burns.length).toBeLessThanOrEqual(80)
        expectBounded(plan)
      }),
      { seed: 1, numRuns: 4, endOnFailure: true },
    )
  })

  test('a plan too short for a north-south burn still counts them in its outlook', async () => {
    const { satellites, burns } = await planDraft(GEOSTATIONARY, { horizonDays: 5 })
    const { deltaVMps, intervalS } = satellites[0].extrapolation
    expect(burns).toEqual([])
    expect((deltaVMps * 365 * DAY_S) / intervalS / 50).toBeCloseTo(1, 0.7)
  })

  test('burns keep to working hours on weekdays', async () => {
    const constraints = { workingHours: '08:00-18:00', weekdaysOnly: true }
    const plan = await planDraft(GEOSTATIONARY, { horizonDays: 60, constraints })
    expect(plan.warnings).toEqual([])
    expect(plan.burns.length).toBeGreaterThan(4)
    for (const { epoch } of plan.burns) {
      const time = new Date(toUnixMs(epoch))
      expect([0, 6]).not.toContain(time.getUTCDay())
      expect(Math.abs(time.getUTCHours() + 0.5 - 13)).toBeLessThan(5)
    }
  })
})

describe('under drag', () => {
  test(
    'holds for other heights, inclinations, years and spacecraft',
    { tags: 'sweep' },
    async () => {
      const draws = fc.tuple(
        whole(420, 760),
        whole(0, 120),
        epochs,
        whole(90, 230),
        fc.constantFrom(0.02, 0.1, 2),
        whole(6, 40),
      )
      await fc.assert(
        fc.asyncProperty(
          draws,
          async ([altitudeKm, inclinationDeg, epoch, f107, thrustN, alongTrackKm]) => {
            const plan = await planDraft(ELECTRIC, {
              epoch,
              horizonDays: 30,
              orbit: { altitudeKm, inclinationDeg },
              box: { alongTrackKm },
              spaceWeather: { f107 },
              spacecraft: { thrustN },
            })
            expect(plan.warnings).toEqual([])
            const largestMps = Math.max(
              0,
              ...plan.burns.map(({ deltaVGcrfMps }) => Math.hypot(...deltaVGcrfMps)),
            )
            expect(spentMps(plan)).toBeLessThanOrEqual(1.1 * dragMps(plan) + largestMps)
            expect(plan.burns.filter(({ durationS }) => durationS > 1200)).toEqual([])
            expect(plan.satellites[0].lowerBoundDeltaVMps).toBeLessThanOrEqual(spentMps(plan))
          },
        ),
        { seed: 2, numRuns: 6, endOnFailure: true },
      )
    },
  )

  test('an electric thruster makes up the drag in short burns, all in sunlight', async () => {
    const plan = await planDraft(ELECTRIC, { horizonDays: 20 })
    expect(plan.warnings).toEqual([])
    expect(Math.max(...plan.burns.map(({ durationS }) => durationS))).toBeLessThanOrEqual(1200)
    expect(spentMps(plan) / dragMps(plan)).toBeCloseTo(1, 0.5)
    expectBounded(plan)
  })

  test(
    'a sun-synchronous orbit keeps its track, inclination and local time',
    { tags: 'sweep' },
    async () => {
      const plan = await planDraft(SUN_SYNCHRONOUS, { horizonDays: 150 })
      expect(plan.warnings).toEqual([])
      expect(new Set(plan.burns.map(({ kind }) => kind))).toEqual(
        new Set(['in-plane', 'out-of-plane']),
      )
      // Sentinel-3's published inclination and local time.
      const stateAt = flightOf(plan)
      for (const epoch of [plan.start, plan.end]) {
        const { inclinationRad, raanRad } = toElements(stateAt(epoch))
        const eastHours = degrees(wrapPositive(raanRad - earthRotationAngleRad(epoch))) / 15
        expect(Math.abs(degrees(inclinationRad) - 98.627)).toBeLessThan(0.016)
        expect(Math.abs(((eastHours + toUnixMs(epoch) / 3.6e6) % 24) - 22) * 60).toBeLessThan(1.5)
      }
      expectBounded(plan)
    },
  )

  test("does not chase the daily terms of the Earth's field", async () => {
    const plan = await planDraft(SUN_SYNCHRONOUS, {
      horizonDays: 20,
      forces: 'full',
      box: { trackKm: 0.5 },
    })
    expect(plan.burns.length).toBeLessThanOrEqual(2)
    expect(codesOf(plan)).toEqual(['no-drag'])
  })
})

describe('a box that cannot be held', () => {
  const SHORT = { horizonDays: 8, forces: 'egm96+drag' }
  const blackouts = [{ from: '2027-01-01T06:00:00Z', to: '2027-01-08' }]

  test.each([
    [
      'the longest burn',
      ELECTRIC,
      { spacecraft: { longestBurnS: 14 } },
      /at most 14 s are too short/,
    ],
    [
      'the smallest impulse',
      ELECTRIC,
      { spacecraft: { thrustN: 5, minimumDeltaVMps: 0.6 } },
      /smallest impulse, 0.6 m\/s/,
    ],
    ['a blackout', ELECTRIC, { constraints: { blackouts } }, /constraints \(blackouts, eclipses\)/],
    [
      'a late start',
      ELECTRIC,
      { strategy: { notBefore: '2027-01-07' } },
      /before burns can begin, on 2027-01-07/,
    ],
    ['the daily terms', SUN_SYNCHRONOUS, { box: { trackKm: 0.1 } }, /daily terms/],
  ])('is put down to %s', async (_, mission, changes, advice) => {
    const plan = await planDraft(mission, { ...SHORT, ...changes })
    expect(exitOf(plan).advice).toMatch(advice)
    expect(exitOf(plan).advice).toMatch(/box of ±[\d.]+ km/)
  })

  test('is put down to working hours that miss the nodes, and not to burns that nobody approved', async () => {
    const plan = await planDraft(GEOSTATIONARY, {
      epoch: '2029-05-03',
      horizonDays: 30,
      constraints: { workingHours: '09:00-12:00' },
      spacecraft: { thrustN: 0.15, ispS: 1500 },
    })
    expect(exitOf(plan).advice).toMatch(/^The constraints \(working hours\)/)
  })

  test('is put down to the thrust, and the thrust that is offered holds it', async () => {
    const changes = (thrustN) => ({
      ...SHORT,
      horizonDays: 5,
      spacecraft: { thrustN, minimumDeltaVMps: 0 },
    })
    const weak = await planDraft(ELECTRIC, changes(0.0001))
    expect(codesOf(weak)).toEqual(['box-left', 'weak-thruster'])
    const [, offeredN] = /to about ([\d.]+) N/.exec(exitOf(weak).advice)
    expect(Number(offeredN)).toBeLessThan(0.002)
    expect((await planDraft(ELECTRIC, changes(Number(offeredN)))).warnings).toEqual([])
  })
})

test('a thruster that needs most of the working hours starts in time', async () => {
  const plan = await planDraft(ELECTRIC, {
    epoch: '2023-11-10',
    horizonDays: 40,
    orbit: { altitudeKm: 493, inclinationDeg: 20, argumentOfPerigeeDeg: 0 },
    box: { alongTrackKm: 500 },
    spaceWeather: { f107: 179, ap: 18 },
    constraints: { avoidEclipse: false, weekdaysOnly: true, workingHours: '08:00-13:00' },
    spacecraft: { dryMassKg: 3000, propellantKg: 750, thrustN: 0.12, areaM2: 27.55 },
  })
  expect(plan.warnings).toEqual([])
})

test('a satellite comes back after a blackout that outlasts its forecast, with no burns that fight before it', async () => {
  const blackouts = [{ from: '2027-01-04', to: '2027-01-16' }]
  const plan = await planDraft(ELECTRIC, {
    horizonDays: 45,
    forces: 'j2+drag',
    box: { alongTrackKm: 6 },
    constraints: { blackouts, avoidEclipse: false },
    spacecraft: { thrustN: 1 },
  })
  expect(codesOf(plan)).toEqual(['box-left'])
  expect(Math.abs(plan.flights[0].phaseDeg.values.at(-1))).toBeLessThan(degrees(6 / 6928))
  expect(spentMps(plan)).toBeLessThan(1.5 * dragMps(plan))
})

test('drag is made up for a box on the plane alone', async () => {
  const box = { alongTrackKm: undefined, raanDeg: 0.05 }
  const plan = await planDraft(ELECTRIC, {
    horizonDays: 30,
    forces: 'j2+drag',
    orbit: { altitudeKm: 450 },
    box,
    spacecraft: { thrustN: 1 },
  })
  expect(plan.warnings).toEqual([])
  expect(spentMps(plan, 'out-of-plane')).toBe(0)
  expect(spentMps(plan) / dragMps(plan)).toBeCloseTo(1, 0.5)
})

test(
  'the lower bound holds on an eccentric orbit, whose plane turns most cheaply near apogee',
  { tags: 'sweep' },
  async () => {
    const orbit = {
      longitudeDeg: undefined,
      semiMajorAxisKm: 26_000,
      eccentricity: 0.6,
      inclinationDeg: 63.4,
      argumentOfPerigeeDeg: 300,
      elements: 'mean',
    }
    const box = {
      longitudeDeg: undefined,
      latitudeDeg: undefined,
      inclinationDeg: 0.03,
      raanDeg: 0.1,
    }
    const plan = await planDraft(GEOSTATIONARY, { horizonDays: 120, orbit, box })
    expect(spentMps(plan)).toBeGreaterThan(1)
    expect(plan.satellites[0].lowerBoundDeltaVMps).toBeLessThan(spentMps(plan))
  },
)

test('satellites that share the operators take turns', async () => {
  const constraints = { leastGapMinutes: 600, avoidEclipse: false }
  const plan = await planDraft(ELECTRIC, { horizonDays: 6, lattice: '3/1/0', constraints })
  expect(plan.warnings).toEqual([])
  const gapsH = plan.burns.slice(1).map(({ epoch }, at) => (epoch - plan.burns[at].epoch) / 3600)
  expect(gapsH.length).toBeGreaterThan(1)
  expect(
    Math.min(...gapsH),
    plan.burns.map(({ epoch }) => formatUtc(epoch)).join(),
  ).toBeGreaterThan(10)
})
