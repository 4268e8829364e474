import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { propagatorOf } from '../../../../test/support/propagation'
import { draft, planOf, SMALL } from '../../../../test/support/scenarios'
import { EARTH, groundPoint } from '../../astro/environment/earth'
import { degrees, radians, wrapSigned } from '../../astro/math/angles'
import { norm, scale } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import { afterImpulse } from '../../astro/orbits/OrbitState'
import { ascendingNode, findEvents } from '../../astro/propagation/events'
import { checkScenario } from '../scenario/checkScenario'
import { resolveScenario } from '../scenario/resolveScenario'
import { generateSlots } from '../slots/generateSlots'
import { surveyScenario } from './survey'

const codesOf = (plan) => plan.warnings.map((warning) => warning.code)
const turnsOf = (plan) => plan.burns.filter((burn) => burn.kind === 'raan')

/** Longitudes of the equator crossings, read off the turning Earth and not by the planner's gauge. */
function trackDeviationsDeg(plan, { id, initial }) {
  const impulses = plan.burns.filter((burn) => burn.satellite === id)
  const path = propagatorOf({ forces: 'j2' }).propagate(initial, impulses)
  const { revolutions, siderealDays } = plan.scenario.repeat
  const longitudes = [...findEvents(path, ascendingNode, plan.start, plan.end)].map(
    (node, count) =>
      groundPoint(node.positionKm, node.epoch).longitudeRad +
      (2 * Math.PI * count * siderealDays) / revolutions,
  )
  return longitudes.map((longitude) => degrees(wrapSigned(longitude - longitudes[0])))
}

/** Starts from Kepler's third law, and moves the orbit until its track drifts at the given rate. */
async function driftingAt(driftDegPerDay, changes) {
  const { revolutions, siderealDays } = changes.repeat
  const rateRadPerS = (EARTH.rotationRadPerS * revolutions) / siderealDays
  const regression =
    1.5 * EARTH.j2 * ((rateRadPerS ** 2 * EARTH.radiusKm ** 3) / EARTH.muKm3PerS2) ** (2 / 3)
  const slowing =
    (regression * revolutions * Math.cos(radians(changes.orbit.inclinationDeg))) / siderealDays
  let semiMajorAxisKm = Math.cbrt(EARTH.muKm3PerS2 / (rateRadPerS * (1 + slowing)) ** 2)
  for (let pass = 0; pass < 4; pass++) {
    const probe = draft({
      ...changes,
      box: { trackDeg: 30 },
      orbit: { ...changes.orbit, semiMajorAxisKm },
    })
    const excessDeg =
      degrees(surveyScenario(resolveScenario(checkScenario(probe))).driftRadPerS) * 86_400 -
      driftDegPerDay
    semiMajorAxisKm *= 1 + excessDeg / 361 / 1.5
  }
  return planOf({ ...changes, orbit: { ...changes.orbit, semiMajorAxisKm } })
}

test(
  'any lattice, altitude, inclination and box is kept, whichever way it drifts',
  { tags: 'sweep' },
  async () => {
    const hundredths = (min, max) =>
      fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100)
    const cases = fc.record({
      planes: fc.integer({ min: 1, max: 4 }),
      satellitesPerPlane: fc.integer({ min: 1, max: 3 }),
      configuration: fc.nat(3),
      cycle: fc.constantFrom([14, 1], [127, 10], [6, 1], [2, 1], [17, 8], [13, 7], [3, 2]),
      inclinationDeg: hundredths(10, 140),
      raanDeg: hundredths(0, 360),
      trackDeg: hundredths(0.5, 5),
      intervalDays: fc.integer({ min: 20, max: 50 }),
      east: fc.constantFrom(1, -1),
    })
    await fc.assert(
      fc.asyncProperty(cases, async (given) => {
        const { planes, satellitesPerPlane, cycle, inclinationDeg, raanDeg, trackDeg, east } = given
        const plan = await driftingAt((east * trackDeg) / given.intervalDays, {
          horizonDays: 3.5 * given.intervalDays,
          lattice: { planes, satellitesPerPlane, configuration: given.configuration % planes },
          orbit: { inclinationDeg, raanDeg },
          repeat: { revolutions: cycle[0], siderealDays: cycle[1] },
          box: { trackDeg },
        })

        expect(Math.sign(plan.driftRadPerDay)).toBe(east)
        expect(Math.abs(plan.intervalDays / given.intervalDays - 1)).toBeLessThan(0.2)
        expect(turnsOf(plan)).toHaveLength(
          Math.floor(plan.scenario.horizonDays / plan.intervalDays) * planes * satellitesPerPlane,
        )
        expect(codesOf(plan)).not.toContain('box-left')
        const speedMps = 1000 * Math.sqrt(EARTH.muKm3PerS2 / plan.scenario.orbit.semiMajorAxisKm)
        const costMps =
          2 * speedMps * Math.sin(radians(inclinationDeg)) * Math.sin(radians(trackDeg / 2))
        for (const burn of turnsOf(plan))
          expect(norm(burn.deltaVGcrfMps) / costMps).toBeCloseTo(1, 1.9)
        for (const satellite of plan.satellites) {
          const farthestDeg = Math.max(...trackDeviationsDeg(plan, satellite).map(Math.abs))
          expect(farthestDeg).toBeLessThan(1.01 * trackDeg)
          expect(farthestDeg).toBeGreaterThan(0.9 * trackDeg)
        }
        // In a low orbit the planes precess at unequal rates, which no choice of axes can correct.
        const latticeDeg = Math.max(...plan.satellites.map((each) => each.maxLatticeDeg))
        if (plan.scenario.orbit.semiMajorAxisKm > 20_000) expect(latticeDeg).toBeLessThan(0.1)
        expect(codesOf(plan).includes('lattice-error')).toBe(latticeDeg > 1)
      }),
      { seed: 3, numRuns: 40 },
    )
  },
)

