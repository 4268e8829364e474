/** The schedule, the search and the summary of a replan. */
import { copyFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratch } from '../../../../test/support/scratch'
import { DAY_MS, openStation, operate } from '../../../../test/support/station'
import { ORBIT_KINDS } from '../../../shared/design'

const idsOf = (burns) => burns.map(({ id }) => id)

test('the schedule and its days agree with the full report of each burn', async () => {
  const blackouts = [{ from: '2026-01-01', to: '2026-07-01', satellite: 'B01' }]
  const ops = await operate({ constraints: { blackouts } })
  const { id, timeMs } = ops.burn('B02-C01-raan')
  await ops.decide('failed', 'A01-C01-raan')
  await ops.decide('cancelled', 'A01-C01-trim')
  await ops.record({ id, deltaVMps: 150, epoch: new Date(timeMs + 60_000).toISOString() })

  const schedule = await ops.about('plan.schedule')
  expect(ops.burns().toSorted((a, b) => a.timeMs - b.timeMs)).toMatchObject(schedule)
  const days = await ops.about('plan.days')
  for (const { startMs, burns } of days) {
    const own = await ops.about('plan.schedule', { fromMs: startMs, toMs: startMs + DAY_MS })
    expect(own.filter(({ status }) => status !== 'cancelled')).toHaveLength(burns)
  }
  const total = (key) => days.reduce((sum, day) => sum + day[key], 0)
  expect(['burns', 'failed', 'conflicts'].map(total)).toEqual([schedule.length - 1, 1, 2])
  expect(ops.report.blackouts).toMatchObject([{ satellite: 'B01', toMs: Date.parse('2026-07-01') }])
  expect(ops.report.warnings.find(({ code }) => code === 'conflict').satellites).toEqual(['B01'])
})

test('a search takes words in any order and case, and treats them as text', async () => {
  const ops = await operate()
  await ops.decide('failed', 'B01-C01-raan')
  const find = (text) => ops.about('plan.search', { text })
  expect(idsOf((await find('b01')).satellites)).toEqual(['B01'])
  expect(idsOf((await find('RAAN  failed')).burns)).toEqual(['B01-C01-raan'])
  expect(idsOf((await find(ops.burn('A01-C01-trim').epoch.slice(0, 10))).burns)).toContain(
    'A01-C01-trim',
  )
  for (const text of ['.*', '%', "' OR 1=1 --"])
    expect(await find(text)).toEqual({ satellites: [], burns: [] })
})

test('a replan names its retries and what needs approval, and follows the log', async () => {
  const ops = await operate()
  expect(await ops.about('plan.summary')).toBeNull()
  await ops.decide('approved', ...idsOf(ops.burns({ campaign: 1 })))
  await ops.decide('failed', 'A01-C01-raan')
  await ops.decide('cancelled', 'A01-C01-trim')
  await ops.replan()

  const summary = await ops.about('plan.summary')
  expect(summary.retries).toContainEqual(
    expect.objectContaining({ id: 'A01-C01-raan-2', isAdded: true }),
  )
  expect(idsOf(summary.unapproved)).toEqual(['A01-C01-raan-2', 'A01-C01-trim-2'])
  await ops.decide('approved', ...idsOf(summary.unapproved))
  expect((await ops.about('plan.summary')).unapproved).toEqual([])
  await ops.replan()
  expect(await ops.about('plan.summary')).toMatchObject({
    retries: [],
    changedBurns: 0,
    newWarnings: 0,
  })
})

test.each([
  [2, 'has no list of', undefined],
  [5, 'keeps', ['B01']],
])('a warning stored in format %i %s its satellites', async (format, _, satellites) => {
  const path = scratch().path('old.trellis')
  copyFileSync(`test/fixtures/format-${format}.trellis`, path)
  const { station, ask } = openStation(path)
  const { warnings } = await ask('plan.get', {
    planId: station.workspace.constellations()[0].planId,
  })
  expect(warnings.at(-1).satellites).toEqual(satellites)
})

test.each(Object.keys(ORBIT_KINDS))(
  'the %s starter plans, holds its box and is paid for',
  { tags: 'sweep' },
  async (kind) => {
    const { ask } = openStation()
    const draft = (await ask('design.starters'))[kind]
    const { planId } = await ask('plan.create', { draft, constellationId: null })
    const { warnings, campaigns } = await ask('plan.get', { planId })
    expect(campaigns.length).toBeGreaterThan(0)
    expect(warnings.filter(({ code }) => code !== 'space-weather')).toEqual([])
  },
)
