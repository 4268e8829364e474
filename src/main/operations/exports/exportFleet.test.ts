import { parse } from 'csv-parse/sync'
import { XMLParser, XMLValidator } from 'fast-xml-parser'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test, vi } from 'vitest'
import { flyOpm, missM, pairsOf, segmentsOf } from '../../../../test/support/ccsds'
import { exporting } from '../../../../test/support/exports'
import { norm, subtract } from '../../astro/math/vector'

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
  const ops = await exporting({ name: NASTY })
  await ops.sign('burns.decide', {
    decision: 'approved',
    ids: ['A01-C01-raan'],
    operator: '@me',
    reason: NASTY,
  })
  return ops
}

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

  const { MASS, MAN_DELTA_MASS } = Object.fromEntries(pairs.toReversed())
  expect(Number(MASS)).toBe(1600)
  expect(Number(MAN_DELTA_MASS)).toBeCloseTo(-burn('A01-C01-raan').propellantKg, 6)

  const segments = segmentsOf(await text({ format: 'oem', ...choice }))
  expect(segments).toHaveLength(3)
  for (const { keys, states } of segments) {
    expect(Object.keys(keys)).toEqual([
      ...OBJECT_KEYS,
      'START_TIME',
      'STOP_TIME',
      'INTERPOLATION',
      'INTERPOLATION_DEGREE',
    ])
    const times = states.map(({ time }) => time)
    expect(times).toEqual([...new Set(times)].sort())
    expect([keys.START_TIME, keys.STOP_TIME]).toEqual([times[0], times.at(-1)])
  }
  const end = segments[2].states.at(-1)
  expect(missM(flyOpm(opm, end.epoch), end)).toBeLessThan(0.1)
})

test.each(['opm', 'oem'])(
  'the XML %s is well formed, and says what the KVN says',
  async (format) => {
    const { text } = await exporter()
    const request = { format, satellite: 'A01', campaign: 1 }
    const [xml, kvn] = [await text({ ...request, xml: true }), await text(request)]
    expect(XMLValidator.validate(xml)).toBe(true)
    expect(xml).toContain(`<${format} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id=`)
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

test.each([
  ['ten minutes', 400],
  ['milliseconds', 1e7],
])('a calendar event covers a burn of %s from ignition to cut-off', async (_, thrustN) => {
  const { text, burns } = await exporting({ spacecraft: { thrustN } })
  const ics = await text({ format: 'ics' })
  const timesMs = (key) =>
    [...ics.matchAll(new RegExp(`^${key}:(....)(..)(..)T(..)(..)(..)Z`, 'gm'))].map(
      ([, year, month, ...rest]) => Date.UTC(year, month - 1, ...rest),
    )
  const [starts, ends] = [timesMs('DTSTART'), timesMs('DTEND')]
  expect(starts).toHaveLength(burns().length)
  burns().forEach(({ timeMs, durationS }, index) => {
    const margins = [
      timeMs - 500 * durationS - starts[index],
      ends[index] - timeMs - 500 * durationS,
    ]
    for (const marginMs of margins) expect(marginMs).toSatisfy((ms) => ms > -1 && ms <= 1000)
    expect(ends[index]).toBeGreaterThan(starts[index])
  })
})

test('a calendar with no burns still has a component', async () => {
  const ics = await (await exporting({ horizonDays: 10 })).text({ format: 'ics' })
  expect(ics.match(/^(BEGIN|END):\w+(?=\r\n)/gm)).toEqual([
    'BEGIN:VCALENDAR',
    'BEGIN:VTIMEZONE',
    'BEGIN:STANDARD',
    'END:STANDARD',
    'END:VTIMEZONE',
    'END:VCALENDAR',
  ])
})

test('a calendar of approved burns cancels one whose approval has gone', async () => {
  const ops = await exporter()
  await ops.decide('cancelled', 'A01-C01-raan', 'B01-C01-raan')
  await ops.replan()
  const ics = await ops.text({ format: 'ics', approvedOnly: true })
  expect(ics.match(/^(UID:[^.]*|STATUS:\w+)/gm)).toEqual(['UID:A01-C01-raan', 'STATUS:CANCELLED'])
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
  expect(html.match(/&lt;b&gt;é&lt;\/b&gt;/g)).toHaveLength(4)
  expect(html.match(/<td class="text">[AB]0\d-C01-/g)).toHaveLength(8)
})
