import { copyFileSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { segmentsOf, topOf } from '../../../test/support/ccsds'
import { exporting, finals } from '../../../test/support/exports'
import { scratch } from '../../../test/support/scratch'
import { onDay } from '../../../test/support/station'
import { BUILT_IN_EARTH_DATA, earthData, useEarthData } from '../astro/environment/earthData'
import { useEarthFile } from '../operations/session/earthSetup'
import { exportFleet } from '../operations/exports/exportFleet'
import { Fleet } from '../operations/plans/Fleet'
import { MIGRATIONS, migrate } from './migrate'
import { Workspace } from './Workspace'

const FULL = { forces: 'full', lattice: { planes: 1, satellitesPerPlane: 2, configuration: 0 } }
const OEM = { format: 'oem', satellite: 'A01', campaign: 1 }
const useFinals = (xpArcsec) =>
  useEarthFile({ name: 'finals', text: finals({ xpArcsec, ut1MinusUtcS: xpArcsec }) })
const useLeapSecond = () => useEarthFile({ name: 'leap', text: ' 61072.0  1  2 2026  38\n' })

afterEach(() => useEarthData(BUILT_IN_EARTH_DATA))

function opened(path) {
  const workspace = Workspace.open(path)
  onTestFinished(() => workspace.close())
  return Fleet.of(workspace, workspace.constellations()[0].planId)
}

const exported = async (fleet, request) => (await exportFleet(fleet, request, {}))[0].text

/** A copy with only what format 2 had room for, changed by `sql` before its triggers apply. */
function inFormat2({ workspace }, sql = '') {
  const path = scratch().path('old.trellis')
  const database = new Sqlite(path)
  migrate(database, MIGRATIONS.slice(0, 2))
  database.prepare('ATTACH ? AS source').run(workspace.path)
  for (const table of [
    'constellations',
    'plans',
    'satellites',
    'flights',
    'campaigns',
    'burns',
    'warnings',
    'entries',
  ]) {
    const columns = database
      .pragma(`main.table_info(${table})`)
      .map(({ name }) => (name === 'uncorrected_json' ? `'{}' AS ${name}` : name))
    database.exec(`CREATE TEMP TABLE copy AS SELECT ${columns} FROM source.${table}`)
    if (table === 'plans') database.exec(sql)
    database.exec(`INSERT INTO main.${table} SELECT * FROM copy; DROP TABLE copy`)
  }
  database.close()
  return path
}

test('a revision gives the same numbers whatever Earth data is installed later', async () => {
  useFinals(0.3)
  const ops = await exporting(FULL)
  const [fromMs, toMs] = [100, 101].map((day) => Date.parse(onDay(day)))
  const numbers = async () => [
    ...(await Promise.all(
      ['opm', 'oem', 'czml', 'ics', 'csv', 'html'].map((format) =>
        exported(opened(ops.station.workspace.path), { ...OEM, format }),
      ),
    )),
    ops.burns(),
    await ops.about('plan.get'),
    await ops.about('fleet.ephemeris', { fromMs, toMs }),
    await ops.about('fleet.groundTrack', { satellite: 'A01', timeMs: fromMs }),
    await ops.about('fleet.eclipses', { satellites: ['A01'], fromMs, toMs }),
    await ops.about('lattice.snapshot', { timeMs: fromMs, relative: false }),
  ]
  const before = await numbers()
  useFinals(-0.4)
  useLeapSecond()
  expect(await numbers()).toEqual(before)

  const { earthFixedPositionKm } = ops.burn('A01-C01-raan')
  await ops.replan()
  expect(ops.burn('A01-C01-raan').earthFixedPositionKm).not.toEqual(earthFixedPositionKm)
})

test('Earth data is stored once, however many revisions share it', async () => {
  useFinals(0.3)
  const { replan, station } = await exporting()
  for (const xpArcsec of [0.3, 0.1, 0.3]) {
    useFinals(xpArcsec)
    await replan()
  }
  const database = new Sqlite(station.workspace.path)
  onTestFinished(() => void database.close())
  expect(database.prepare('SELECT earth_data_id FROM plan_earth_data').pluck().all()).toEqual([
    1, 1, 2, 1,
  ])
  expect(() => database.exec('DELETE FROM plan_earth_data')).toThrow('immutable')
})

test('a revision is dated by the one clock', async () => {
  const { station, replan } = await exporting()
  vi.stubEnv('TRELLIS_NOW', '2026-01-02T03:04:05Z')
  onTestFinished(() => void vi.unstubAllEnvs())
  await replan()
  expect(station.workspace.revisions(1, 'A01')[1].createdAt).toBe('2026-01-02T03:04:05.000Z')
})

test('a revision of format 2 gets back its coasts, and the Earth data that it was flown with', async () => {
  useFinals(0.3)
  const planned = earthData()
  const { station, sign, replan, text } = await exporting(FULL)
  const use = { satellite: 'A01', kind: 'collision-avoidance', deltaVRtnMps: [0.01, 0.05, 0.2] }
  await sign('ledger.enter', { ...use, epoch: onDay(110) })
  await replan()
  const requests = [
    { ...OEM, to: onDay(120) },
    { format: 'opm', satellite: 'A01' },
  ]
  const expected = [await text(requests[0]), await text(requests[1])]

  const path = inFormat2(station)
  expect(opened(path).plan.summary.earth).toEqual(planned)
  useFinals(-0.4)
  expect(await Promise.all(requests.map((each) => exported(opened(path), each)))).toEqual(expected)
})

test('a revision of format 2 does not take up Earth data that was installed after it', async () => {
  const { station, text } = await exporting(FULL)
  const expected = await text(OEM)
  useFinals(0.3)
  expect(await exported(opened(inFormat2(station)), OEM)).toBe(expected)
})

test('a revision of format 2 whose Earth data is gone says how far off it is', async () => {
  useFinals(0.3)
  const { station } = await exporting(FULL)
  useEarthData(BUILT_IN_EARTH_DATA)
  const oem = await exported(opened(inFormat2(station)), OEM)
  expect(topOf(oem)).toMatch(/up to \d+ m from the plan's, whose Earth data was not kept/)
})

test('a stored scenario gains the defaults that it lacks, and a damaged one is named', async () => {
  const { station, report } = await exporting()
  const edited = (edit) => inFormat2(station, `UPDATE copy SET scenario_json = ${edit}`)
  const { plan } = opened(edited(`json_remove(scenario_json, '$.budget', '$.spacecraft.areaM2')`))
  expect(plan.summary.scenario).toEqual(report.scenario)
  expect(() => opened(edited(`json_remove(scenario_json, '$.orbit')`))).toThrow(
    /scenario of plan 1 is damaged \(orbit/,
  )
})

test.each([1, 2])(
  'the released workspace of format %d exports one segment a coast',
  async (format) => {
    const path = scratch().path('w.trellis')
    copyFileSync(`test/fixtures/format-${format}.trellis`, path)
    const fleet = opened(path)
    const [{ satellite, campaign }] = fleet.burns()
    const oem = await exported(fleet, { format: 'oem', satellite, campaign })
    const [first, ...rest] = segmentsOf(oem)
    const others = fleet.logbook
      .standingFor(satellite)
      .filter(({ burn, vector }) => !burn && vector)
    const flown = [...fleet.plan.burns({ satellite }).map(({ before }) => before), ...others]
      .map(({ epoch }) => epoch)
      .sort((a, b) => a - b)
    expect(rest.length).toBeGreaterThan(0)
    expect(rest.map(({ states }) => states[0].epoch)).toEqual(
      flown.filter(
        (epoch) => epoch > first.states[0].epoch && epoch < rest.at(-1).states.at(-1).epoch,
      ),
    )
    expect(topOf(oem)).not.toContain('Earth data was not kept')
  },
)
