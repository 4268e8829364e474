import { expect, test } from 'vitest'
import { onDay, operate, setDay } from '../../../../test/support/station'

const EXHAUST_MPS = 320 * 9.80665
const tankAfter = (deltaVMps, fromKg = 900) =>
  (700 + fromKg) * Math.exp(-deltaVMps / EXHAUST_MPS) - 700

test('recording the same burn twice changes nothing, and a different figure is refused', async () => {
  const ops = await operate()
  const record = { id: 'A01-C01-raan', deltaVMps: 158.9, epoch: onDay(98.1) }
  expect(await ops.record(record, record)).toMatchObject([
    { outcome: 'executed' },
    { outcome: 'unchanged' },
  ])
  await ops.replan()
  expect(await ops.record(record)).toMatchObject([{ outcome: 'unchanged' }])
  await expect(ops.record({ ...record, deltaVMps: 159 })).rejects.toThrow('reverse entry 1')
  expect(await ops.log()).toHaveLength(1)
})

test('a burn recorded with a slip of sign is noted', async () => {
  const ops = await operate()
  const notesOn = async (normalMps) => {
    const records = [{ id: 'A01-C01-raan', deltaVRtnMps: [0, -3.4, normalMps] }]
    return (await ops.sign('burns.record', { records, dryRun: true }))[0].notes.join()
  }
  expect(await notesOn(159.2)).toContain('178° from the planned direction')
  expect(await notesOn(-159.2)).not.toContain('direction')
})

test('a preview, or one bad record among good ones, stores nothing', async () => {
  const ops = await operate()
  const good = { id: 'A01-C01-raan', deltaVMps: 200 }
  const [preview] = await ops.sign('burns.record', { records: [good], dryRun: true })
  expect(preview.notes).toEqual(['26% over the plan', 'was not approved', 'lies in the future'])
  await expect(
    ops.record(good, { id: 'A02-C01-raan', epoch: '2062-04-09T00:00Z' }),
  ).rejects.toThrow('within the plan')
  await expect(ops.record(good, { id: 'A02-C01-raan', deltaVMps: 9000 })).rejects.toThrow(
    /A02 would be [\d.]+ kg short/,
  )
  expect(await ops.log()).toEqual([])
})

test('the tank follows the rocket equation in time order, whatever the order of entry', async () => {
  const entries = [
    { kind: 'attitude-control', epoch: onDay(10), propellantKg: 20 },
    { kind: 'collision-avoidance', epoch: onDay(20), deltaVMps: 30 },
    { kind: 'gauging', epoch: onDay(30), propellantKg: 870 },
    { kind: 'attitude-control', epoch: onDay(40), propellantKg: 5 },
    { kind: 'relocation', epoch: onDay(50), deltaVMps: 100 },
  ]
  const orders = ['01234', '43210', '20413', '34102'].map((order) =>
    [...order].map((at) => entries[at]),
  )
  const ops = await operate()
  for (const [index, { id }] of ops.report.satellites.entries()) {
    for (const entry of [...orders[index], entries[1]])
      await ops.sign('ledger.enter', { satellite: id, ...entry })
    expect(await ops.log({ satellite: id })).toHaveLength(5)
    expect((await ops.budget(id, 25)).propellantKg).toBeCloseTo(tankAfter(30, 880), 9)
    const budget = await ops.budget(id)
    expect(budget.propellantKg).toBeCloseTo(tankAfter(100, 865), 9)
    expect(budget.gaugedKg).toBeCloseTo(870 - tankAfter(30, 880), 9)
    expect(budget.usedByPurpose['attitude-control'].propellantKg).toBe(25)
    expect(budget.loadedKg - budget.usedKg + budget.gaugedKg).toBeCloseTo(budget.propellantKg, 9)
  }
})

test('a budget sets aside margin, residuals, and a disposal worked back from the end', async () => {
  const ops = await operate()
  const budget = await ops.budget('A01')
  // Raising a Galileo orbit by 300 km costs 18.5 m/s.
  expect(budget.disposalDeltaVMps).toBeCloseTo(18.5, 1)
  expect(budget.residualKg).toBe(18)
  expect(tankAfter(budget.disposalDeltaVMps, 18 + budget.disposalKg)).toBeCloseTo(18, 9)
  expect(budget.plannedKg).toBeCloseTo(900 - tankAfter(budget.plannedDeltaVMps), 9)
  expect(budget.plannedKg + budget.marginKg).toBeCloseTo(
    900 - tankAfter(1.05 * budget.plannedDeltaVMps),
    9,
  )
  const everything =
    1.05 * budget.plannedDeltaVMps + budget.availableDeltaVMps + budget.disposalDeltaVMps
  expect(tankAfter(everything)).toBeCloseTo(18, 9)
  expect(
    budget.plannedKg + budget.marginKg + 18 + budget.disposalKg + budget.availableKg,
  ).toBeCloseTo(900, 9)
  // 2,496 m/s above the reserves pays for 14 corrections with their margin.
  expect(budget.depletion.slice(0, 10)).toBe(onDay(15 * ops.report.intervalDays).slice(0, 10))
})

