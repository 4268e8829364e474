/** A fact that two views show has one value. */
import { describe, expect, test } from 'vitest'
import { dataFile, hasData, inSlot } from '../../../../test/support/orbits'
import { draft } from '../../../../test/support/scenarios'
import { DAY_MS, EPOCH_MS, openStation, operate, setDay } from '../../../../test/support/station'
import { SMALL_FLEET, tracking } from '../../../../test/support/tracking'
import { summaryOf } from '../../../renderer/src/burns/burnState'
import { nowMs } from '../../clock'
import { planSample } from '../plans/sample'

const warningOf = async ({ about }, code) =>
  (await about('fleet.agenda')).warnings.find((each) => each.code === code)

test('a failed burn shows in its row and in the warnings until its retry is flown', async () => {
  const ops = await operate({ horizonDays: 380 })
  const row = () => summaryOf(ops.burns({ satellite: 'A01', campaign: 1 })).text
  await ops.decide('approved', 'A01-C01-trim')
  expect(row()).toBe('1 to approve')
  await ops.decide('approved', 'A01-C01-raan')
  expect(row()).toBe('Approved')

  setDay((ops.burn('A01-C01-raan').timeMs + 6e5 - EPOCH_MS) / DAY_MS)
  await ops.decide('failed', 'A01-C01-raan')
  expect(row()).toBe('Failed')
  expect((await warningOf(ops, 'failed-burns')).advice).toMatch(/Replan/)
  const { propellantKg } = await ops.budget('A01')
  expect(ops.burn('A01-C01-raan')).toMatchObject({
    propellantKg: 0,
    propellantLeftKg: propellantKg,
  })

  await ops.decide('cancelled', 'A01-C01-trim')
  await ops.replan()
  expect(row()).toBe('Approve retry')
  expect(ops.burn('A01-C01-raan').propellantLeftKg).toBe(propellantKg)
  expect(await warningOf(ops, 'failed-burns')).toMatchObject({
    message: 'A01-C01-raan failed.',
    advice: 'To make up for it, approve A01-C01-raan-2 and A01-C01-trim-2.',
    campaign: 1,
  })
  await ops.record({ id: 'A01-C01-raan-2' })
  expect(await warningOf(ops, 'failed-burns')).toBeUndefined()
})

test("a correction's unfunded burns and conflicts follow the log, as its burns do", async () => {
  const blackouts = [{ from: '2026-01-01', to: '2026-07-01', satellite: 'B01' }]
  const ops = await operate({ constraints: { blackouts } })
  const counts = async () => {
    const [{ unfunded, conflicts }] = (await ops.about('fleet.agenda')).campaigns
    return { unfunded, conflicts }
  }
  expect(await counts()).toEqual({ unfunded: 0, conflicts: 2 })
  await ops.sign('ledger.enter', { satellite: 'A01', kind: 'gauging', propellantKg: 1 })
  await ops.decide('cancelled', 'B01-C01-trim')
  expect(await counts()).toEqual({ unfunded: 2, conflicts: 1 })
})

test("the sample's two revisions run out on the day that the budget gives", async () => {
  const { station, ask } = openStation()
  await planSample(station.workspace, nowMs(), {})
  const [{ planId }] = station.describe().constellations
  for (const { id, depletion } of await ask('fleet.budgets', { planId, asOfMs: null })) {
    const history = await ask('ledger.history', { planId, satellite: id, againstPlanId: null })
    const [first, second] = history.revisions
    expect(first.finalPropellantKg).toBeCloseTo(second.finalPropellantKg, 0)
    expect(second.depletion).toBe(depletion)
    expect(Math.abs(Date.parse(first.depletion) - Date.parse(depletion))).toBeLessThan(DAY_MS)
  }
})

test.each([
  ['Walker 48/6/1 in a low orbit', 'raan'],
  ['the same with transfers', 'lambert'],
])('the preview of %s has the corrections of its plan', { tags: 'sweep' }, async (_, kind) => {
  setDay(0)
  const { ask } = openStation()
  // The first satellite's track repeats at this axis, and the others' do not.
  const scenario = draft({
    horizonDays: 190,
    lattice: '48/6/1',
    orbit: { semiMajorAxisKm: 6882.968854, eccentricity: 0.001, inclinationDeg: 53 },
    repeat: { revolutions: 15, siderealDays: 1 },
    box: { trackDeg: 0.1 },
    strategy: { kind },
  })
  const { preview } = await ask('scenario.check', { draft: scenario, constellationId: null })
  const { planId } = await ask('plan.create', { draft: scenario, constellationId: null })
  const { campaigns, intervalDays } = await ask('plan.get', { planId })
  expect([preview.corrections, campaigns.length]).toEqual([7, 7])
  expect(preview.intervalDays).toBe(intervalDays)
  expect(preview.correctionDeltaVMps / campaigns[0].deltaVMps).toBeCloseTo(1, 2)
})

test('the Overview prices tangential burns as Compare does, where planes differ', async () => {
  const { about } = await operate({ horizonDays: 400, forces: 'lunisolar' })
  const compared = (await about('plan.compare')).find(({ kind }) => kind === 'in-plane')
  expect((await about('plan.cheaper')).deltaVMpsPerYear).toBe(compared.deltaVMpsPerYear)
})

