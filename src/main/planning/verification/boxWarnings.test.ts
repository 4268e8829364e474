import { expect, test } from 'vitest'
import { planOf, runHere } from '../../../../test/support/scenarios'
import { reportPlan } from '../../formats/exports/planReport'
import { DAY_S } from '../../astro/time/Instant'
import { valueAt } from '../model/series'
import { planConstellation } from '../planner/planConstellation'
import { checkScenario } from '../scenario/checkScenario'
import { resolveScenario } from '../scenario/resolveScenario'

const reportOf = async (changes) => {
  const scenario = checkScenario({
    name: 'Warned',
    epoch: '2027-01-01T00:00:00Z',
    spacecraft: { dryMassKg: 1000, propellantKg: 200, ispS: 220, thrustN: 20 },
    ...changes,
  })
  return reportPlan(await planConstellation(resolveScenario(scenario), runHere))
}
const messageOf = ({ warnings }, code) => warnings.find((each) => each.code === code)?.message
const lattice = (planes, satellitesPerPlane) => ({ planes, satellitesPerPlane, configuration: 0 })

test('tangential burns hold a longitude, and the latitude that they cannot hold is reported', async () => {
  const plan = await reportOf({
    horizonDays: 40,
    orbit: { longitudeDeg: 120 },
    box: { longitudeDeg: 0.1, latitudeDeg: 0.05 },
    forces: 'full',
    strategy: { kind: 'in-plane' },
  })
  expect(plan).toMatchObject({ keeping: 'absolute', satellites: [{ leavesBox: null }] })
  expect(plan.warnings.map(({ code }) => code)).toEqual(['plane-limit'])
  // The plane tilts by 0.93° that year.
  expect(messageOf(plan, 'plane-limit')).toMatch(
    /^A01 is past its ±0.05° latitude limit from 2027-01-1\d, and strays as far as 0\.1\d+°\.$/,
  )
})

test('a daily swing that grows leaves a longitude box, though the mean longitude is inside', async () => {
  const plan = await reportOf({
    horizonDays: 20,
    orbit: { longitudeDeg: 75, eccentricity: 0.0002 },
    forces: 'full',
    spacecraft: { dryMassKg: 1000, propellantKg: 200, ispS: 220, thrustN: 20, areaM2: 300 },
    box: { longitudeDeg: 0.05 },
    strategy: { kind: 'in-plane' },
    constraints: { blackouts: [{ from: '2027-01-01T00:00:00Z', to: '2027-02-01T00:00:00Z' }] },
  })
  expect(messageOf(plan, 'box-left')).toMatch(
    /^A01 leaves its ±0.05° longitude box on 2027-01-\d\d, and strays as far as 0\.\d+°\.$/,
  )
  expect(plan.satellites[0].limits[0].worst).toBeGreaterThan(2 * plan.sharedDrift.phaseDeg)
})

test("J2's short-period terms are no error, and the worst value is in the box's unit", async () => {
  const plan = await reportOf({
    horizonDays: 5,
    lattice: '2/2/1',
    orbit: { altitudeKm: 1400, inclinationDeg: 86.4 },
    box: { alongTrackKm: 1 },
    strategy: { kind: 'in-plane' },
  })
  expect(messageOf(plan, 'box-left')).toBeUndefined()
  const [{ limits, maxLatticeDeg }] = plan.satellites
  expect(limits).toMatchObject([{ given: 1, unit: 'km', exit: null, isFromFleet: false }])
  expect(limits[0].worst).toBeLessThan(0.1)
  expect(maxLatticeDeg).toBeLessThan(0.001)
})

test('a relative lattice is measured from its own mean, but not while a correction is half done', async () => {
  const box = { alongTrackDeg: 0.5, raanDeg: 0.5 }
  const plan = await planOf({
    horizonDays: 120,
    lattice: { ...lattice(2, 2), configuration: 1 },
    box,
  })
  expect(plan).toMatchObject({ keeping: 'relative', warnings: [] })
  expect(valueAt(plan.sharedDrift.raanDeg, plan.start + 90 * DAY_S)).toBeCloseTo(0, 1)
  expect(valueAt(plan.sharedDrift.raanDeg, plan.end)).toBeCloseTo(-3, 1)

  const tight = await planOf({
    horizonDays: 90,
    lattice: lattice(3, 1),
    box: { alongTrackDeg: 0.01 },
    forces: 'j2+sun+moon',
  })
  expect(messageOf(tight, 'box-left')).toMatch(/leaves its ±0.01° along-track box/)
})

test('drift that the whole fleet shares is checked', async () => {
  const plan = await planOf({
    horizonDays: 90,
    lattice: lattice(1, 2),
    orbit: { raanDeg: 90 },
    box: { inclinationDeg: 0.01 },
    forces: 'j2+sun+moon',
  })
  expect(messageOf(plan, 'shared-drift')).toMatch(
    /^The fleet as a whole drifts past the ±0.01° inclination limit on 2026-0/,
  )
  expect(messageOf(plan, 'plane-limit')).toMatch(/In all, 2 of 2 satellites/)
})

test('a lone satellite is not excused by being its own mean', async () => {
  const plan = await planOf({ horizonDays: 120, lattice: lattice(1, 1), box: { raanDeg: 1 } })
  expect(messageOf(plan, 'shared-drift')).toMatch(/^A01 drifts past the ±1° Ω limit on 2026-04/)
})