test('the lattice (3, 8, 2) is the published Walker 24/3/1', async () => {
  const { scenario } = await planOf({ horizonDays: 1, lattice: { satellitesPerPlane: 8 } })
  for (const { plane, elements } of generateSlots(scenario)) {
    expect(degrees(elements.raanRad)).toBeCloseTo(120 * plane, 9)
    const slots = (degrees(elements.meanAnomalyRad) - 15 * plane) / 45
    expect(slots).toBeCloseTo(Math.round(slots), 9)
  }
})

test('a track that does not drift gets no burns', async () => {
  const { orbit, repeat } = draft()
  const plan = await driftingAt(0, { ...SMALL, orbit, repeat })
  expect(plan).toMatchObject({ intervalDays: null, burns: [], campaigns: [], warnings: [] })
  expect(plan.satellites[0].depletion).toBeNull()
  expect(plan.satellites[0].maxTrackDeg).toBeLessThan(0.01)
})

test('an eccentric orbit burns at its slow end, and every satellite turns its perigee alike', async () => {
  const plan = await planOf({
    ...SMALL,
    orbit: {
      semiMajorAxisKm: 26_553,
      eccentricity: 0.6,
      inclinationDeg: 63.435,
      argumentOfPerigeeDeg: 90,
      meanAnomalyDeg: 180,
    },
    repeat: { revolutions: 2, siderealDays: 1 },
  })
  expect(turnsOf(plan).length).toBeGreaterThan(0)
  expect(codesOf(plan)).not.toContain('box-left')
  for (const { before, deltaVGcrfMps } of turnsOf(plan)) {
    const [from, to] = [before, afterImpulse(before, scale(deltaVGcrfMps, 1e-3))].map(toElements)
    expect(norm(before.positionKm) / from.semiMajorAxisKm).toBeGreaterThan(1.5)
    expect(Math.abs(degrees(to.argumentOfPerigeeRad - from.argumentOfPerigeeRad))).toBeCloseTo(
      1.34,
      2,
    )
  }
})

test('corrections beyond the propellant stay in the plan, unfunded', async () => {
  const spacecraft = { dryMassKg: 660, propellantKg: 70, ispS: 220, thrustN: 1 }
  const plan = await planOf({ ...SMALL, spacecraft })
  const own = turnsOf(plan).filter((burn) => burn.satellite === 'A01')
  expect(own.map((burn) => burn.funded)).toEqual([true, false])
  expect(own[0].propellantKg).toBeCloseTo(730 * (1 - Math.exp(-159.28 / (220 * 9.80665))), 2)
  expect(own[0].durationS).toBeCloseTo(own[0].propellantKg * 220 * 9.80665, 6)
  expect(own[1].propellantLeftKg).toBeGreaterThan(0)
  expect(plan.satellites[0].depletion).toBe(own[1].before.epoch)
  expect(codesOf(plan)).toEqual(['unfunded', 'long-burn'])
})

test('the date projected for running out is the one that a longer plan finds', async () => {
  const [short, long] = await Promise.all([planOf(SMALL), planOf({ ...SMALL, horizonDays: 2000 })])
  const gapS = short.satellites[0].depletion - long.satellites[0].depletion
  expect(Math.abs(gapS)).toBeLessThan(long.nodalPeriodS)
  expect(codesOf(long)).toEqual(['unfunded'])
})

test('a low orbit is warned that drag is left out', async () => {
  const orbit = { semiMajorAxisKm: 7200, inclinationDeg: 56 }
  const plan = await planOf({
    ...SMALL,
    horizonDays: 2,
    orbit,
    repeat: { revolutions: 14, siderealDays: 1 },
  })
  expect(plan.warnings.find(({ code }) => code === 'no-drag').advice).toContain('full+drag')
})

test('a thruster too coarse to trim with does no worse than no trims, and is blamed', async () => {
  const spacecraft = { minimumDeltaVMps: 1 }
  const [plan, untrimmed] = [
    await planOf({ ...SMALL, spacecraft }),
    await planOf({ ...SMALL, strategy: { trim: false } }),
  ]
  expect(plan.satellites[0].maxTrackDeg).toBeCloseTo(untrimmed.satellites[0].maxTrackDeg, 6)
  expect(plan.warnings[0].advice).toContain('smallest impulse')
})

test('an orbit on which a plane change takes nothing back is told so', async () => {
  const repeat = { revolutions: 1, siderealDays: 2 }
  const plan = await driftingAt(0.05, { ...SMALL, repeat, orbit: { inclinationDeg: 20 } })
  expect(plan.warnings[0]).toMatchObject({
    code: 'box-left',
    advice: expect.stringContaining('little or nothing'),
  })
})
