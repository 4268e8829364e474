import { expect, test } from 'vitest'
import { planOf, worstDeltaVMps } from '../../../../../test/support/scenarios'
import { norm } from '../../../astro/math/vector'
import { toRtn } from '../../../astro/orbits/OrbitState'
import { greatestMagnitude } from '../../model/series'

const SIX = { planes: 3, satellitesPerPlane: 2, configuration: 2 }
const inPlane = (changes) => planOf({ lattice: SIX, strategy: { kind: 'in-plane' }, ...changes })
const worstTrackDeg = ({ satellites }) => Math.max(...satellites.map((each) => each.maxTrackDeg))
const worstDeg = ({ flights }, name) =>
  Math.max(...flights.map((each) => greatestMagnitude(each[name].values)))

test(
  'Galileo 27 keeps its box for 12 years under J2 with one small burn each',
  { tags: 'sweep' },
  async () => {
    const plan = await planOf({ horizonDays: 4383, strategy: { kind: 'in-plane' } })
    expect(plan.warnings).toEqual([])
    expect(plan.burns.map(({ kind }) => kind)).toEqual(Array(27).fill('in-plane'))
    // A third of the mismatch of period, times the speed.
    const stoppingMps = (3669.6 * plan.driftRadPerDay) / (3 * 7.2921e-5 * 86400)
    expect(worstDeltaVMps(plan)).toBeCloseTo(stoppingMps, 2)
    expect(worstDeltaVMps(plan)).toBeLessThan(stoppingMps)
    expect(worstDeltaVMps(plan)).toBeLessThan(0.25)
    expect(worstTrackDeg(plan)).toBeLessThan(3)
    expect(worstDeg(plan, 'phaseDeg')).toBeLessThan(0.1)
    for (const { before, deltaVGcrfMps } of plan.burns) {
      expect((before.epoch - plan.start) / 86400).toBeLessThan(98.5)
      expect(toRtn(before, deltaVGcrfMps)[1] / norm(deltaVGcrfMps)).toBeCloseTo(1, 6)
    }
  },
)

test('under the full forces it takes under 0.12 m/s in 12 years', { tags: 'sweep' }, async () => {
  const plan = await inPlane({ horizonDays: 4383, forces: 'full' })
  expect(worstTrackDeg(plan)).toBeLessThan(3)
  expect(worstDeltaVMps(plan)).toBeLessThan(0.12)
  expect(worstDeg(plan, 'phaseDeg')).toBeLessThan(4.3)
})

test(
  'a slot box holds the phasing, lets the track go, and reports the planes',
  { tags: 'sweep' },
  async () => {
    const box = { trackDeg: undefined, alongTrackDeg: 0.5, raanDeg: 0.5 }
    const plan = await inPlane({ horizonDays: 2200, forces: 'lunisolar', box })
    expect(plan.burns.length).toBeGreaterThan(0)
    expect(worstDeg(plan, 'phaseDeg')).toBeLessThan(0.5)
    expect(worstTrackDeg(plan)).toBeGreaterThan(10)
    expect(plan.warnings).toMatchObject([
      { code: 'plane-limit', message: expect.stringContaining('±0.5° Ω limit') },
    ])
  },
)

const orbit = (semiMajorAxisKm, inclinationDeg) => ({
  elements: 'mean',
  semiMajorAxisKm,
  inclinationDeg,
})
const daily = (revolutions) => ({ revolutions, siderealDays: 1 })

test.each([
  ['eccentric', { orbit: { eccentricity: 0.3 } }],
  ['drifting west', { orbit: { semiMajorAxisKm: 29604 }, forces: 'j2j3' }],
  ['low', { orbit: orbit(7200, 56), repeat: daily(14), horizonDays: 365 }],
  ['flown with a coarse thruster', { spacecraft: { minimumDeltaVMps: 0.11 } }],
  [
    'held in both boxes, with rates',
    {
      orbit: { ...orbit(29599.8, 56), raanRateDegPerDay: -0.0276, phaseRateDegPerDay: 613.7225 },
      box: { trackDeg: 1, alongTrackDeg: 30 },
    },
  ],
  [
    'sun-synchronous',
    {
      orbit: orbit(7077.6, 98.2),
      repeat: { revolutions: 233, siderealDays: 16 },
      box: { trackDeg: 1 },
      forces: 'egm96',
      lattice: '3/3/1',
      horizonDays: 120,
    },
  ],
  [
    'resonant',
    {
      orbit: orbit(26560, 55),
      repeat: daily(2),
      box: { trackDeg: 2 },
      forces: 'full',
      horizonDays: 730,
    },
  ],
  [
    'geostationary',
    {
      orbit: orbit(42165, 0),
      repeat: daily(1),
      box: { trackDeg: 0.5 },
      forces: 'full',
      lattice: { planes: 1, satellitesPerPlane: 4, configuration: 0 },
    },
  ],
])(
  'an orbit that is %s is kept in its box and its lattice',
  { tags: 'sweep' },
  async (_, changes) => {
    const plan = await inPlane(changes)
    expect(plan.burns.length).toBeGreaterThan(0)
    expect(worstTrackDeg(plan)).toBeLessThan(plan.scenario.box.trackDeg)
    expect(worstDeg(plan, 'phaseDeg')).toBeLessThan(1)
  },
)

test('a box as narrow as the half-yearly terms of the Sun is held', { tags: 'sweep' }, async () => {
  const box = { trackDeg: undefined, alongTrackDeg: 0.01 }
  const plan = await inPlane({ lattice: '1/1/0', forces: 'full', box })
  expect(plan.satellites[0].leavesBox).toBeNull()
})

test('its burns obey the constraints', async () => {
  const constraints = {
    workingHours: '09:00-17:00',
    weekdaysOnly: true,
    mostOutOfService: 1,
    outageHours: 20,
  }
  const plan = await inPlane({ constraints })
  expect(plan.warnings).toEqual([])
  const gapsH = plan.burns
    .slice(1)
    .map((burn, index) => (burn.before.epoch - plan.burns[index].before.epoch) / 3600)
  expect(gapsH).toHaveLength(5)
  expect(Math.min(...gapsH)).toBeGreaterThanOrEqual(20)
  expect(worstTrackDeg(plan)).toBeLessThan(3)
})

test('a late start is made good for a few times the usual Δv, and no more', async () => {
  const plan = await inPlane({ strategy: { kind: 'in-plane', notBefore: '2026-10-01' } })
  expect(Math.abs(plan.flights[0].trackDeg.values.at(-1))).toBeLessThan(3)
  expect(worstDeltaVMps(plan)).toBeLessThan(0.4)
})

test('a burn goes months early to miss a blackout', async () => {
  const plan = await inPlane({
    constraints: { blackouts: [{ from: '2026-02-15', to: '2026-06-01' }] },
  })
  expect(plan.burns).toHaveLength(6)
  expect(plan.warnings).toEqual([])
})
