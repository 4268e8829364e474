import { json2satrec } from 'satellite.js'
import { describe, expect, test } from 'vitest'
import { DYNAMICS, START } from '../../../../test/support/flights'
import { noise } from '../../../../test/support/noise'
import { inSlot } from '../../../../test/support/orbits'
import { EARTH } from '../../astro/environment/earth'
import { degrees, TURN_RAD } from '../../astro/math/angles'
import { DAY_S } from '../../astro/time/Instant'
import { detectManeuvers, measureManeuverAt } from './detectManeuvers'
import { historyOfElementSets } from './orbitHistory'
import { determineOrbit } from './trackOrbit'

const ORBITS = {
  polar: { axisKm: 7180, inclinationDeg: 98.6, driftKmPerDay: -0.0003, scatterKm: 0.0002 },
  decaying: { axisKm: 6850, inclinationDeg: 53, driftKmPerDay: -0.04, scatterKm: 0.002 },
  medium: { axisKm: 29600, inclinationDeg: 56, driftKmPerDay: 0, scatterKm: 0.01 },
  geostationary: { axisKm: 42164, inclinationDeg: 1, driftKmPerDay: 0.13, scatterKm: 0.02 },
}
const SEEDS = [11, 2222, 333_333]
const STEPS_PER_DAY = 4
const onDay = (day) => START + day * DAY_S
const revPerDay = (axisKm) => (Math.sqrt(EARTH.muKm3PerS2 / axisKm ** 3) * DAY_S) / TURN_RAD

/**
 * A set a day, moved on by SGP4's secular rates. `burns` gives by day the Δv along the track and, at
 * the node, out of the plane. `drift` multiplies the drift, and `errorKm` is added to a set's axis.
 */
function setsOf(orbit, { seed = 1, days = 60, burns = {}, drift, errorKm } = {}) {
  const random = noise(seed)
  let { axisKm, inclinationDeg } = ORBITS[orbit]
  const { driftKmPerDay, scatterKm } = ORBITS[orbit]
  let [raanDeg, meanAnomalyDeg] = [40, 0]
  const sets = []
  for (let day = 0; day < days; day += 1 / STEPS_PER_DAY) {
    if (Number.isInteger(day))
      sets.push({
        epoch: onDay(day),
        meanMotionRevPerDay: revPerDay(axisKm + scatterKm * random() + (errorKm?.(day) ?? 0)),
        eccentricity: 0,
        inclinationDeg: inclinationDeg + 1e-4 * random(),
        raanDeg: raanDeg + 1e-4 * random(),
        argumentOfPerigeeDeg: 0,
        meanAnomalyDeg: meanAnomalyDeg % 360,
        bstar: 0,
      })
    const [alongMps, outMps = 0] = burns[day] ?? [0]
    const speedMps = 1000 * Math.sqrt(EARTH.muKm3PerS2 / axisKm)
    axisKm += (2 * axisKm * alongMps) / speedMps
    axisKm += (driftKmPerDay * (drift?.(day) ?? 1)) / STEPS_PER_DAY
    inclinationDeg += degrees(outMps / speedMps)
    const { mdot, argpdot, nodedot } = json2satrec(
      inSlot(0, 0, 0, { MEAN_MOTION: revPerDay(axisKm), INCLINATION: inclinationDeg }),
    )
    meanAnomalyDeg += (degrees(mdot + argpdot) * 1440) / STEPS_PER_DAY
    raanDeg += (degrees(nodedot) * 1440) / STEPS_PER_DAY
  }
  return sets
}

const detect = (sets) => detectManeuvers(historyOfElementSets(sets))

function expectBurns(found, burns) {
  const flown = Object.entries(burns)
  expect(found).toHaveLength(flown.length)
  for (const [at, [day, [alongMps, outMps = 0]]] of flown.entries()) {
    const { from, to, alongTrackMps, outOfPlaneMps, sigmaMps } = found[at]
    expect([from < onDay(day), onDay(day) < to, to - from < 7 * DAY_S]).toEqual([true, true, true])
    expect(Math.abs(alongTrackMps - alongMps)).toBeLessThan(0.001 + 0.15 * Math.abs(alongMps))
    expect(Math.abs(outOfPlaneMps - outMps)).toBeLessThanOrEqual(0.05 * outMps)
    expect(sigmaMps).toBeLessThan(Math.hypot(alongMps, outMps) / 4)
  }
}

