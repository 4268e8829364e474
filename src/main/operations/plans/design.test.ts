import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { TABLE_1_KM, TABLE_4_MPS } from '../../../../test/support/paper'
import { propagatorOf } from '../../../../test/support/propagation'
import { draft, planOf, resolved } from '../../../../test/support/scenarios'
import { openStation } from '../../../../test/support/station'
import { formatWalker, parseWalker } from '../../../shared/walker'
import { EARTH } from '../../astro/environment/earth'
import { degrees, radians } from '../../astro/math/angles'
import { norm, subtract } from '../../astro/math/vector'
import { toState } from '../../astro/orbits/elements'
import { designedOrbit } from '../../planning/design/designedOrbit'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { generateSlots } from '../../planning/slots/generateSlots'
import { nominalOrbitOf } from '../../planning/slots/preservation'
import { reportDesign, searchShapes } from './design'
import { planScenario } from './planScenario'
import { TEMPLATES } from './templates'

const ask = (channel, changes, more = {}) =>
  openStation().ask(channel, { draft: draft(changes), ...more })

test('Walker 24/3/1 is the lattice (3, 8, 2), with each plane 15° ahead of the last', () => {
  expect(parseWalker(' 24 / 3 / 1')).toEqual({ planes: 3, satellitesPerPlane: 8, configuration: 2 })
  expect(formatWalker(parseWalker('66/6/0'))).toBe('66/6/0')
  expect(['25/3/1', '24/3/3', '24/0/0', '24/3'].map(parseWalker)).toEqual([null, null, null, null])
  const slots = generateSlots(checkScenario(draft({ lattice: '24/3/1' })))
  expect(degrees(slots[8].elements.meanAnomalyRad)).toBeCloseTo(15, 9)
  expect(() => checkScenario(draft({ lattice: '25/3/1' }))).toThrow(/lattice .*Walker/)
})

test("the tables are the paper's, and can be saved", async () => {
  const { ask } = openStation()
  const { satellites, spacing } = await ask('design.tables', { draft: draft() })
  satellites.forEach((row, index) => {
    expect(Math.abs(row.semiMajorAxisKm - TABLE_1_KM[index])).toBeLessThan(0.015)
    expect(Math.abs(row.deltaVMps - TABLE_4_MPS[index])).toBeLessThan(0.02)
    expect(row.raanRateRadPerS * 1e9).toBeCloseTo(-5.228, 2)
    expect(row.perigeeRateRadPerS).toBeNull()
  })
  expect(spacing).toHaveLength(18)
  for (const { spacingDeg } of spacing) expect(Math.abs(spacingDeg - 40)).toBeLessThan(0.02)
  const uncorrected = spacing.slice(0, 9).map((row) => row.uncorrectedSpacingDeg)
  expect([Math.min(...uncorrected), Math.max(...uncorrected)].map(Math.round)).toEqual([18, 62])

  const { base64 } = await ask('design.export', { draft: draft() })
  const files = Object.values(unzipSync(Buffer.from(base64, 'base64'))).map((bytes) =>
    strFromU8(bytes).trim().split('\n'),
  )
  expect(files.map((lines) => lines.length)).toEqual([28, 10, 10, 28])
  expect(files[3][1]).toMatch(/^A01,0,0,29600\.137,159\.2/)
})

test("at e = 0.01 the perigee turns as in the paper's Table 1", async () => {
  const { satellites } = await ask('design.tables', {
    orbit: { eccentricity: 0.01 },
    lattice: '3/1/0',
  })
  for (const row of satellites) expect(row.perigeeRateRadPerS * 1e9).toBeCloseTo(2.63, 1)
})

describe('the repeat cycle', () => {
  test.each([
    // Published mean axes, whose fields are not quite ours.
    ['TOPEX/Poseidon', 127, 10, 66.04, 7714.43],
    ['Landsat 8', 233, 16, 98.2, 7077.7],
  ])(
    'of %s gives its semi-major axis',
    async (_, revolutions, siderealDays, inclinationDeg, publishedKm) => {
      const orbit = { elements: 'mean', semiMajorAxisKm: 7500, inclinationDeg }
      const axisKm = await ask('design.axis', { orbit, repeat: { revolutions, siderealDays } })
      expect(Math.abs(axisKm - publishedKm)).toBeLessThan(0.15)
    },
  )

  test('once solved, leaves nothing to correct', async () => {
    const semiMajorAxisKm = await ask('design.axis', {})
    expect(await planOf({ orbit: { semiMajorAxisKm }, lattice: '2/1/0' })).toMatchObject({
      intervalDays: null,
      burns: [],
    })
  })

  test("is suggested near Galileo's altitude, and refused under the ground", async () => {
    const cycles = await ask('design.cycles', {}, { altitudeKm: 23222 })
    expect(cycles.at(-1)).toMatchObject({ revolutions: 17, siderealDays: 10 })
    await expect(ask('design.cycles', {}, { altitudeKm: 20 })).rejects.toThrow(
      'altitudeKm puts the perigee only 20 km up',
    )
    await expect(
      ask('design.axis', { repeat: { revolutions: 20, siderealDays: 1 } }),
    ).rejects.toThrow('inside the Earth')
  })
})

