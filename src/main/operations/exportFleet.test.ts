import { parse } from 'csv-parse/sync'
import { XMLParser, XMLValidator } from 'fast-xml-parser'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test, vi } from 'vitest'
import { operate } from '../../../test/support/station'
import { ForceModel } from '../astro/forces/ForceModel'
import { propagate } from '../astro/propagate'
import { afterImpulse, fromRtn } from '../astro/state'
import { parseUtc } from '../astro/time'
import { norm, subtract } from '../astro/vector'

const NASTY = '=cmd|x "<b>é</b>" [m];\r\nMAN_DV_1 = 9\nEND:VEVENT'
const AXES = ['X', 'Y', 'Z']
const STATE_KEYS = ['EPOCH', ...AXES, ...AXES.map((axis) => `${axis}_DOT`)]
const OBJECT_KEYS = ['OBJECT_NAME', 'OBJECT_ID', 'CENTER_NAME', 'REF_FRAME', 'TIME_SYSTEM']
const MANEUVER_KEYS = [
  'MAN_EPOCH_IGNITION',
  'MAN_DURATION',
  'MAN_DELTA_MASS',
  'MAN_REF_FRAME',
  'MAN_DV_1',
  'MAN_DV_2',
  'MAN_DV_3',
]

async function exporter() {
  const ops = await operate({ name: NASTY })
  await ops.sign('burns.decide', {
    decision: 'approved',
    ids: ['A01-C01-raan'],
    operator: '@me',
    reason: NASTY,
  })
  const bytes = async (request) =>
    Buffer.from((await ops.about('fleet.export', request)).base64, 'base64')
  return { ...ops, bytes, text: async (request) => (await bytes(request)).toString() }
}

const pairsOf = (kvn) =>
  [...kvn.matchAll(/^(\w+) *= (.*?)( \[.*\])?$/gm)].map(([, key, value]) => [key, value])
const toState = ([epoch, ...values]) => ({
  epoch: parseUtc(epoch),
  positionKm: values.slice(0, 3).map(Number),
  velocityKmps: values.slice(3, 6).map(Number),
})

test("an OPM has the standard's keys in order, and flying it lands on the OEM", async () => {
  const { text, burn } = await exporter()
  const choice = { satellite: 'A01', campaign: 1 }
  const opm = await text({ format: 'opm', ...choice })
  expect(opm).toMatch(/^([ -~]{0,254}\n)+$/)
  const pairs = pairsOf(opm)
  expect(pairs.map(([key]) => key)).toEqual([
    'CCSDS_OPM_VERS',
    'CREATION_DATE',
    'ORIGINATOR',
    ...OBJECT_KEYS,
    ...STATE_KEYS,
    'MASS',
    ...MANEUVER_KEYS,
    ...MANEUVER_KEYS,
  ])

  const values = pairs.map(([, value]) => value)
  let state = toState(values.slice(8))
  for (const [epoch, , , , ...kmps] of [values.slice(16, 23), values.slice(23)]) {
    const [before] = propagate(state, [parseUtc(epoch)], new ForceModel({ forces: 'j2' }))
    state = afterImpulse(before, fromRtn(before, kmps.map(Number)))
  }
  expect(Number(values[15])).toBe(1600)
  expect(Number(values[18])).toBeCloseTo(-burn('A01-C01-raan').propellantKg, 6)

  const segments = (await text({ format: 'oem', ...choice })).split('META_START').slice(1)
  expect(segments).toHaveLength(3)
  const rows = segments.map((segment) =>
    segment
      .split('META_STOP')[1]
      .trim()
      .split('\n')
      .map((line) => line.split(' ')),
  )
  segments.forEach((segment, index) => {
    const metadata = pairsOf(segment)
    expect(metadata.map(([key]) => key)).toEqual([...OBJECT_KEYS, 'START_TIME', 'STOP_TIME'])
    const times = rows[index].map(([time]) => time)
    expect(times).toEqual([...new Set(times)].sort())
    expect(metadata.slice(-2).map(([, time]) => time)).toEqual([times[0], times.at(-1)])
  })
  const end = toState(rows[2].at(-1))
  expect(
    norm(
      subtract(
        propagate(state, [end.epoch], new ForceModel({ forces: 'j2' }))[0].positionKm,
        end.positionKm,
      ),
    ),
  ).toBeLessThan(1e-4)
})

test.each(['opm', 'oem'])(
  'the XML %s is well formed, and says what the KVN says',
  async (format) => {
    const { text } = await exporter()
    const request = { format, satellite: 'A01', campaign: 1 }
    const [xml, kvn] = [await text({ ...request, xml: true }), await text(request)]
    expect(XMLValidator.validate(xml)).toBe(true)
    const [segment] = [new XMLParser({ htmlEntities: true }).parse(xml)[format].body.segment].flat()
    expect(segment.metadata.OBJECT_NAME).toBe(`${NASTY.replace(/\s*\n/g, ' ')} A01`)
    const figures = (document) =>
      document.replace(/COMMENT.*|<\?xml.*|.*VERS.*/g, '').match(/-?\d+\.\d+/g)
    expect(figures(xml)).toEqual(figures(kvn))
  },
)

