import { describe, expect, test } from 'vitest'
import { bruteForce } from '../../../../test/support/bruteForce'
import { runHere } from '../../../../test/support/scenarios'
import { SERIES_NAMES, SERIES_OF } from '../../../shared/box'
import { radians } from '../../astro/math/angles'
import { norm, scale } from '../../astro/math/vector'
import { argumentOfLatitudeRad, toElements } from '../../astro/orbits/elements'
import { fromRtn } from '../../astro/orbits/OrbitState'
import { DAY_S } from '../../astro/time/Instant'
import { NO_HISTORY } from '../log/History'
import { flyEvents } from '../model/flyEvents'
import { greatestMagnitude } from '../model/series'
import { placeFleet } from '../planner/placeFleet'
import { planConstellation } from '../planner/planConstellation'
import { checkScenario } from '../scenario/checkScenario'
import { resolveScenario } from '../scenario/resolveScenario'
import { termsOf } from './latticeRecords'
import { verifyPlan } from './verifyPlan'

const BASE = {
  name: 'Verified',
  epoch: '2027-03-01T00:00:00Z',
  forces: 'j2',
  strategy: { kind: 'optimal' },
  spacecraft: { dryMassKg: 1000, propellantKg: 200, ispS: 220, thrustN: 20, areaM2: 20 },
}
const GEOSTATIONARY = {
  horizonDays: 40,
  orbit: { longitudeDeg: 179.99 },
  box: { longitudeDeg: 0.05, latitudeDeg: 0.05 },
}
const SUN_SYNCHRONOUS = {
  horizonDays: 20,
  orbit: { localTimeOfAscendingNode: '10:30', eccentricity: 0.001, argumentOfPerigeeDeg: 90 },
  repeat: { revolutions: 143, days: 10 },
  box: { trackKm: 1, inclinationDeg: 0.01, localTimeMinutes: 0.05 },
}
const LOW = {
  horizonDays: 10,
  orbit: { altitudeKm: 700, inclinationDeg: 53 },
  box: { alongTrackKm: 3 },
}
const ECCENTRIC = {
  horizonDays: 30,
  orbit: { eccentricity: 0.7, inclinationDeg: 63.4, argumentOfPerigeeDeg: 270 },
  repeat: { revolutions: 2, days: 1 },
  box: { trackDeg: 1, raanDeg: 0.5 },
}

async function placed(changes) {
  const scenario = resolveScenario(checkScenario({ ...BASE, ...changes }))
  const [satellite] = (await placeFleet(scenario, runHere, NO_HISTORY)).satellites
  const propagator = scenario.propagatorOf(satellite.slot.id)
  const { start, end } = scenario
  const sampleEpochs = Array.from({ length: 49 }, (_, at) => start + ((end - start) * at) / 48)
  const verify = (events, terms = {}) =>
    verifyPlan(
      satellite,
      propagator,
      events,
      { ...termsOf(scenario, satellite.slot.id, end), ...terms },
      sampleEpochs,
    )
  const flightOf = (events) => flyEvents(propagator, satellite.initial, events)
  const impulseAt = (epoch, rtnMps, earlier) => {
    const before = flightOf(earlier).stateAt(epoch)
    return { epoch, before, deltaVGcrfMps: fromRtn(before, rtnMps) }
  }
  /** An impulse at the first ascending node after a day of the flight. */
  const burnAt = (day, rtnMps, earlier = []) => {
    const flight = flightOf(earlier)
    let epoch = start + day * DAY_S
    for (let pass = 0; pass < 3; pass++) {
      const pastRad = argumentOfLatitudeRad(toElements(flight.stateAt(epoch)))
      epoch += ((pastRad < 0.1 ? 0 : 2 * Math.PI) - pastRad) / satellite.slotRateRadPerS
    }
    return impulseAt(epoch, rtnMps, earlier)
  }
  const periodS = (2 * Math.PI) / satellite.slotRateRadPerS
  /** An impulse whole revolutions after the last of some. */
  const burnAfter = (earlier, turns, rtnMps) =>
    impulseAt(earlier.at(-1).epoch + turns * periodS, rtnMps, earlier)
  return { scenario, satellite, periodS, verify, flightOf, burnAt, burnAfter }
}

const scaled = (burn, factor) => ({ ...burn, deltaVGcrfMps: scale(burn.deltaVGcrfMps, factor) })
const on = ({ excursions }, quantity) => excursions.find(({ limit }) => limit.quantity === quantity)

// A push that would take the satellite out, and a revolution later the burn that undoes it.
test.each([
  ['longitude', GEOSTATIONARY, [0, 0.05, 0]],
  ['track', SUN_SYNCHRONOUS, [0, 0.02, 0]],
  ['alongTrack', LOW, [0, 0.005, 0]],
  ['raan', SUN_SYNCHRONOUS, [0, 0, 1.2]],
])(
  'a missed, doubled or reversed burn takes a satellite out in %s',
  async (quantity, box, push) => {
    const { verify, burnAt, burnAfter } = await placed(box)
    const cause = burnAt(1, push)
    const cure = burnAfter([cause], 1, scale(push, -1))
    expect(on(verify([cause, cure]), quantity).exit).toBeNull()
    for (const factor of [0, 2, -1])
      expect(on(verify([cause, scaled(cure, factor)]), quantity).exit).toBeGreaterThan(cure.epoch)
  },
)

