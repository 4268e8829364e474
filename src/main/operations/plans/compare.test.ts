import { expect, test } from 'vitest'
import geostationary from '../../../../resources/scenarios/geostationary.json'
import { draft } from '../../../../test/support/scenarios'
import { DAY_MS, EPOCH_MS, operate, setDay } from '../../../../test/support/station'
import { boxOutcomeOf } from '../../../shared/design'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { compareStrategies } from './compare'

const byKind = (rows) => Object.fromEntries(rows.map((row) => [row.kind, row]))
const IN_PLANE = { strategy: { kind: 'in-plane' } }

test('the strategies stand side by side, and the cheap one is pointed out', async () => {
  const { about } = await operate({ horizonDays: 1480, constraints: { outageHours: 6 } })
  const rows = byKind(await about('plan.compare'))
  expect(rows.raan.deltaVMpsPerYear).toBeCloseTo((15 * 159.28 * 365.25) / 1480, 0)
  expect(rows.lambert.deltaVMpsPerYear / rows.raan.deltaVMpsPerYear).toBeCloseTo(1, 1)
  expect(rows['in-plane']).toMatchObject({ burns: 4, lifetimeYears: null, keepsBox: true })
  expect(rows['in-plane'].outOfServiceHoursPerYear).toBeCloseTo((6 * 365.25) / 1480, 6)
  expect(rows.raan.lifetimeYears).toBeCloseTo(4, 0)
  const cheaper = await about('plan.cheaper')
  expect(cheaper.deltaVMpsPerYear).toBeCloseTo(rows['in-plane'].deltaVMpsPerYear, 3)
})

test('a strategy that cannot serve says why, and which can', async () => {
  const { about } = await operate({ ...IN_PLANE, lattice: '2/1/0', orbit: { inclinationDeg: 0 } })
  const rows = byKind(await about('plan.compare'))
  expect(rows.raan.refusal).toMatch(/equatorial.*use the in-plane strategy/)
  expect(rows['in-plane'].keepsBox).toBe(true)
  expect(await about('plan.cheaper')).toBeNull()
})

test(
  'a geostationary slot is compared on its own limits, and only one strategy holds its latitude',
  { tags: 'sweep' },
  async () => {
    const rows = byKind(
      await compareStrategies(checkScenario({ ...geostationary, horizonDays: 50 }), {}),
    )
    expect(rows.lambert.refusal).toMatch(/^it cannot keep a geostationary slot.*use optimal/)
    const latitudeOf = ({ limits }) => limits.find(({ field }) => field === 'latitudeDeg').worst
    expect(latitudeOf(rows.optimal)).toBeLessThanOrEqual(0.05)
    expect(latitudeOf(rows['in-plane'])).toBeGreaterThan(0.08)
    expect(boxOutcomeOf(rows.optimal)).toBe('kept')
    expect(boxOutcomeOf(rows['in-plane'])).not.toBe('kept')
    expect(rows.optimal.lowerBoundDeltaVMpsPerYear).toBeLessThanOrEqual(
      rows.optimal.deltaVMpsPerYear,
    )
  },
)

test.each([
  ['raan', 'in-plane', 110],
  ['raan', 'lambert', 110],
  ['in-plane', 'raan', 110],
  ['in-plane', 'lambert', 350],
  ['lambert', 'in-plane', 110],
])('a fleet that has flown %s can adopt %s on day %i', async (from, to, day) => {
  const { flyAsPlanned, replan, burns } = await operate({
    horizonDays: 600,
    strategy: { kind: from },
  })
  setDay(day)
  await flyAsPlanned(1)
  const flown = burns({ campaign: 1 }).map(({ id, epoch }) => ({ id, epoch, status: 'executed' }))
  const report = await replan({ strategy: { kind: to } })
  expect(burns().filter(({ status }) => status === 'executed')).toMatchObject(flown)
  expect(report.campaigns.slice(0, 2).map(({ kind }) => kind)).toEqual([from, to])
  expect(burns().filter(({ overdue }) => overdue)).toEqual([])
  expect(report.warnings).toEqual([])
})

test('an in-plane burn that failed is made up, and one flown short is topped up', async () => {
  const { burn, decide, record, flyAsPlanned, replan, burns } = await operate({
    ...IN_PLANE,
    horizonDays: 1000,
  })
  setDay((burn('A01-C01-in-plane').timeMs - EPOCH_MS) / DAY_MS + 2)
  await decide('failed', 'A01-C01-in-plane')
  await record({ id: 'B01-C01-in-plane', deltaVMps: 0.9 * burn('B01-C01-in-plane').deltaVMps })
  await flyAsPlanned(1)
  const report = await replan()
  const open = burns().filter(({ status }) => status === 'planned')
  expect(new Set(open.map(({ satellite }) => satellite))).toEqual(new Set(['A01', 'B01']))
  expect(open.filter(({ overdue }) => overdue)).toEqual([])
  expect(report.warnings).toEqual([])
})

test.each(['in-plane', 'lambert'])(
  'a %s correction can be moved and approved, and then stays put',
  async (kind) => {
    const { burn, burns, move, decide, replan } = await operate({ strategy: { kind } })
    const [{ id, timeMs }] = burns({ satellite: 'A01' })
    await move(id, -1)
    expect(burn(id).timeMs).toBeLessThan(timeMs)
    const campaign = burns({ campaign: 1 })
    await decide('approved', ...campaign.map((each) => each.id))
    const report = await replan()
    expect(burns({ campaign: 1 })).toMatchObject(
      campaign.map((each) => ({ id: each.id, epoch: each.epoch, status: 'approved' })),
    )
    expect(report.warnings).toEqual([])
  },
)

test('after a departure that ran hot, the arrival is sized again and the box is kept', async () => {
  const { burn, record, replan } = await operate({
    strategy: { kind: 'lambert' },
    horizonDays: 300,
  })
  const [departure, arrival] = ['departure', 'arrival'].map((kind) => burn(`A01-C01-${kind}`))
  setDay((departure.timeMs - Date.parse(draft().epoch)) / DAY_MS + 0.01)
  await record({ id: departure.id, deltaVMps: 1.01 * departure.deltaVMps })
  const report = await replan()
  expect(burn(arrival.id).epoch).toBe(arrival.epoch)
  expect(burn(arrival.id).deltaVMps).not.toBeCloseTo(arrival.deltaVMps, 2)
  expect(report.warnings).toEqual([])
})