describe('a real fleet', () => {
  /** NAV2 is just inside its box when seen, and drifts out at about 0.02° a day. */
  const DRIFTING = [...SMALL_FLEET, inSlot(0, 1, EPOCH_MS, { aheadDeg: 1.2, MEAN_MOTION: 1.70481 })]

  async function outside({ about }) {
    const critical = (all) => all.filter(({ status }) => status === 'critical').map(({ id }) => id)
    const { satellites } = await about('tracking.roster')
    const byStatus = critical(await about('fleet.status', { timeMs: nowMs() }))
    expect(critical(satellites).sort()).toEqual(byStatus.sort())
    const near = satellites.filter(({ status }) => status === 'caution')
    expect(near.filter(({ leavesBox }) => Date.parse(leavesBox) < nowMs())).toEqual([])
    return byStatus
  }

  test('has the same satellites outside the box in every view, by the clock', async () => {
    const fleet = await tracking(DRIFTING)
    expect(await outside(fleet)).toEqual(['NAV11'])
    // The plan would have brought both back, but nobody approved its burns.
    setDay(400)
    expect(await outside(fleet)).toEqual(['NAV11', 'NAV2'])
  })

  test('is not said to be in its slot after a maneuver that the plan has not flown', async () => {
    const fleet = await tracking()
    const standing = async () => (await fleet.satellites()).NAV1.reason
    const use = { satellite: 'NAV1', kind: 'collision-avoidance', deltaVRtnMps: [0, 0.5, 0] }
    await fleet.about('ledger.enter', { ...use, operator: 'tester', reason: '' })
    setDay(22)
    expect(await standing()).toBe('Not known until a replan')
    await fleet.replan()
    expect(await standing()).toBe('Outside its box')
  })

  test('is never taken to have flown a burn that nobody approved', async () => {
    const fleet = await tracking(DRIFTING)
    const [approved, lapsed] = ['NAV11', 'NAV2'].map((id) =>
      fleet.burns().find(({ satellite }) => satellite === id),
    )
    const signature = { operator: 'tester', reason: '' }
    await fleet.about('burns.decide', { ids: [approved.id], decision: 'approved', ...signature })
    setDay((Math.max(approved.timeMs, lapsed.timeMs) - EPOCH_MS) / DAY_MS + 1)
    expect(fleet.burns().find(({ id }) => id === lapsed.id).lapsed).toBe(true)
    expect(fleet.burns().find(({ id }) => id === approved.id).lapsed).toBe(false)
    expect((await warningOf(fleet, 'lapsed-burns')).message).toContain(lapsed.id)
    const { base64 } = await fleet.about('fleet.export', { format: 'oem', satellite: 'NAV2' })
    expect(Buffer.from(base64, 'base64').toString()).toContain('This orbit does not hold')

    await fleet.replan()
    expect(fleet.burns().filter(({ overdue }) => overdue)).toMatchObject([{ id: approved.id }])
    expect(fleet.burns().some(({ satellite }) => satellite === 'NAV2')).toBe(true)
    expect(await warningOf(fleet, 'lapsed-burns')).toBeUndefined()
  })

  test(
    'imported from old data has no burn in the past, and is warned of',
    { tags: 'sweep' },
    async () => {
      const aged = await tracking(DRIFTING, {}, 1000)
      expect(aged.burns().length).toBeGreaterThan(0)
      expect(aged.burns().filter(({ overdue }) => overdue)).toEqual([])
      expect((await warningOf(aged, 'stale-orbits')).message).toMatch(/up to 1000 days old/)

      const ended = await tracking(DRIFTING, {}, 3000)
      expect(ended.burns()).toEqual([])
      expect(await warningOf(ended, 'plan-ended')).toBeDefined()
      expect((await ended.satellites()).NAV1).toMatchObject({ status: 'off', leavesBox: null })
    },
  )

  test('is no worse corrected than uncorrected before any burn, and as its chart has it', async () => {
    const { about } = await tracking(DRIFTING)
    const at = (timeMs) => about('lattice.snapshot', { timeMs, relative: true })
    const before = await at(EPOCH_MS + 5 * DAY_MS)
    expect(before.correctedErrorDeg).toBeCloseTo(before.uncorrectedErrorDeg, 4)
    const [{ points }] = await about('plan.curves', { quantity: 'phaseDeg', satellites: ['NAV11'] })
    // The chart is of means over a revolution, and the snapshot has 0.003° of periodic terms.
    expect((await at(points[0][0])).correctedErrorDeg).toBeCloseTo(points[0][1], 2)
    const later = await at(EPOCH_MS + 1500 * DAY_MS)
    expect(later.correctedErrorDeg).toBeLessThan(later.uncorrectedErrorDeg / 4)
  })

  test.skipIf(!hasData)(
    'such as Galileo in December, which is skipped when absent',
    { tags: 'sweep' },
    async () => {
      const text = dataFile('tle/galileo_2026-08.txt').bytes
      const fleet = await tracking(text, {}, 353)
      expect(await outside(fleet)).toEqual(expect.arrayContaining(['GSAT0101', 'GSAT0103']))
      expect(await warningOf(fleet, 'stale-orbits')).toBeDefined()
      const lattice = await fleet.about('lattice.snapshot', { timeMs: nowMs(), relative: true })
      expect(lattice.correctedErrorDeg).toBeCloseTo(lattice.uncorrectedErrorDeg, 4)
    },
  )
})

test('an ideal lattice is measured alike corrected and uncorrected', async () => {
  const { about, report } = await operate({ forces: 'lunisolar', orbit: { elements: 'mean' } })
  const snapshot = await about('lattice.snapshot', { timeMs: report.startMs, relative: true })
  expect(snapshot.correctedErrorDeg).toBeCloseTo(snapshot.uncorrectedErrorDeg, 4)
})
