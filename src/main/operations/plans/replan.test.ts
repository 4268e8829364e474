import { describe, expect, test } from 'vitest'
import { DAY_MS, onDay, operate, setDay } from '../../../../test/support/station'
import { nowMs } from '../../clock'

const codesOf = (plan) => plan.warnings.map(({ code }) => code)
const idsOf = (burns) => burns.map(({ id }) => id)
const LONG = { horizonDays: 380 }

describe("a burn's life", () => {
  test('goes planned, approved, executed, each step logged with who, when and why', async () => {
    const ops = await operate()
    await ops.decide('approved', 'a01-c01-RAAN')
    await ops.decide('approved', 'A01-C01-raan')
    expect(ops.burn('A01-C01-raan').status).toBe('approved')
    setDay(99)
    await ops.record({ id: 'A01-C01-raan', deltaVMps: 160 })
    expect(ops.burn('A01-C01-raan')).toMatchObject({
      status: 'executed',
      deltaVMps: 160,
      overdue: false,
    })
    expect(await ops.log({ burn: 'A01-C01-raan' })).toMatchObject([
      {
        kind: 'executed',
        operator: 'tester',
        reason: 'test',
        loggedAt: expect.stringMatching(/Z$/),
      },
      { kind: 'approved' },
    ])
    await expect(ops.decide('cancelled', 'A02-C01-raan', 'A01-C01-raan')).rejects.toThrow(
      'already executed',
    )
    expect(ops.burn('A02-C01-raan')).toMatchObject({ status: 'planned', overdue: true })
  })

  test('is corrected by a reversal, after which the plan has its own numbers again', async () => {
    const ops = await operate()
    const planned = ops.burn('A01-C01-raan')
    await ops.decide('approved', planned.id)
    await ops.record({ id: planned.id, deltaVMps: 150, epoch: onDay(98) })
    await ops.replan()
    await expect(ops.sign('ledger.reverse', { entry: 1 })).rejects.toThrow('reverse entry 2 first')
    await ops.sign('ledger.reverse', { entry: 2 })
    await expect(ops.sign('ledger.reverse', { entry: 2 })).rejects.toThrow('already reversed')
    expect(ops.burn(planned.id)).toMatchObject({
      status: 'approved',
      epoch: planned.epoch,
      deltaVMps: planned.deltaVMps,
    })
    expect((await ops.budget('A01')).usedKg).toBe(0)
    expect(await ops.log()).toHaveLength(3)
    expect((await ops.about('fleet.agenda')).unplannedEntries).toBe(1)
  })

  test('cannot be decided from a plan that has been superseded', async () => {
    const ops = await operate()
    await ops.replan()
    await expect(
      ops.sign('burns.decide', { planId: 1, decision: 'approved', ids: ['A01-C01-raan'] }),
    ).rejects.toThrow('revised meanwhile')
  })
})

