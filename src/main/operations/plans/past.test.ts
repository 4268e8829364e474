/** Whatever is changed, a replan leaves the past as it was. */
import { describe, expect, test } from 'vitest'
import { onDay, operate, setDay } from '../../../../test/support/station'
import { nowMs } from '../../clock'

const PAIR = { horizonDays: 500, lattice: { planes: 1, satellitesPerPlane: 2, configuration: 0 } }
const outline = ({ id, epoch, deltaVMps, status }) => [id, epoch, deltaVMps.toFixed(6), status]
const codesOf = (warnings) => warnings.map(({ code }) => code)
const overdueOf = (ops) => ops.burns().filter(({ overdue }) => overdue)

/** Correction 1 is flown and correction 2 cancelled. */
async function afterCancelling(day, changes = {}) {
  const ops = await operate({ ...PAIR, ...changes })
  setDay(day)
  await ops.flyAsPlanned(1)
  await ops.decide('cancelled', ...ops.burns({ campaign: 2 }).map(({ id }) => id))
  return ops
}

test.each([
  ['forces', { forces: 'lunisolar' }, { forces: 'moon+egm96+sun' }],
  ['an angle', { orbit: { raanDeg: -10.1 } }, { orbit: { raanDeg: 349.9 } }],
  ['the epoch', {}, { epoch: '2026-01-01 01:00+01:00' }],
  [
    'a blackout',
    { constraints: { blackouts: [{ from: '2027-01-01', to: '2027-01-02' }] } },
    { constraints: { blackouts: [{ from: '2027-01-01T00:00Z', to: '2027-01-02T00:00:00Z' }] } },
  ],
])('respelling %s changes nothing', async (_, spelt, respelt) => {
  const ops = await afterCancelling(281, spelt)
  const { warnings } = await ops.replan()
  expect(codesOf((await ops.replan(respelt)).warnings)).toEqual(codesOf(warnings))
  expect(codesOf(warnings)).not.toContain('other-orbit')
  expect(await ops.about('plan.changes')).toEqual({ inputs: [], burns: [] })
  expect(overdueOf(ops)).toEqual([])
})

describe.each([
  ['forces', { forces: 'j2j3' }],
  ['box', { box: { trackDeg: 1 } }],
  ['strategy', { strategy: { kind: 'in-plane' } }],
  ['constraints', { constraints: { workingHours: '08:00-12:00' } }],
  ['spacecraft', { spacecraft: { thrustN: 300 } }],
])('a change of %s', (_, change) => {
  test('plans nothing into the past', async () => {
    const ops = await afterCancelling(281)
    await ops.replan(change)
    expect(overdueOf(ops)).toEqual([])
    expect(ops.burns().filter(({ timeMs }) => timeMs > nowMs())).not.toEqual([])
  })

  test('leaves overdue burns at the time and size that they had', async () => {
    const ops = await afterCancelling(330)
    const overdue = overdueOf(ops).map(outline)
    expect(overdue.map(([id]) => id)).toContain('A01-C03-raan')
    await ops.replan(change)
    expect(overdueOf(ops).map(outline)).toEqual(overdue)
  })
})

test.each([
  ['orbit', { orbit: { raanDeg: 30 } }],
  ['lattice', { lattice: { ...PAIR.lattice, satellitesPerPlane: 3 } }],
  ['epoch', { epoch: onDay(-50) }],
])('another %s drops the overdue burns, and says what that leaves undone', async (_, change) => {
  const ops = await operate(PAIR)
  setDay(280)
  const { warnings } = await ops.replan(change)
  expect(overdueOf(ops)).toEqual([])
  expect(warnings.find(({ code }) => code === 'past-corrections').message).toMatch(/^2 corrections/)
})

test('an overdue arrival is not taken as flown once its departure has failed', async () => {
  const ops = await operate({ ...PAIR, strategy: { kind: 'lambert' } })
  setDay(102)
  await ops.decide('failed', 'A01-C01-departure')
  await ops.replan()
  expect(overdueOf(ops).filter(({ satellite }) => satellite === 'A01')).toEqual([])
  expect(ops.burn('A01-C01-arrival').timeMs).toBeGreaterThan(ops.burn('A01-C01-departure-2').timeMs)
})