// A burn most of the way to one edge, then one across to the other and one back.
test.each([
  ['latitude', GEOSTATIONARY, 3075 * radians(0.035)],
  ['inclination', SUN_SYNCHRONOUS, 7460 * radians(0.007)],
])('a missed, doubled or reversed burn takes a satellite out in %s', async (quantity, box, mps) => {
  const { verify, burnAt, burnAfter } = await placed(box)
  const first = burnAt(1, [0, 0, mps])
  const cure = burnAfter([first], 3, [0, 0, -1.9 * mps])
  const last = burnAfter([first, cure], 3, [0, 0, 1.9 * mps])
  expect(on(verify([first, cure, last]), quantity).exit).toBeNull()
  for (const factor of [0, 2, -1])
    expect(on(verify([first, scaled(cure, factor), last]), quantity).exit).toBeGreaterThan(
      cure.epoch - 3600,
    )
})

describe.each([
  ['geostationary', { ...GEOSTATIONARY, forces: 'full' }, [0.05, 0.1, 1]],
  ['sun-synchronous', { ...SUN_SYNCHRONOUS, horizonDays: 4, forces: 'j2+sun' }, [0, 0.02, 2]],
  ['low', { ...LOW, horizonDays: 4 }, [0, 0.01, 0]],
  ['eccentric', { ...ECCENTRIC, horizonDays: 15 }, [0, 0.5, 3]],
  [
    'retrograde equatorial',
    { ...LOW, orbit: { altitudeKm: 8000, inclinationDeg: 179 } },
    [0, 1, 1],
  ],
])('a %s flight', (_, changes, rtnMps) => {
  test('is measured as by brute force, and its stored series keep the extremes', async () => {
    const { scenario, satellite, periodS, verify, flightOf, burnAt } = await placed(changes)
    const events = [burnAt(1, rtnMps)]
    const flight = verify(events)
    const plain = bruteForce(satellite, flightOf(events), scenario.end)
    expect(flight.excursions.some(({ exit }) => exit !== null)).toBe(true)
    for (const { limit, worstDeg, exit } of flight.excursions) {
      const readings = plain[limit.quantity]
      const plainDeg = greatestMagnitude(readings.map(({ value }) => value))
      expect(Math.abs(worstDeg - plainDeg)).toBeLessThan(0.01 * Math.max(plainDeg, limit.limitDeg))
      const out = readings.find(({ value }) => Math.abs(value) > 1.01 * limit.limitDeg)
      expect(exit === null).toBe(out === undefined)
      if (out) expect(Math.abs(exit - out.epoch)).toBeLessThan(1.5 * periodS)
      const stored = SERIES_OF[limit.quantity].flatMap((name) => [...flight[name].values])
      expect(greatestMagnitude(stored)).toBe(worstDeg)
    }
  })
})

// A tangential Δv makes a satellite fall behind by 3 Δv / a a second.
test.each([
  ['longitude', { ...GEOSTATIONARY, horizonDays: 200 }, 10, 680],
  ['alongTrack', { ...LOW, horizonDays: 20 }, 10, 400],
])('an error in %s runs on past 180°', async (quantity, changes, mps, leastDeg) => {
  const { verify, burnAt } = await placed(changes)
  const flight = verify([burnAt(0.5, [0, mps, 0])])
  expect(on(flight, quantity).worstDeg).toBeGreaterThan(leastDeg)
  expect(on(flight, quantity).worstDeg).toBeLessThan(1.05 * leastDeg)
  for (const name of SERIES_NAMES) expect(flight[name].values.length).toBeLessThan(60)
})

test('a long plan, in which revolutions are skipped, has the exit of a short one', async () => {
  const exits = await Promise.all(
    [30, 500].map(async (horizonDays) => {
      const { verify, burnAt } = await placed({ ...LOW, horizonDays })
      return verify([burnAt(1, [0, 0.0005, 0])]).excursions[0].exit
    }),
  )
  expect(exits[0]).not.toBeNull()
  expect(exits[1]).toBe(exits[0])
})

test('a real satellite that starts outside has left its box only if it does not come in and stay', async () => {
  const { scenario, verify, burnAt } = await placed(LOW)
  const real = { lastSeen: scenario.start + 2 * DAY_S, notBefore: scenario.start }
  // It falls 5 km behind in each of two days, comes back in two more, and is stopped.
  const events = [burnAt(0.01, [0, 0.02, 0])]
  events.push(burnAt(2, [0, -0.04, 0], events))
  events.push(burnAt(4, [0, 0.02, 0], events))
  const [back] = verify(events, { real }).excursions
  expect(back.exit).toBeNull()
  expect((back.entry - scenario.start) / DAY_S).toBeCloseTo(3.45, 0)
  expect(verify(events).excursions[0].exit).toBeLessThan(real.lastSeen)
  expect(verify(events.slice(0, 1), { real }).excursions[0].exit).toBeLessThan(real.lastSeen)
  const passing = verify(events.slice(0, 2), { real }).excursions[0]
  expect(passing.exit).not.toBeNull()
  const again = verify([...events, burnAt(7, [0, 0.02, 0], events)], { real }).excursions[0]
  expect(again.exit).toBeGreaterThan(scenario.start + 7 * DAY_S)
})

test(
  "the optimiser's own finite burns hold the box, and not if one is missed",
  { tags: 'sweep' },
  async () => {
    const { scenario, verify } = await placed({
      ...GEOSTATIONARY,
      horizonDays: 120,
      forces: 'full',
    })
    const { burns } = await planConstellation(scenario, runHere)
    for (const [kind, quantity] of [
      ['in-plane', 'longitude'],
      ['out-of-plane', 'latitude'],
    ]) {
      const [largest] = burns
        .filter((burn) => burn.kind === kind && burn.epoch < scenario.end - 40 * DAY_S)
        .sort((a, b) => norm(b.deltaVGcrfMps) - norm(a.deltaVGcrfMps))
      expect(on(verify(burns), quantity).exit).toBeNull()
      expect(on(verify(burns.filter((burn) => burn !== largest)), quantity).exit).toBeGreaterThan(
        largest.epoch,
      )
    }
  },
)
