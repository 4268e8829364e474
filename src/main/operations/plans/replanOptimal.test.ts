import { expect, test } from 'vitest'
import { GEOSTATIONARY } from '../../../../test/support/missions'
import { DAY_MS, EPOCH_MS, operate, setDay } from '../../../../test/support/station'

/** As changes to the paper's case, which has the epoch. */
const STATIONED = {
  horizonDays: 45,
  lattice: undefined,
  repeat: undefined,
  orbit: { semiMajorAxisKm: undefined, inclinationDeg: undefined, ...GEOSTATIONARY.orbit },
  box: { trackDeg: undefined, ...GEOSTATIONARY.box },
  forces: 'full',
  strategy: GEOSTATIONARY.strategy,
  spacecraft: GEOSTATIONARY.spacecraft,
}
const dayOf = ({ timeMs }) => (timeMs - EPOCH_MS) / DAY_MS
const firstOf = (ops, kind) =>
  ops.burns().find((burn) => burn.kind === kind && burn.status !== 'cancelled')
const open = (ops) => ops.burns().filter(({ status }) => status === 'planned')

test('approved burns stay as they are, and a cancelled one is replaced before them', async () => {
  const ops = await operate(STATIONED)
  const [first, ...later] = ops.burns()
  await ops.decide('approved', ...later.slice(0, 2).map(({ id }) => id))
  await ops.decide('cancelled', first.id)
  expect((await ops.replan()).warnings).toEqual([])
  for (const { id, epoch, deltaVMps } of later.slice(0, 2))
    expect(ops.burn(id)).toMatchObject({
      epoch,
      status: 'approved',
      deltaVMps: expect.closeTo(deltaVMps, 9),
    })
  const [replacement] = open(ops)
  expect(replacement).toMatchObject({ kind: first.kind })
  expect(replacement.timeMs).toBeLessThan(later[0].timeMs)
  expect(Math.abs(dayOf(replacement) - dayOf(first))).toBeGreaterThan(0.25)
})

test('a burn that gave too little is made up for, and none is planned in the past', async () => {
  const ops = await operate(STATIONED)
  const { id, deltaVMps, ...burn } = firstOf(ops, 'in-plane')
  const planned = ops.burns().filter(({ kind }) => kind === 'in-plane')[1]
  setDay(dayOf(burn) + 0.2)
  await ops.record({ id, deltaVMps: 0.75 * deltaVMps })
  const { warnings, satellites } = await ops.replan()
  expect(warnings).toEqual([])
  const next = open(ops).find(({ kind }) => kind === 'in-plane')
  expect(dayOf(next)).toBeGreaterThan(dayOf(burn) + 0.2)
  expect(next.timeMs).toBeLessThan(planned.timeMs)
  expect(satellites[0].lowerBoundDeltaVMps).toBeGreaterThan(0.75 * deltaVMps)
})

test('after a failed burn the exit is reported, and the satellite is brought back without haste', async () => {
  const ops = await operate(STATIONED)
  const burn = firstOf(ops, 'in-plane')
  setDay(dayOf(burn) + 3)
  await ops.decide('failed', burn.id)
  const { warnings } = await ops.replan()
  expect(warnings.map(({ code }) => code)).toContain('box-left')
  expect(Math.abs(await ops.lastValue('eastDeg', 'A01'))).toBeLessThan(0.05)
  expect(
    Math.max(...open(ops).map((each) => (each.kind === 'in-plane' ? each.deltaVMps : 0))),
  ).toBeLessThan(3 * burn.deltaVMps)
})

test.each([
  ['in-plane', -4, 'longitude'],
  ['out-of-plane', -2, 'latitude'],
])('a moved %s burn keeps its id and its new time', async (kind, steps, quantity) => {
  const ops = await operate(STATIONED)
  const { id, timeMs } = firstOf(ops, kind)
  const preview = await ops.about('burns.previewMove', { id, steps })
  expect(preview).toMatchObject({ leavesBox: false, limit: { quantity } })
  expect(Date.parse(preview.epoch)).toBeLessThan(timeMs - 0.9 * DAY_MS)
  await ops.move(id, steps)
  expect((await ops.replan()).warnings).toEqual([])
  expect(ops.burn(id).epoch).toBe(preview.epoch)
})

test('a burn that is moved too late is shown to leave the box', async () => {
  const ops = await operate(STATIONED)
  const preview = await ops.about('burns.previewMove', {
    id: firstOf(ops, 'in-plane').id,
    steps: 12,
  })
  expect(preview.leavesBox).toBe(true)
})
