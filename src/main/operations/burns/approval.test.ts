import { expect, test } from 'vitest'
import { inSlot, toCsv } from '../../../../test/support/orbits'
import { DAY_MS, EPOCH_MS, onDay, operate, setDay } from '../../../../test/support/station'
import { SMALL_FLEET, tracking } from '../../../../test/support/tracking'

const KNOWN = { spacecraft: { dryMassKg: 700, propellantKg: 60, ispS: 210, thrustN: 1 } }
const failing = async ({ about }, ...ids) =>
  Object.fromEntries(
    (await about('burns.review', { ids })).checks
      .filter(({ passed }) => !passed)
      .map(({ code, message }) => [code, message]),
  )

test('the review gives the burns, their span from ignition to cut-off, and their totals', async () => {
  const ops = await operate()
  const [first, second] = ops.burns({ campaign: 1 })
  const review = await ops.about('burns.review', { ids: [second.id, first.id.toLowerCase()] })
  expect(review).toMatchObject({ burns: [first, second], satellites: 2 })
  // 159.28 m/s from 1,600 kg at 320 s, with 400 N.
  const propellantKg = 1600 * (1 - Math.exp(-159.28 / 3138.128))
  const halfMs = (500 * propellantKg * 3138.128) / 400
  expect(review.deltaVMps).toBeCloseTo(2 * 159.28, 1)
  expect(review.propellantKg).toBeCloseTo(2 * propellantKg, 1)
  expect((first.timeMs - Date.parse(review.span.from)) / halfMs).toBeCloseTo(1, 3)
  expect((Date.parse(review.span.to) - second.timeMs) / halfMs).toBeCloseTo(1, 3)
  expect(review.checks.map(({ passed }) => passed)).toEqual(Array(7).fill(true))
})

test.each([
  ['funding', { spacecraft: { propellantKg: 30 } }, /tank cannot pay for A01-C01-raan/],
  ['funding', { spacecraft: { propellantKg: 40 } }, /reserves must pay for A01-C01-raan/],
  ['timing', { spacecraft: { thrustN: 20 } }, /over a tenth of an orbit/],
  [
    'conflicts',
    { constraints: { blackouts: [{ name: 'Repair', from: onDay(0), to: onDay(190) }] } },
    /A01-C01-raan.*"Repair"/,
  ],
])('the check of %s fails for %j', async (code, changes, message) => {
  expect(await failing(await operate(changes), 'A01-C01-raan')).toEqual({
    [code]: expect.stringMatching(message),
  })
})

test('the plan must have the latest entries, and no burn may be past or rest on an overdue one', async () => {
  const ops = await operate()
  await ops.decide('approved', 'B01-C01-raan')
  expect(await failing(ops, 'A01-C01-raan')).toEqual({})
  await ops.sign('ledger.enter', { satellite: 'A01', kind: 'gauging', propellantKg: 880 })
  expect(await failing(ops, 'A01-C01-raan')).toEqual({
    'latest-entries': 'The plan lacks the latest entries of A01.',
  })
  await ops.replan()
  expect(await failing(ops, 'A01-C01-raan')).toEqual({})

  setDay(120)
  expect(await failing(ops, 'A01-C01-raan')).toHaveProperty('timing')
  expect(await failing(ops, 'A01-C02-raan')).toEqual({
    'latest-entries': expect.stringMatching(/counts on A01-C01-raan and A01-C01-trim/),
  })
})

test("a real fleet's data must be fresh and planned from, and its spacecraft known", async () => {
  const fleet = await tracking(SMALL_FLEET, KNOWN)
  const [{ id }] = fleet.burns()
  expect(await failing(fleet, id)).toEqual({})
  await fleet.take(toCsv([inSlot(0, 0, EPOCH_MS + 3.6e6)]))
  expect(await failing(fleet, id)).toEqual({ 'latest-orbits': expect.stringContaining('NAV1') })

  const late = await tracking(SMALL_FLEET, {}, 40)
  expect(await failing(late, late.burns()[0].id)).toEqual({
    'orbit-age': expect.stringMatching(/is 40 days old \(2026-01-01\), and the limit is 30 days/),
    funding: expect.stringContaining('assumed'),
  })
})

test('a burn is not approved without those that it depends on', async () => {
  const ops = await operate({ strategy: { kind: 'lambert' } })
  const sequence = async (...ids) => (await failing(ops, ...ids)).sequence
  expect(await sequence('A01-C01-departure')).toContain('on A01-C01-arrival,')
  expect(await sequence('A01-C01-arrival')).toContain('on A01-C01-departure,')
  expect(await sequence('A01-C01-departure', 'A01-C01-arrival')).toBeUndefined()
})

