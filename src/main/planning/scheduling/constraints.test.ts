import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { draft, planOf, SMALL } from '../../../../test/support/scenarios'
import { toUnixMs } from '../../astro/time/Instant'
import { checkScenario } from '../scenario/checkScenario'

const HOUR_MS = 3_600_000

/** The ids of burns that break a rule, found by brute force and with the platform's calendar. */
function breakers({ burns, scenario: { constraints } }) {
  const { workingHours = '00:00-24:00', mostOutOfService = Infinity } = constraints
  const [opens, closes] = workingHours.split('-').map((text) => parseInt(text))
  const spans = burns.map(({ id, satellite, before, durationS }) => {
    const [from, to] = [-500, 500].map((half) => toUnixMs(before.epoch) + half * durationS)
    return { id, satellite, from, to, back: Math.max(to, from + constraints.outageHours * HOUR_MS) }
  })
  const isOff = (ms) => {
    const sinceOpening = new Date(ms - opens * HOUR_MS)
    const isWeekend = constraints.weekdaysOnly && [0, 6].includes(sinceOpening.getUTCDay())
    return isWeekend || sinceOpening.getUTCHours() >= ((closes - opens + 24) % 24 || 24)
  }
  const gapMs = constraints.leastGapMinutes * 60_000
  const outAt = (ms) =>
    new Set(spans.filter((s) => s.from <= ms && ms < s.back).map((s) => s.satellite)).size
  return spans
    .filter(
      (span) =>
        isOff(span.from) ||
        isOff(span.to) ||
        constraints.blackouts.some(
          ({ from, to, satellite = span.satellite }) =>
            satellite === span.satellite &&
            Date.parse(from) < span.to &&
            Date.parse(to) > span.from,
        ) ||
        spans.some(
          (other) =>
            other !== span &&
            gapMs > 0 &&
            other.from < span.to + gapMs &&
            span.from < other.to + gapMs,
        ) ||
        spans.some(
          ({ from }) => from >= span.from && from < span.back && outAt(from) > mostOutOfService,
        ),
    )
    .map(({ id }) => id)
}

const named = (plan) => plan.burns.filter((burn) => burn.conflicts.length > 0).map(({ id }) => id)

test('Galileo is fitted around every kind of constraint at once, by moving earlier', async () => {
  const constraints = {
    blackouts: [
      { name: 'Station upgrade', from: '2026-04-06T00:00:00Z', to: '2026-04-12T00:00:00Z' },
      { satellite: 'B03', from: '2026-07-05T00:00:00Z', to: '2026-07-20T00:00:00Z' },
    ],
    workingHours: '07:00-19:00',
    weekdaysOnly: true,
    leastGapMinutes: 30,
    mostOutOfService: 2,
    outageHours: 3,
  }
  const [free, plan] = [
    await planOf({ horizonDays: 300 }),
    await planOf({ horizonDays: 300, constraints }),
  ]
  expect(breakers({ ...free, scenario: plan.scenario }).length).toBeGreaterThan(90)
  expect(breakers(plan)).toEqual([])
  expect(plan.warnings).toEqual([])
  const turns = plan.burns.filter((burn) => burn.kind === 'raan')
  expect(turns).toHaveLength(81)
  for (const { campaign, before } of turns)
    expect(before.epoch).toBeLessThan(plan.campaigns[campaign - 1].correction.due)
  for (const { maxTrackDeg } of plan.satellites) expect(maxTrackDeg).toBeLessThan(3.01)
})

test('a constraint that is already met moves nothing', async () => {
  const blackouts = [{ from: '2026-02-01', to: '2026-02-10' }]
  const [free, plan] = [await planOf(SMALL), await planOf({ ...SMALL, constraints: { blackouts } })]
  expect(plan.burns.map(({ before }) => before.epoch)).toEqual(
    free.burns.map(({ before }) => expect.closeTo(before.epoch, 1)),
  )
})

test('what cannot be met stays in the plan as a named conflict', async () => {
  const blackouts = [{ name: 'Long test', satellite: 'A02', from: '2026-02-01', to: '2026-04-10' }]
  const plan = await planOf({ ...SMALL, constraints: { blackouts } })
  expect(plan.burns.filter((burn) => burn.conflicts.length > 0)).toMatchObject([
    {
      id: 'A02-C01-raan',
      conflicts: [{ rule: 'blackout', message: 'Inside the blackout "Long test"' }],
    },
  ])
  expect(plan.campaigns.map((campaign) => campaign.conflicts)).toEqual([1, 0])
  expect(plan.warnings).toMatchObject([{ code: 'conflict' }])
})

test(
  'whatever the constraints, the burns that break one are exactly those named',
  { tags: 'sweep' },
  async () => {
    const constraints = fc.record({
      workingHours: fc.constantFrom(undefined, '08:00-16:00', '22:00-06:00', '09:00-10:00'),
      weekdaysOnly: fc.boolean(),
      leastGapMinutes: fc.constantFrom(0, 45, 600, 9000),
      mostOutOfService: fc.integer({ min: 1, max: 3 }),
      outageHours: fc.constantFrom(0, 6, 48, 400),
    })
    let conflicted = 0
    await fc.assert(
      fc.asyncProperty(constraints, async (given) => {
        const lattice = { planes: 2, satellitesPerPlane: 4, configuration: 1 }
        const plan = await planOf({ horizonDays: 230, lattice, constraints: given })
        expect(named(plan)).toEqual(breakers(plan))
        conflicted += Number(named(plan).length > 0)
      }),
      { seed: 5, numRuns: 25 },
    )
    expect(conflicted).toSatisfy((count) => count > 2 && count < 20)
  },
)

test.each([
  [{ workingHours: '8 to 5' }, 'constraints.workingHours must be UTC hours'],
  [
    { blackouts: [{ from: '2026-03-02', to: '2026-03-01' }] },
    'constraints.blackouts.0.to must come after',
  ],
  [
    { blackouts: [{ from: '2026-03-01', to: '2026-03-02', satellite: 'D01' }] },
    'from A01 to C09, not "D01"',
  ],
])('%j is refused', (constraints, message) => {
  expect(() => checkScenario(draft({ constraints }))).toThrow(message)
})