describe.each(SEEDS)('with the noise of seed %i', (seed) => {
  test.each([
    ['polar', { 12.5: [0.003], 25.25: [-0.004], 40.75: [0.012, 2] }],
    ['polar', { 20.5: [-0.015], 23.5: [0.03], 27.5: [-0.015], 45.5: [0, 1] }],
    ['decaying', { 15.5: [0.05], 35.5: [-0.6] }],
    ['medium', { 30.5: [0.02] }],
    ['geostationary', { 14.5: [-0.07], 28.5: [-0.07], 42.5: [-0.07, 2] }],
  ])('the burns of a %s orbit are bracketed and measured: %j', (orbit, burns) => {
    expectBurns(detect(setsOf(orbit, { seed, burns })), burns)
  })

  test.each(Object.keys(ORBITS))('a %s orbit that coasts has none, across a gap too', (orbit) => {
    const sets = setsOf(orbit, { seed, days: 120 })
    expect(detect(sets.toSpliced(50, 25))).toEqual([])
  })

  test('a storm, and a lull in drag, are no burns', () => {
    const drift = (day) => (day >= 20 && day < 22 ? 7 : day >= 40 && day < 43 ? 0.1 : 1)
    expect(detect(setsOf('decaying', { seed, drift }))).toEqual([])
  })

  test.each([
    ['one set', (day) => (day === 30 ? 5 : 0)],
    ['four sets', (day) => (day >= 30 && day < 34 ? 0.3 : 0)],
    ['sets that recover slowly', (day) => (day >= 30 ? 0.15 * 0.7 ** (day - 30) : 0)],
    ['the last set', (day) => (day === 59 ? 0.5 : 0)],
  ])('an error in %s is no burn', (_, errorKm) => {
    expect(detect(setsOf('medium', { seed, errorKm }))).toEqual([])
  })
})

test('a burn that the sets show three days late is still bracketed', () => {
  const burns = { 30.5: [0.01] }
  const sets = setsOf('polar', { burns })
  const coast = setsOf('polar')
  expectBurns(detect([...coast.slice(0, 34), ...sets.slice(34)]), burns)
})

test('weeks of low thrust are one maneuver, and not a drift', () => {
  const burns = Object.fromEntries(Array.from({ length: 20 }, (_, at) => [20.5 + at, [0.2]]))
  const [climb, ...others] = detect(setsOf('polar', { burns }))
  expect([climb.from < onDay(20.5), climb.to, others]).toEqual([true, onDay(40), []])
  expect(climb.alongTrackMps).toBeCloseTo(4, 1)
})

test('a few sets show only a gross change', () => {
  const count = (alongMps) => detect(setsOf('medium', { days: 4, burns: { 1.5: [alongMps] } }))
  expect([0.03, 0.1].map((alongMps) => count(alongMps).length)).toEqual([0, 1])
  expect([detect([]), detect(setsOf('medium', { days: 1 }))]).toEqual([[], []])
})

test('a known burn is measured net of drag, and out of the plane however small', () => {
  const history = historyOfElementSets(setsOf('decaying', { burns: { 30.5: [0.01, 0.2] } }))
  const { alongTrackMps, outOfPlaneMps } = measureManeuverAt(history, onDay(30.5), true)
  expect(alongTrackMps).toBeCloseTo(0.01, 2)
  expect(outOfPlaneMps).toBeCloseTo(0.2, 1)
})

test('the fit starts after the last burn', () => {
  const observations = setsOf('medium', { burns: { 20.5: [0.02], 45.5: [-0.02] } })
  const { fit } = determineOrbit({ observations, burns: [], dynamics: DYNAMICS })
  expect(fit.from).toBe(onDay(46))
})