test.each([
  ['raan', 'A01-C01-raan', 'A01-C01-trim'],
  ['lambert', 'A01-C01-departure', 'A01-C01-arrival'],
])(
  'under %s a retry keeps clear of the approved burn left behind, which is flagged',
  async (kind, lead, follower) => {
    const ops = await operate({ strategy: { kind }, box: { trackDeg: 1 } })
    await ops.decide('approved', ...ops.burns({ campaign: 1 }).map(({ id }) => id))
    // The first pass that is left is the one on which the follower was to fly.
    setDay((ops.burn(follower).timeMs - EPOCH_MS) / DAY_MS - 0.1)
    await ops.decide('failed', lead)
    await ops.replan()
    const [left, retry] = [follower, `${lead}-2`].map(ops.burn)
    expect(Math.abs(retry.timeMs - left.timeMs) / 1000).toBeGreaterThan(
      retry.durationS + left.durationS,
    )
    expect(left.conflicts).toEqual([
      { rule: 'misfit', message: `Was to follow ${lead}, which was not flown` },
    ])
  },
)

test('an approved burn that another turns out to have overlapped is in conflict', async () => {
  const ops = await operate()
  await ops.decide('approved', 'A01-C01-trim')
  const epoch = new Date(ops.burn('A01-C01-trim').timeMs - 200_000).toISOString()
  await ops.record({ id: 'A01-C01-raan', epoch })
  await ops.replan()
  expect(ops.burn('A01-C01-trim').conflicts).toContainEqual({
    rule: 'overlap',
    message: 'Overlaps A01-C01-raan',
  })
})

test("a satellite's quarantined newest orbit fails the check of latest orbits", async () => {
  const history = [-9, -6, -3, 0].map((day) =>
    inSlot(1, 2, EPOCH_MS + day * DAY_MS, { aheadDeg: 2.5 }),
  )
  const stray = inSlot(1, 2, EPOCH_MS + DAY_MS / 2, { aheadDeg: 47 })
  const fleet = await tracking([SMALL_FLEET[0], SMALL_FLEET[2], ...history, stray], KNOWN)
  const { id } = fleet.burns().find(({ satellite }) => satellite === 'NAV11')
  expect(await failing(fleet, id)).toEqual({
    'latest-orbits': expect.stringMatching(/NAV11 is quarantined/),
  })
})

test('a failed check must be acknowledged, and the log keeps it', async () => {
  const ops = await operate({ spacecraft: { propellantKg: 30, thrustN: 10 } })
  const approve = (id, acknowledged) =>
    ops.sign('burns.decide', { decision: 'approved', ids: [id], acknowledged })
  await expect(approve('A01-C01-raan', ['timing'])).rejects.toThrow('funding fails')
  expect(await ops.log()).toEqual([])

  await approve('A01-C01-raan', ['funding', 'timing'])
  // A program that knows nothing of the checks goes on working, and the log says so.
  await approve('A02-C01-raan', undefined)
  const logged = async (burn) =>
    (await ops.log({ burn }))[0].failedChecks.map((each) => [each.code, each.acknowledged])
  expect(await logged('A01-C01-raan')).toEqual([
    ['funding', true],
    ['timing', true],
  ])
  expect(await logged('A02-C01-raan')).toEqual([
    ['funding', false],
    ['timing', false],
  ])
})

test.each([
  ['size', () => ({ deltaVMps: 15 }), /% over the plan/],
  [
    'direction',
    ({ deltaVRtnMps }) => ({ deltaVRtnMps: deltaVRtnMps.map((each) => -each) }),
    /180°/,
  ],
  ['time', ({ timeMs }) => ({ epoch: new Date(timeMs + 7.2e6).toISOString() }), /2\.0 h later/],
])('a record far from its plan in %s must be acknowledged', async (_, change, message) => {
  const ops = await operate()
  setDay(100)
  const id = 'A01-C01-trim'
  const record = (acknowledged, dryRun = false) =>
    ops.sign('burns.record', {
      records: [
        { id: 'A01-C01-raan', deltaVMps: 161 },
        { id, ...change(ops.burn(id)) },
      ],
      acknowledged,
      dryRun,
    })
  expect(await record(undefined, true)).toMatchObject([
    { isFarFromPlan: false },
    { isFarFromPlan: true },
  ])
  await expect(record([])).rejects.toThrow(`${id} is far from its plan`)
  expect(await ops.log()).toEqual([])
  await record([id])
  expect((await ops.log({ burn: id }))[0].failedChecks).toEqual([
    { code: 'far-from-plan', message: expect.stringMatching(message), acknowledged: true },
  ])
})