test('mean elements move at the rates of first-order theory, wherever the satellite starts', () => {
  const [axisKm, tiltRad] = [7500, 1]
  const meanMotion = Math.sqrt(EARTH.muKm3PerS2 / axisKm ** 3)
  const theory =
    meanMotion *
    (1 + 1.5 * EARTH.j2 * (EARTH.radiusKm / axisKm) ** 2 * (4 * Math.cos(tiltRad) ** 2 - 1))
  const errors = (elements) =>
    [0, 50, 90].map((meanAnomalyDeg) => {
      const orbit = {
        elements,
        semiMajorAxisKm: axisKm,
        inclinationDeg: degrees(tiltRad),
        meanAnomalyDeg,
      }
      return Math.abs(
        nominalOrbitOf(resolved({ orbit }).referenceSlot, propagatorOf({ forces: 'j2' })).motion
          .phaseRateRadPerS /
          theory -
          1,
      )
    })
  expect(Math.max(...errors('mean'))).toBeLessThan(5e-6)
  expect(Math.max(...errors('osculating'))).toBeGreaterThan(5e-4)
})

describe('the closest pair', () => {
  test.each([
    ['27/3/1', {}],
    ['12/4/3', { eccentricity: 0.5, inclinationDeg: 63.4, argumentOfPerigeeDeg: 270 }],
    [
      '10/5/2',
      { eccentricity: 0.2, inclinationDeg: 100, argumentOfPerigeeDeg: 30, meanAnomalyDeg: 11 },
    ],
  ])('of %s is what trying every pair finds', async (lattice, orbit) => {
    const slots = generateSlots(checkScenario(draft({ lattice, orbit })))
    let leastKm = Infinity
    for (let step = 0; step < 3000; step++) {
      const places = slots.map(
        ({ elements }) =>
          toState(
            { ...elements, meanAnomalyRad: elements.meanAnomalyRad + (step * Math.PI) / 1500 },
            0,
          ).positionKm,
      )
      places.forEach((a, index) =>
        places.slice(0, index).forEach((b) => (leastKm = Math.min(leastKm, norm(subtract(a, b))))),
      )
    }
    const { sketch } = await ask('design.sketch', { lattice, orbit })
    expect(sketch.closest.distanceKm).toBeLessThanOrEqual(leastKm + 1e-6)
    expect(sketch.closest.distanceKm).toBeGreaterThan(leastKm - 5)
    expect(sketch.warnings).toEqual([])
  })

  test('that meets at a node is warned of, in the design and in the plan', async () => {
    const { sketch } = await ask('design.sketch', { lattice: '4/2/0' })
    expect(sketch.closest.distanceKm).toBeLessThan(0.001)
    expect((await planOf({ lattice: '4/2/0', horizonDays: 5 })).warnings).toEqual(sketch.warnings)
    expect(sketch.warnings[0].message).toContain('A01 and B02')
  })
})

test('non-secular motion of a round orbit is that of first-order theory, and the search finds its least', async () => {
  const { map, best, given, isOnEdge } = await ask(
    'design.search',
    {},
    { eccentricity: [0, 0.02], inclinationDeg: [54, 58] },
  )
  // J2's short-period terms are greatest at the top of the orbit: this much down, and across.
  const [sizeKm, sine, cosine] = [
    (EARTH.j2 * EARTH.radiusKm ** 2) / 29600,
    Math.sin(radians(56)),
    Math.cos(radians(56)),
  ]
  const theoryKm =
    sizeKm * Math.hypot(1.5 * (1 - 1.5 * sine ** 2) + sine ** 2 / 4, 0.75 * sine * cosine)
  expect(given.nonSecularKm).toBeCloseTo(theoryKm, 2)
  expect(map).toHaveLength(169)
  expect(best.nonSecularKm).toBeLessThanOrEqual(Math.min(...map.map((shape) => shape.nonSecularKm)))
  expect(best.eccentricity).toBeLessThan(0.002)
  expect([best.inclinationDeg, isOnEdge]).toEqual([58, true])
})

test.each([
  [{ eccentricity: [0.1, 0] }, 'eccentricity runs from 0.1 down to 0'],
  [{ eccentricity: [0, 0.85] }, 'eccentricity puts the perigee'],
  [{ inclinationDeg: [0, 10] }, 'inclinationDeg'],
])('a search over %j is refused', async (ranges, message) => {
  await expect(
    ask('design.search', {}, { eccentricity: [0, 0.1], inclinationDeg: [50, 60], ...ranges }),
  ).rejects.toThrow(message)
})

const template = (name) => TEMPLATES.find((each) => each.name.includes(name))

test('a design works out the axis and inclination that were left out', async () => {
  // Sentinel-3's reference orbit has a mean axis of 7,177.93 km and an inclination of 98.627°.
  const orbit = designedOrbit(resolveScenario(checkScenario(template('Sentinel'))))
  expect(orbit.semiMajorAxisKm).toBeCloseTo(7177.93, 1)
  expect(Math.abs(orbit.inclinationDeg - 98.627)).toBeLessThan(0.005)

  const geostationary = checkScenario({ ...template('Geostationary'), forces: 'j2' })
  expect(await reportDesign(geostationary, {})).toMatchObject({
    inclinationDeg: 0,
    satellites: [],
    spacing: [],
  })
  expect(() => searchShapes(geostationary, {}, {})).toThrow('orbit.longitudeDeg fixes the orbit')
})

// Those of the optimal strategy are long, and have tests of their own.
test.each(TEMPLATES.filter(({ strategy }) => strategy?.kind !== 'optimal'))(
  'the template $name plans, keeps its box and is paid for',
  { tags: 'sweep' },
  async (template) => {
    const { warnings, burns } = await planScenario(checkScenario(template))
    expect(burns.length).toBeGreaterThan(0)
    expect(warnings.filter(({ severity }) => severity !== 'caution')).toEqual([])
  },
)
