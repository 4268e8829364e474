import { describe, expect, test } from 'vitest'
import { DYNAMICS, fly, sample, START, startOf } from '../../../../test/support/flights'
import { dataFile, hasData, inSlot, toCsv } from '../../../../test/support/orbits'
import { degrees } from '../../astro/math/angles'
import { DAY_MS, DAY_S, formatUtc } from '../../astro/time/Instant'
import { readOrbitFile } from '../../formats/orbits/readOrbitFile'
import { screenObservations } from './quarantine'
import { determineOrbit } from './trackOrbit'

const fit = (observations) => determineOrbit({ observations, burns: [], dynamics: DYNAMICS })
const heldOf = (observations) => {
  const accepted = new Set(screenObservations(observations).accepted)
  return observations.flatMap((each, at) => (accepted.has(each) ? [] : [at]))
}

/** One set every other day. `changesAt` gives the fields that differ from the slot's. */
function sets(count, changesAt) {
  const rows = Array.from({ length: count }, (_, at) =>
    inSlot(0, 0, Date.UTC(2026, 0, 1) + 2 * at * DAY_MS, changesAt(at)),
  )
  return readOrbitFile({ name: 'f', bytes: Buffer.from(toCsv(rows)) }).objects[0].observations
}

describe.each([
  ['45° ahead', { aheadDeg: 45 }],
  ['2° behind', { aheadDeg: -2 }],
  ['of another plane', { RA_OF_ASC_NODE: 100 }],
  ['700 km higher', { MEAN_MOTION: 1.645 }],
  ['1° off in inclination', { INCLINATION: 57 }],
])('element sets %s', (_, wrong) => {
  test.each([[[11]], [[5]], [[4, 5, 6]], [[3, 7, 11]]])('are quarantined at %j of 12', (places) => {
    expect(heldOf(sets(12, (at) => (places.includes(at) ? wrong : {})))).toEqual(places)
  })
})

test.each([
  [12, [0]],
  [12, [0, 1]],
  [12, [10, 11]],
  [12, [0, 6, 11]],
  [2, [1]],
  [3, [0]],
])('of %i sets, those cross-tagged at %j are quarantined', (count, places) => {
  expect(heldOf(sets(count, (at) => ({ aheadDeg: places.includes(at) ? 45 : 0 })))).toEqual(places)
})

test('the fit ends before a cross-tagged set, which is named with how far off it is', () => {
  const observations = sets(11, (at) => ({ aheadDeg: at === 10 ? 45 : 0 }))
  const orbit = fit(observations)
  expect(orbit.fit).toEqual(fit(observations.slice(0, 10)).fit)
  expect(orbit.quarantined).toMatchObject([
    {
      from: '2026-01-21T00:00:00.000Z',
      records: 1,
      reason: expect.stringContaining('45.0° ahead'),
    },
  ])
})

test('a move that later sets bear out is a maneuver, and the fit starts after it', () => {
  const observations = sets(13, (at) => ({ aheadDeg: at >= 10 ? 45 : 0 }))
  const { quarantined, changes, fit: found } = fit(observations)
  expect(quarantined).toEqual([])
  expect(changes).toMatchObject([{ from: observations[9].epoch, to: observations[10].epoch }])
  expect(degrees(changes[0].shiftRad)).toBeCloseTo(45, 1)
  expect(found).toMatchObject({ from: observations[10].epoch, count: 3 })
})

test.each([
  ['of 30 km is taken at once', 1.7075, 1, []],
  ['of 700 km is held', 1.645, 1, [8]],
  ['of 700 km is taken with the next set', 1.645, 2, []],
])('a change of axis %s', (_, meanMotion, after, held) => {
  const drifting = (at) => ({
    MEAN_MOTION: meanMotion,
    aheadDeg: 360 * (meanMotion - 1.70475) * 2 * (at - 7.5),
  })
  expect(heldOf(sets(8 + after, (at) => (at > 7 ? drifting(at) : {})))).toEqual(held)
})

describe.each([
  ['states', true],
  ['bare positions', false],
])('of %s', (_, hasVelocities) => {
  const [own, other] = [0, Math.PI / 4].map((phaseRad) =>
    sample(fly(startOf('medium', phaseRad)), 900, 4 * DAY_S, hasVelocities),
  )
  const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at)

  test.each([
    ['the first', [0]],
    ['the second', [1]],
    ['the last', [384]],
    ['the last three', [382, 383, 384]],
    ['a day in the middle', range(96, 192)],
    ['the last day', range(289, 385)],
  ])("%s, being another satellite's, is quarantined", (_, places) => {
    expect(heldOf(own.map((each, at) => (places.includes(at) ? other[at] : each)))).toEqual(places)
  })

  test('a second day that agrees ends the quarantine', () => {
    const orbit = fit([...own.slice(0, 192), ...other.slice(192)])
    expect(orbit.quarantined).toEqual([])
    expect(orbit.fit.from).toBe(START + 2 * DAY_S)
  })
})

test('a lone state from a later file is set against the ephemeris before it', () => {
  const [later] = sample(fly(startOf('medium', 0.2)), 1, 0, true, START + 5 * DAY_S)
  const { quarantined } = screenObservations([
    ...sample(fly(startOf('medium')), 900, DAY_S, false),
    later,
  ])
  expect(quarantined).toMatchObject([{ source: 'positions', from: formatUtc(later.epoch) }])
})

describe.skipIf(!hasData)(
  'in real histories, which are skipped when absent',
  { tags: 'sweep' },
  () => {
    const quarantinedIn = (name) =>
      readOrbitFile(dataFile(name)).objects.flatMap(
        ({ observations }) => screenObservations(observations).quarantined,
      )

    test.each([
      'history/iridium_2026-07_08.csv.gz',
      'history/planet_2026-07_08.csv.gz',
      'history/earth_observers_2026-07_08.csv.gz',
      'history/gps_2023_2026.tle.gz',
      'maneuvers/Sentinel-3A.tle.gz',
    ])('drag, burns and launches in %s are not quarantined', (name) => {
      expect(quarantinedIn(name)).toEqual([])
    })

    test.each([
      [40889, '2026-02-12', 1],
      [67162, '2026-03-13', 10],
    ])('the stray sets of %i from %s are', (number, date, records) => {
      expect(quarantinedIn(`tle/history_2023-2026/sat${number}.txt`)).toMatchObject([
        { from: expect.stringContaining(date), records },
      ])
    })
  },
)
