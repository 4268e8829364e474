/** Planning under the Sun, the Moon and the whole field. */
import { beforeAll, expect, test } from 'vitest'
import { draft, planOf, SMALL } from '../../../../test/support/scenarios'
import { discsFrom, hiddenFraction } from '../../astro/environment/eclipse'
import { currentEnvironment } from '../../astro/environment/Environment'
import { SUN } from '../../astro/environment/EphemerisCache'
import { toFrame } from '../../astro/frames/frames'
import { degrees, wrapSigned } from '../../astro/math/angles'
import { findEvents } from '../../astro/propagation/events'
import { accelerationStudy, raanStudy } from '../design/studies'
import { greatestMagnitude } from '../model/series'
import { checkScenario } from '../scenario/checkScenario'
import { resolveScenario } from '../scenario/resolveScenario'

const lattice = { planes: 3, satellitesPerPlane: 2, configuration: 2 }
const codesOf = (plan) => plan.warnings.map(({ code }) => code)
let galileo

beforeAll(async () => {
  galileo = await planOf({ lattice, forces: 'full' })
})

test('under full forces the track stays in its box, as read in ITRF', () => {
  expect(codesOf(galileo)).not.toContain('box-left')
  for (const { id, initial, maxTrackDeg } of galileo.satellites.slice(0, 3)) {
    const impulses = galileo.burns.filter((burn) => burn.satellite === id)
    const path = resolveScenario(galileo.scenario).propagatorOf(id).propagate(initial, impulses)
    const longitudes = [
      ...findEvents(
        path,
        (state) => toFrame('itrf', state).positionKm[2],
        galileo.start,
        galileo.end,
      ),
    ].map((node, count) => {
      const [x, y] = toFrame('itrf', node).positionKm
      return Math.atan2(y, x) + (2 * Math.PI * count * 10) / 17
    })
    const farthestDeg = greatestMagnitude(
      longitudes.map((rad) => degrees(wrapSigned(rad - longitudes[0]))),
    )
    expect(Math.abs(farthestDeg - maxTrackDeg)).toBeLessThan(0.02)
    expect(maxTrackDeg).toBeLessThan(3.03)
  }
})

test('the Sun and Moon pull the planes apart, but not the satellites within one', () => {
  const last = (name) => galileo.flights.map((flight) => flight[name].values.at(-1))
  for (const name of ['raanDeg', 'inclinationDeg']) {
    const values = last(name)
    expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(0.5)
    for (const plane of [0, 2, 4])
      expect(Math.abs(values[plane] - values[plane + 1])).toBeLessThan(0.02)
  }
  expect(galileo.warnings).toMatchObject([
    { code: 'lattice-error', advice: expect.stringContaining('Sun and Moon') },
  ])
})

test.each(['j2j3', 'lunisolar', 'j2+moon', 'egm96', 'j2+pressure+shadow'])(
  'the lattice is preserved and kept under %s',
  async (forces) => {
    const plan = await planOf({ ...SMALL, lattice, forces, horizonDays: 300 })
    expect(plan.campaigns.length).toBeGreaterThanOrEqual(2)
    expect(plan.warnings).toEqual([])
    for (const { maxTrackDeg } of plan.satellites)
      expect(maxTrackDeg).toSatisfy((deg) => deg > 2.9 && deg < 3.03)
  },
)

test('a resonant orbit, whose period wanders, is kept for years', { tags: 'sweep' }, async () => {
  const plan = await planOf({
    ...SMALL,
    horizonDays: 3000,
    forces: 'lunisolar',
    orbit: { semiMajorAxisKm: 26_558, inclinationDeg: 55 },
    repeat: { revolutions: 2, siderealDays: 1 },
  })
  expect(plan.campaigns.length).toBeGreaterThan(30)
  for (const { maxTrackDeg } of plan.satellites) expect(maxTrackDeg).toBeLessThan(3.03)
})

test('burns are moved out of eclipse when asked', async () => {
  const darkBurns = (plan) =>
    plan.burns.filter(
      ({ before }) =>
        hiddenFraction(
          discsFrom(
            before.positionKm,
            currentEnvironment().ephemerides.positionKm(SUN, before.epoch),
          ),
        ) > 0,
    )
  // This plane has its northern burn point behind the Earth at the December solstice.
  const common = {
    lattice: { planes: 1, satellitesPerPlane: 4, configuration: 0 },
    horizonDays: 200,
    orbit: { inclinationDeg: 25, raanDeg: 7 },
  }
  const { intervalDays } = await planOf(common)
  const changes = {
    ...common,
    epoch: new Date(Date.UTC(2026, 11, 21 - intervalDays)).toISOString(),
  }
  const [free, plan] = [
    await planOf(changes),
    await planOf({ ...changes, constraints: { avoidEclipse: true } }),
  ]
  expect(darkBurns(free).length).toBeGreaterThanOrEqual(4)
  expect(darkBurns(plan)).toEqual([])
  expect(plan.warnings).toEqual([])
})

test('the accelerations at the height of Galileo are those of the textbook formulas', () => {
  const lines = accelerationStudy(checkScenario(draft()), { environment: currentEnvironment() })
  const index = lines[0].points.findIndex(([altitudeKm]) => altitudeKm > 23_000)
  const at = (name) => lines.find((line) => line.name === name).points[index][1]
  const radiusKm = 6378.137 + lines[0].points[index][0]
  expect(at('Central gravity')).toBeCloseTo((1000 * 398_600.4418) / radiusKm ** 2, 9)
  // Over a sphere, a degree n pulls √((n + 1)(2n + 1)) times its normalised size, and a tide √2 times μr/d³.
  expect(
    at('J2') / at('Central gravity') / (Math.sqrt(3) * 1.08263e-3 * (6378.137 / radiusKm) ** 2),
  ).toBeCloseTo(1, 3)
  expect(at('Sun') / ((1000 * Math.SQRT2 * 1.32712e11 * radiusKm) / 1.471e8 ** 3)).toBeCloseTo(1, 2)
  expect(at('Solar pressure') / ((4.56e-6 * 1.3 * 13) / 1600 / 0.9833 ** 2)).toBeCloseTo(1, 2)
  expect(
    at('Rest of the field') /
      at('Central gravity') /
      (Math.sqrt(15) * 2.81e-6 * (6378.137 / radiusKm) ** 2),
  ).toBeCloseTo(1, 0.8)
})

test('over a year J2 turns Ω at its secular rate, and the Moon adds more than the Sun', () => {
  const context = {
    initial: galileo.satellites[0].initial,
    spec: resolveScenario(galileo.scenario).forceSpecOf(),
    environment: currentEnvironment(),
  }
  const [j2, sun, moon] = ['J2', 'With the Sun', 'With the Moon'].map(
    (name) => raanStudy(name, context).points.at(-1)[1],
  )
  expect(j2).toBeCloseTo(degrees(-5.228e-9 * 365.55 * 86_400), 2)
  expect((moon - j2) / (sun - j2)).toSatisfy((ratio) => ratio > 1.5 && ratio < 3)
})