test('as of a past date, what was flown since is still a plan', async () => {
  const ops = await operate()
  const before = await ops.budget('A01', 50)
  setDay(199)
  await ops.flyAsPlanned(1)
  await ops.flyAsPlanned(2)
  const then = await ops.budget('A01', 50)
  expect(then).toMatchObject({ usedKg: 0, propellantKg: 900, depletion: before.depletion })
  expect(then.availableKg).toBeCloseTo(before.availableKg, 9)
  expect((await ops.budget('A01', 150)).usedDeltaVMps).toBeCloseTo(159.31, 1)
  expect((await ops.budget('A01')).plannedKg).toBe(0)
})

test('spacecraft can differ, and the fleet is ranked by which runs out first', async () => {
  const ops = await operate({
    spacecraftOverrides: [
      { satellite: 'B01', propellantKg: 60 },
      { satellite: 'A02', ispS: 220 },
    ],
  })
  const budgets = await ops.about('fleet.budgets', { asOfMs: null })
  expect(budgets.toSorted((a, b) => a.rank - b.rank).slice(0, 2)).toMatchObject([
    { id: 'B01', loadedKg: 60, availableDeltaVMps: 0, depletion: ops.burn('B01-C02-raan').epoch },
    { id: 'A02' },
  ])
  expect(
    ops
      .burns()
      .filter((burn) => !burn.funded && burn.kind === 'raan')
      .map(({ id }) => id),
  ).toEqual(['B01-C02-raan'])
})

test('the forecast moves from revision to revision', async () => {
  const ops = await operate()
  await ops.sign('ledger.enter', {
    satellite: 'A01',
    kind: 'gauging',
    epoch: onDay(5),
    propellantKg: 500,
  })
  await ops.replan()
  const { revisions, actual, planned, forecast } = await ops.about('ledger.history', {
    satellite: 'A01',
    againstPlanId: null,
  })
  expect(revisions.map((each) => Math.round(each.finalPropellantKg))).toEqual(
    [900, 500].map((kg) => Math.round(tankAfter(318.6, kg))),
  )
  expect(revisions[1].depletion < revisions[0].depletion).toBe(true)
  expect([actual, planned, forecast].map((points) => points.at(-1)[1])).toEqual([
    500,
    ...revisions.map((each) => each.finalPropellantKg),
  ])
})

test("a thruster's ratio, once applied, scales later commands but no approved one", async () => {
  const ops = await operate({ horizonDays: 300 })
  const [first, second] = [1, 2].map((campaign) => ops.burn(`A01-C0${campaign}-raan`))
  await expect(ops.sign('ledger.calibrate', { satellite: 'A01' })).rejects.toThrow('record a burn')
  await ops.decide('approved', second.id)
  await ops.record({ id: first.id, deltaVMps: 0.98 * first.deltaVMps })
  expect(await ops.sign('ledger.calibrate', { satellite: 'A01' })).toBeCloseTo(0.98, 12)
  expect(ops.burn(second.id).commandedDeltaVMps).toBe(second.deltaVMps)
  const third = ops.burn('A01-C03-raan')
  expect(third.commandedDeltaVMps).toBeCloseTo(third.deltaVMps / 0.98, 9)

  await ops.record({ id: third.id })
  const { thruster } = await ops.about('ledger.history', { satellite: 'A01', againstPlanId: null })
  expect(thruster.ratio).toBeCloseTo(0.98, 12)
})

test('a gauging has already paid for the overdue burns before it', async () => {
  const ops = await operate()
  setDay(150)
  await ops.sign('ledger.enter', { satellite: 'A01', kind: 'gauging', propellantKg: 820 })
  expect((await ops.budget('A01')).plannedDeltaVMps).toBeCloseTo(159.28, 1)
  await ops.replan()
  const { revisions } = await ops.about('ledger.history', { satellite: 'A01', againstPlanId: null })
  expect(revisions[1].finalPropellantKg).toBeCloseTo(tankAfter(159.28, 820), 1)
})

test('neither a reversal nor a new spacecraft can overdraw the tank', async () => {
  const ops = await operate()
  await ops.sign('ledger.enter', {
    satellite: 'A01',
    kind: 'gauging',
    epoch: onDay(1),
    propellantKg: 1000,
  })
  await ops.sign('ledger.enter', {
    satellite: 'A01',
    kind: 'relocation',
    epoch: onDay(2),
    propellantKg: 950,
  })
  await expect(ops.sign('ledger.reverse', { entry: 1 })).rejects.toThrow('50.000 kg short')
  await ops.record({ id: 'A02-C01-raan' })
  await expect(ops.replan({ spacecraft: { propellantKg: 10 } })).rejects.toThrow(
    'leaves A02 25.1 kg short',
  )
  const { warnings } = await ops.replan({ spacecraft: { ispS: 300 } })
  expect(warnings.map(({ code }) => code)).toContain('other-spacecraft')
})