describe('replanning', () => {
  test('changes nothing when everything went as planned', async () => {
    const ops = await operate(LONG)
    setDay(100)
    await ops.flyAsPlanned(1)
    await ops.decide('approved', ...idsOf(ops.burns({ campaign: 2 })))
    expect((await ops.replan()).warnings).toEqual([])
    expect(await ops.about('plan.changes')).toEqual({ inputs: [], burns: [] })
    expect(await ops.about('fleet.agenda')).toMatchObject({
      unplannedEntries: 0,
      campaigns: [{ executed: 8, overdue: 0 }, { planned: 0 }, { approved: 0 }],
    })
  })

  test('flies a hot burn as it was, trims its error, and takes the excess off the next', async () => {
    const ops = await operate(LONG)
    const [turn, trim] = ops.burns({ satellite: 'A01' })
    setDay((turn.timeMs + 60_000 - ops.report.startMs) / DAY_MS)
    await ops.record({ id: turn.id, deltaVMps: 1.02 * turn.deltaVMps })
    const plan = await ops.replan()

    // Stretching the chord by 2% adds as much energy as a push along the orbit of 2% of its transverse part.
    const addedMps = -0.02 * 1.02 * turn.deltaVRtnMps[1]
    expect(ops.burn(trim.id).deltaVRtnMps[1] - trim.deltaVRtnMps[1]).toBeCloseTo(-addedMps, 2)
    expect(ops.burn('A01-C02-raan').deltaVMps / turn.deltaVMps).toBeCloseTo(0.98, 3)
    expect(plan.warnings).toEqual([])
    expect(plan.satellites[0].maxTrackDeg).toBeLessThan(3.01)
    const changed = idsOf((await ops.about('plan.changes')).burns)
    expect(changed).toContain(trim.id)
    expect(changed.filter((id) => !id.startsWith('A01'))).toEqual([])
  })

  test.each([
    ['failed', (ops) => ops.decide('failed', 'B01-C01-raan')],
    ['cancelled', (ops) => ops.decide('cancelled', 'B01-C01-raan')],
    ['cut off halfway', (ops) => ops.record({ id: 'B01-C01-raan', deltaVMps: 80 })],
  ])('brings back a satellite whose burn %s', async (_, miss) => {
    const ops = await operate(LONG)
    setDay(102)
    await miss(ops)
    await ops.decide('cancelled', 'B01-C01-trim')
    await ops.flyAsPlanned(1)
    await ops.replan()

    const makeUp = ops.burn('B01-C01-raan-2')
    expect(makeUp.status).toBe('planned')
    expect((makeUp.timeMs - nowMs()) / 3_600_000).toSatisfy((hours) => hours >= 1 && hours < 9)
    expect(ops.burn('B01-C01-trim-2').timeMs).toBeGreaterThan(makeUp.timeMs)
    expect(ops.burn('B01-C01-trim').status).toBe('cancelled')
    for (const quantity of ['phaseDeg', 'raanDeg']) {
      expect(Math.abs(await ops.lastValue(quantity, 'B01'))).toBeLessThan(0.1)
    }
  })

  test('never puts a new burn in the past, whatever else is overdue', async () => {
    const ops = await operate(LONG)
    setDay(230)
    await ops.record({ id: 'A01-C01-raan' })
    await ops.decide('failed', 'A01-C02-raan')
    expect(codesOf(await ops.replan())).toContain('box-left')
    expect(ops.burn('A01-C02-raan-2').timeMs).toBeGreaterThan(nowMs())
  })

  test('does not invent a past when the box is narrowed', async () => {
    const ops = await operate()
    setDay(70)
    expect(codesOf(await ops.replan({ box: { trackDeg: 1 } }))).toContain('box-left')
    expect(ops.burns().filter((burn) => burn.overdue)).toEqual([])
  })

  test('corrects an upset that comes before the first correction', async () => {
    const ops = await operate()
    setDay(11)
    await ops.sign('ledger.enter', {
      satellite: 'A01',
      kind: 'collision-avoidance',
      epoch: onDay(10),
      deltaVRtnMps: [0, 0.5, 0],
    })
    expect((await ops.replan()).warnings).toEqual([])
    expect(ops.burn('A01-C01-in-plane').deltaVRtnMps[1]).toBeCloseTo((-0.5 * 88.3) / 87.3, 2)
  })

  test('will not let one job be approved twice by reversing its cancellation', async () => {
    const ops = await operate()
    await ops.decide('cancelled', 'A01-C01-raan')
    await ops.replan()
    await ops.decide('approved', 'A01-C01-raan-2')
    await expect(ops.sign('ledger.reverse', { entry: 1 })).rejects.toThrow(
      'made up for by A01-C01-raan-2',
    )
    for (const entry of [2, 1]) await ops.sign('ledger.reverse', { entry })
    await ops.replan()
    expect(idsOf(ops.burns({ satellite: 'A01', campaign: 1 }))).toEqual([
      'A01-C01-raan',
      'A01-C01-trim',
    ])
  })

  test('folds a correction missed long ago into the next', async () => {
    const ops = await operate(LONG)
    setDay(180)
    await ops.decide('failed', 'B01-C01-raan', 'B01-C01-trim')
    await ops.flyAsPlanned(1)
    expect(codesOf(await ops.replan())).toContain('box-left')
    expect(ops.burn('B01-C02-raan').deltaVMps).toBeCloseTo(2 * 159.28, 0)
    expect(Math.abs(await ops.lastValue('raanDeg', 'B01'))).toBeLessThan(0.05)
    expect(Math.abs(await ops.lastValue('phaseDeg', 'B01'))).toBeLessThan(0.3)
  })

  test('flies an avoidance maneuver, and corrects what it did to the track', async () => {
    const ops = await operate(LONG)
    setDay(120)
    await ops.flyAsPlanned(1)
    await ops.sign('ledger.enter', {
      satellite: 'A02',
      kind: 'collision-avoidance',
      epoch: onDay(115),
      deltaVRtnMps: [0, -0.1, 0],
    })
    expect((await ops.replan()).warnings).toEqual([])
    const extra = ops.burn('A02-C01-trim-2')
    expect(extra.timeMs).toBeGreaterThan(nowMs())
    expect(extra.deltaVRtnMps[1]).toBeCloseTo((0.1 * (196.6 - 115)) / (196.6 - 120), 3)
  })

  test.each([
    ['box', { box: { trackDeg: 2 } }, /box now asks for -2.00°/],
    ['orbit', { orbit: { meanAnomalyDeg: 30 } }, /from its slot/],
    ['length', { horizonDays: 50 }, /after the plan's length/],
  ])('keeps an approved burn when the %s changes, and flags it', async (_, change, why) => {
    const ops = await operate()
    const { id, epoch, deltaVGcrfMps } = ops.burn('A01-C01-raan')
    await ops.decide('approved', id)
    expect(codesOf(await ops.replan(change))).toContain('approved-misfit')
    const kept = ops.burn(id)
    expect(kept).toMatchObject({
      status: 'approved',
      epoch,
      conflicts: [{ rule: 'misfit', message: expect.stringMatching(why) }],
    })
    kept.deltaVGcrfMps.forEach((mps, axis) => expect(mps).toBeCloseTo(deltaVGcrfMps[axis], 10))
    expect((await ops.about('plan.changes')).inputs).toHaveLength(1)
  })

  test('goes on from the flown past when the box changes', async () => {
    const ops = await operate(LONG)
    setDay(110)
    await ops.flyAsPlanned(1)
    const { campaigns, warnings } = await ops.replan({ box: { trackDeg: 4 } })
    expect(campaigns.map((each) => Math.round(each.daysSinceLast))).toEqual([98, 131, 131])
    expect(campaigns.map((each) => Math.round(each.raanShiftDeg))).toEqual([-3, -4, -4])
    expect(warnings).toEqual([])
  })

  test('refuses a change that would orphan the log, and warns of one that rewrites its orbit', async () => {
    const ops = await operate()
    await ops.record({ id: 'B02-C01-raan' })
    await expect(ops.replan({ epoch: onDay(1) })).rejects.toThrow('epoch cannot change')
    const lattice = { planes: 2, satellitesPerPlane: 1, configuration: 1 }
    await expect(ops.replan({ epoch: onDay(0), lattice })).rejects.toThrow('no slot for B02')
    const plan = await ops.replan({
      lattice: { ...lattice, satellitesPerPlane: 2 },
      orbit: { raanDeg: 1 },
    })
    expect(codesOf(plan)).toContain('other-orbit')
  })
})

describe('moving a burn', () => {
  test('shows the effect first, then needs approval again, and stays moved', async () => {
    const ops = await operate()
    const { id, timeMs } = ops.burn('A01-C01-raan')
    await ops.decide('approved', id)
    const preview = await ops.about('burns.previewMove', { id, steps: -4 })
    expect((timeMs - Date.parse(preview.epoch)) / 1000 / ops.report.nodalPeriodS).toBeCloseTo(2, 3)
    expect(preview.leavesBox).toBe(false)
    expect(ops.burn(id)).toMatchObject({ timeMs, status: 'approved' })

    await ops.move(id, -4)
    expect(ops.burn(id)).toMatchObject({ epoch: preview.epoch, status: 'planned' })
    expect((await ops.replan()).warnings).toEqual([])
    expect(ops.burn(id).epoch).toBe(preview.epoch)
  })

  test('warns that a late one leaves the box, by the drift of the days lost', async () => {
    const ops = await operate()
    const preview = await ops.about('burns.previewMove', { id: 'A01-C01-raan', steps: 21 })
    const daysIn = (Date.parse(preview.epoch) - ops.report.startMs) / DAY_MS
    expect(preview.worstAfterDeg).toBeCloseTo((3 * daysIn) / ops.report.intervalDays, 1.4)
    expect(preview.leavesBox).toBe(true)
  })

  test('offers nothing in the past', async () => {
    const ops = await operate()
    setDay(96)
    const offered = await ops.about('burns.opportunities', { id: 'A01-C01-raan' })
    expect(offered[0].steps).toBeLessThan(0)
    expect(offered[0].timeMs).toBeGreaterThan(nowMs())
    await expect(ops.move('A01-C01-raan', -20)).rejects.toThrow('no opportunity')
  })
})