test('several satellites come as an archive, and only approved burns if asked', async () => {
  const { bytes, text } = await exporter()
  const files = unzipSync(await bytes({ format: 'opm', campaign: 2 }))
  expect(Object.keys(files)).toEqual(['A01.opm', 'A02.opm', 'B01.opm', 'B02.opm'])
  expect(strFromU8(files['B02.opm'])).toContain('B02-C02-raan: planned')
  expect((await text({ format: 'opm', approvedOnly: true })).match(/^COMMENT .*-C\d+.*/gm)).toEqual(
    ['COMMENT A01-C01-raan: approved'],
  )
  await expect(text({ format: 'opm', approvedOnly: true, campaign: 2 })).rejects.toThrow(
    'nothing to export',
  )
})

test('a CSV holds no formula, and its burns can be filled in and read back', async () => {
  const ops = await exporter()
  const table = async (name) =>
    parse(await ops.bytes({ format: 'csv', table: name }), { columns: true, bom: true })
  expect(await table('ledger')).toMatchObject([{ operator: "'@me", reason: `'${NASTY}` }])
  expect((await table('budgets')).map((row) => Number(row.plannedKg))).toEqual(
    (await ops.about('fleet.budgets', { asOfMs: null })).map((budget) => budget.plannedKg),
  )
  expect(Number((await table('burns'))[0].deltaVNormalMps)).toBeCloseTo(-159.24, 1)

  const read = (text) =>
    ops.sign('burns.recordFile', {
      fileName: 'b.csv',
      base64: Buffer.from(text).toString('base64'),
      dryRun: false,
    })
  await ops.decide('cancelled', 'B02-C01-trim')
  const blank = await ops.text({ format: 'csv', campaign: 1 })
  await expect(read(blank)).rejects.toThrow('no row has an achieved')
  expect(await read(blank.replace(/(B01-C01-raan.*?,),/, '$1158.5,'))).toMatchObject([
    { id: 'B01-C01-raan', deltaVMps: 158.5 },
  ])
  expect(await read(await ops.text({ format: 'csv' }))).toMatchObject([{ outcome: 'unchanged' }])
})

test('calendar events keep their ids through a replan, and gain no lines', async () => {
  const ops = await exporter()
  const lines = async () =>
    (await ops.text({ format: 'ics', campaign: 1 })).replace(/\r\n /g, '').split('\r\n')
  const values = (all, key) => all.filter((line) => line.startsWith(`${key}:`))
  const before = await lines()
  await ops.move('B01-C01-raan', -2)
  await ops.decide('cancelled', 'B02-C01-trim')
  const after = await lines()
  expect(values(after, 'UID').toSorted()).toEqual(values(before, 'UID').toSorted())
  expect(values(after, 'END')).toEqual([...Array(8).fill('END:VEVENT'), 'END:VCALENDAR'])
  expect(after.join('')).not.toMatch(/[\r\n]/)
  expect([before, after].map((all) => values(all, 'SEQUENCE')[0])).toEqual([
    'SEQUENCE:2',
    'SEQUENCE:5',
  ])
  expect(
    values(after, 'STATUS')
      .filter((line) => !line.includes('TENTATIVE'))
      .toSorted(),
  ).toEqual(['STATUS:CANCELLED', 'STATUS:CONFIRMED'])
})

test('a burn that has left the plan is sent to calendars as cancelled', async () => {
  const ops = await exporter()
  await ops.replan({ horizonDays: 150 })
  expect(await ops.text({ format: 'ics' })).toMatch(/UID:B01-C02-raan((?!UID)[^])*STATUS:CANCELLED/)
})

test('Cesium reads the CZML, and finds a satellite at its burn', async () => {
  vi.stubGlobal('Image', Object)
  const { CzmlDataSource, JulianDate, ReferenceFrame } = await import('cesium')
  const { text, burn } = await exporter()
  const packets = JSON.parse(await text({ format: 'czml', campaign: 1 }))
  expect(packets[0]).toMatchObject({ id: 'document', name: NASTY })
  const { entities } = await CzmlDataSource.load(packets)
  const { epoch, positionKm } = burn('B01-C01-raan')
  const { x, y, z } = entities
    .getById('B01')
    .position.getValueInReferenceFrame(JulianDate.fromIso8601(epoch), ReferenceFrame.INERTIAL)
  expect(norm(subtract([x / 1000, y / 1000, z / 1000], positionKm))).toBeLessThan(0.001)
})

test('the report shows names and notes as text', async () => {
  const html = await (await exporter()).text({ format: 'html' })
  expect(html).not.toContain('<b>é')
  expect(html.match(/&lt;b&gt;é&lt;\/b&gt;/g)).toHaveLength(3)
  expect(html.match(/<td class="text">[AB]0\d-C01-/g)).toHaveLength(8)
})
