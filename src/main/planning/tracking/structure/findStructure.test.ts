import { expect, test } from 'vitest'
import { EARTH } from '../../../astro/environment/earth'
import { degrees, radians } from '../../../astro/math/angles'
import { secularRatesOf } from '../../../astro/orbits/secularRates'
import { parseUtc } from '../../../astro/time/Instant'
import { findStructure } from './findStructure'
import { fleetName } from './fleetName'

const epoch = parseUtc('2026-02-01')
const SEEDS = Array.from({ length: 20 }, (_, at) => 7919 * (at + 1))
const range = (length) => [...Array(length).keys()]
const uniform = (seed) => () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647

function satellite(id, heightKm, raanDeg, phaseDeg, more = {}) {
  const average = {
    semiMajorAxisKm: EARTH.radiusKm + heightKm,
    eccentricity: 0.001,
    inclinationRad: radians(70),
    argumentOfPerigeeRad: 0,
  }
  const motion = {
    ...secularRatesOf(average),
    raanRad: radians(raanDeg),
    phaseRad: radians(phaseDeg),
  }
  const fit = { state: { epoch }, source: 'elements', dragSource: 'bstar' }
  return { id, orbit: { average, motion, fit, ...more } }
}

/** Each is up to 0.03° from its slot, and 20 m from its height. */
function pattern(random, planes, count, planeDeg, stepDeg) {
  const [raanDeg, phaseDeg] = [360 * random(), 360 * random()]
  return range(planes).flatMap((plane) =>
    range(count).map((slot) =>
      satellite(
        `${plane}-${slot}`,
        900 + 0.02 * random(),
        raanDeg + plane * planeDeg + 0.2 * random(),
        phaseDeg + (360 * slot) / count + plane * stepDeg + 0.03 * random(),
      ),
    ),
  )
}

const holders = ({ planes }) => planes.flat().flatMap(({ holder }) => holder ?? [])

test.each(SEEDS)(
  'a Walker pattern is found with its vacancy and without its spares: %d',
  (seed) => {
    const random = uniform(seed)
    const [planes, count] = [3 + Math.floor(6 * random()), 5 + Math.floor(8 * random())]
    const phasing = Math.floor(planes * random())
    const [, ...fleet] = pattern(
      random,
      planes,
      count,
      360 / planes,
      (360 * phasing) / planes / count,
    )
    const found = findStructure([...fleet, satellite('low', 860, 10, 20)], epoch)
    const configuration = (planes - phasing) % planes
    expect(found.lattice).toEqual({ planes, satellitesPerPlane: count, configuration })
    expect(holders(found).sort()).toEqual(fleet.map(({ id }) => id).sort())
  },
)

test.each(SEEDS)('a star is even planes, and no Walker pattern: %d', (seed) => {
  const found = findStructure(pattern(uniform(seed), 6, 11, 31.6, 15.07), epoch)
  expect(found.lattice).toBeNull()
  expect(found.planes.map(({ length }) => length)).toEqual(Array(6).fill(11))
  expect(found.planes.map(([{ holder }]) => holder[0]).join('')).toBe('012345')
  const [first, second] = found.planes[0].map(({ orbit }) => orbit.meanAnomalyDeg)
  expect((second - first + 360) % 360).toBeCloseTo(360 / 11, 4)
})

test.each(SEEDS)(
  'random phases are held where they are, in planes of their own heights: %d',
  (seed) => {
    const random = uniform(seed)
    const counts = range(5).map(() => 10 + Math.floor(30 * random()))
    const fleet = counts.flatMap((count, plane) =>
      range(count).map((slot) =>
        satellite(`${plane}-${slot}`, 1200 + 4 * plane, 15 * plane, 360 * random()),
      ),
    )
    const { planes, lattice } = findStructure(fleet, epoch)
    expect([lattice, planes.map(({ length }) => length)]).toEqual([null, counts])
    for (const { holder, orbit } of planes.flat()) {
      const { phaseRad } = fleet.find(({ id }) => id === holder).orbit.motion
      expect(radians(orbit.meanAnomalyDeg)).toBeCloseTo(phaseRad, 6)
    }
  },
)

test('in a star, a satellite between slots is held there, and one beside a holder is a spare', () => {
  const fleet = pattern(uniform(7919), 6, 22, 31.6, 15.07)
  const beside = (id, { orbit: { motion } }, aheadDeg) =>
    satellite(id, 900, degrees(motion.raanRad), degrees(motion.phaseRad) + aheadDeg)
  const extra = [beside('between', fleet[0], 8), beside('spare', fleet[30], 0.4)]
  const held = holders(findStructure([...fleet, ...extra], epoch))
  expect(held.toSorted()).toEqual([...fleet.map(({ id }) => id), 'between'].sort())
  expect(held[held.indexOf('0-0') + 1]).toBe('between')
})

test('two neighbours make no pattern', () => {
  const { planes, lattice } = findStructure(
    [satellite('a', 900, 5, 10), satellite('b', 900, 5, 179)],
    epoch,
  )
  expect([lattice, planes[0].map(({ orbit }) => orbit.meanAnomalyDeg)]).toEqual([null, [10, 179]])
})

test('a steady fall or a fast climb gets no slot, unless the operator holds it', () => {
  const flown = (id, heightKm, riseKm, lateRiseKm, climbKm) =>
    satellite(id, heightKm, 0, 0, { trend: { riseKm, lateRiseKm, climbKm } })
  const fleet = [
    flown('kept', 500, -0.2, 0, 0.4),
    flown('falls', 480, -2, -0.4, 0),
    flown('climbs', 460, 30, 9, 30),
  ]
  expect(holders(findStructure(fleet, epoch))).toEqual(['kept'])
  expect(holders(findStructure([{ ...fleet[1], pin: 'hold' }], epoch))).toEqual(['falls'])
})

test.each([
  [['IRIDIUM 106', 'IRIDIUM 103'], 'Iridium fleet'],
  [['NAVSTAR 81 (USA 319)', 'GPS BIIR-2'], 'GPS fleet'],
  [['O3B FM2', 'GLOBALSTAR M073', 'GLOBALSTAR M074'], 'Globalstar and O3B'],
  [['ASTRA 1N'], 'ASTRA 1N'],
  [[undefined, undefined], '0 and 1 more'],
])('%j are named %s', (names, expected) => {
  expect(fleetName(names.map((name, id) => ({ id: String(id), aliases: { name } })))).toBe(expected)
})
