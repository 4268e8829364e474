import { gzipSync } from 'node:zlib'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  dataFile,
  dataFolder,
  hasData,
  inSlot,
  toCsv,
  toKvn,
  toSp3,
  toTle,
  toXml,
} from '../../../../test/support/orbits'
import { InputError } from '../../../shared/InputError'
import { toFrame } from '../../astro/frames/frames'
import { formatUtc } from '../../astro/time/Instant'
import { distance, norm } from '../../astro/math/vector'
import { correlate } from '../../planning/tracking/correlate'
import { stateOf } from '../../planning/tracking/Observation'
import { readOrbitFile } from './readOrbitFile'

const read = (content) => readOrbitFile({ name: 'f', bytes: Buffer.from(content) })
const first = (content) => stateOf(read(content).objects[0].observations[0])
const apartKm = (a, b) => distance(a.positionKm, b.positionKm)

const SET = inSlot(0, 0, Date.UTC(2026, 2, 4, 6))
const OTHER = inSlot(1, 1, Date.UTC(2026, 2, 4, 6))
const STATE = {
  OBJECT_NAME: 'SAT [A]',
  REF_FRAME: 'GCRF',
  EPOCH: '2026-03-04T06:00:00',
  X: 29600.5,
  Y: 0,
  Z: 0,
  X_DOT: 0,
  Y_DOT: 2.05,
  Z_DOT: 3.04,
}
const oem = (...lines) =>
  `${toKvn('OEM', { OBJECT_NAME: 'SAT', REF_FRAME: 'GCRF' })}${lines.join('\n')}\n`
const unchecked = (tle) => tle.replace(/^([12] .{66})\d$/gm, '$1')
const flagged = (sp3, rows, column, flag) =>
  sp3.replace(rows, (row) => row.padEnd(column - 1) + flag)
const SAMPLES = {
  TLE: toTle(SET) + toTle(OTHER),
  JSON: JSON.stringify([SET, OTHER], null, 1),
  CSV: toCsv([SET, OTHER]),
  'OMM KVN': toKvn('OMM', SET) + toKvn('OMM', OTHER),
  'OMM XML': toXml('omm', SET),
  'OPM KVN': toKvn('OPM', STATE),
  'OPM XML': toXml('opm', { TIME_SYSTEM: 'UTC', ...STATE }),
  OEM: oem(
    '2026-03-04T06:00:00 29600 0 0 0 2.05 3.04',
    '2026-03-04T06:01:00 29599 123 182 -0.03 2.05 3.04 0 0 0',
  ),
  SP3: toSp3([['2026-03-04T06:00:00', { E11: [29600, 1, 2], G01: [3, 26560, 4] }]]),
}

test("the verification case of Vallado's Revisiting Spacetrack Report #3 comes out, and not in TEME", () => {
  const vanguard = {
    ...SET,
    EPOCH: '2000-06-27T18:50:19.733568',
    MEAN_MOTION: 10.82419157,
    ECCENTRICITY: 0.1859667,
    INCLINATION: 34.2682,
    RA_OF_ASC_NODE: 348.7242,
    ARG_OF_PERICENTER: 331.7664,
    MEAN_ANOMALY: 19.3264,
    BSTAR: 2.8098e-5,
  }
  const published = { positionKm: [7022.46529266, -1400.08296755, 0.03995155] }
  expect(apartKm(toFrame('teme', first(toCsv([vanguard]))), published)).toBeLessThan(1e-6)
  const today = first(SAMPLES.TLE)
  expect(apartKm(today, toFrame('teme', today))).toBeGreaterThan(80)
})

test.each([
  ['JSON', SAMPLES.JSON],
  ['CSV', SAMPLES.CSV],
  ['KVN', SAMPLES['OMM KVN']],
  ['XML', SAMPLES['OMM XML']],
  ['a "0 NAME" line', `0 ${SAMPLES.TLE}`],
  [
    'quoted numbers',
    JSON.stringify(SET, (_, value) => (typeof value === 'number' ? String(value) : value)),
  ],
  ['a final Z', toCsv([{ ...SET, EPOCH: `${SET.EPOCH}Z` }])],
  ['a day of the year', toKvn('OMM', { ...SET, EPOCH: '2026-063T06:00:00' })],
  ['GPS time', toKvn('OMM', { ...SET, TIME_SYSTEM: 'GPS', EPOCH: '2026-03-04T06:00:18' })],
  ['.465E-5', toCsv([{ ...SET, BSTAR: '.465E-5', ECCENTRICITY: '.0002' }])],
  [
    'units in brackets',
    toKvn('OMM', { ...SET, INCLINATION: '56.0 [deg]', MEAN_MOTION: '1.70475[rev/day]' }),
  ],
  [
    'lower case',
    toKvn('OMM', {
      ...SET,
      CENTER_NAME: 'Earth',
      REF_FRAME: 'teme',
      TIME_SYSTEM: 'utc',
      MEAN_ELEMENT_THEORY: 'sgp4',
    }),
  ],
  ['comments anywhere', SAMPLES['OMM KVN'].replaceAll('\n', '\nCOMMENT EPOCH = 1\n')],
  [
    'headings in words',
    SAMPLES.CSV.replace(/.*/, (line) => line.replaceAll('_', ' ').toLowerCase()),
  ],
  [
    'synonyms, and units in the headings',
    toCsv([{ ...SET, EPOCH: '2026-03-04T06:00:18' }])
      .replace('EPOCH', 'Epoch (GPS)')
      .replace('MEAN_MOTION', 'Mean Motion [rev/day]')
      .replace('RA_OF_ASC_NODE', 'RAAN (deg)')
      .replace('BSTAR', 'B*'),
  ],
  ['keys in camel case', SAMPLES.JSON.replaceAll('MEAN_MOTION', 'meanMotion')],
  ['semicolons and decimal commas', toCsv([SET], ';').replaceAll('.', ',')],
])('an element set reads the same with %s', (_, content) => {
  const [[found], [expected]] = [content, SAMPLES.TLE].map((each) => read(each).objects)
  expect(found.aliases).toEqual({ name: 'NAV 1', catalogNumber: 70001, designator: '2020-001A' })
  expect(found.observations).toEqual(expected.observations)
})

describe.each(Object.entries(SAMPLES))('%s', (_, text) => {
  test.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(text, 'utf16le').swap16()],
    ['CRLF, trailing blanks and empty lines', `\n${text.replaceAll('\n', '  \r\n\r\n')}`],
    ['gzip', gzipSync(text)],
  ])('reads the same with %s', (_, saved) => {
    expect(read(saved)).toEqual(read(text))
    expect(read(text).report.badRecordCount).toBe(0)
  })

  test('mangled or cut short, ends in a result or a clear error', () => {
    const place = fc.nat(text.length)
    const patch = fc.oneof(
      fc.string(),
      fc.constantFrom('\n', '9e999', '-', '0', '<a>', '[[', '"', '__proto__', text),
    )
    const mangling = fc.property(
      place,
      fc.oneof(fc.nat(12), place),
      patch,
      (from, length, inserted) => {
        try {
          const { objects } = read(text.slice(0, from) + inserted + text.slice(from + length))
          for (const each of objects.flatMap((object) => object.observations)) {
            expect(Number.isFinite(each.epoch + norm(stateOf(each).positionKm))).toBe(true)
          }
        } catch (error) {
          if (!(error instanceof InputError)) throw error
        }
      },
    )
    fc.assert(mangling, { seed: 7, numRuns: 1500 })
  })
})

test('catalogue numbers may be Alpha-5 or six digits, and names may be absent', () => {
  const numbersIn = (content) => read(content).objects.map(({ aliases }) => aliases.catalogNumber)
  expect(numbersIn(toTle(SET, 'T0288') + toTle(SET, 'A0000').replace('NAV 1\n', ''))).toEqual([
    270288, 100000,
  ])
  expect(numbersIn(toCsv([{ ...SET, NORAD_CAT_ID: 100123 }]))).toEqual([100123])
  expect(read(toTle(SET).replace('NAV 1\n', '')).objects[0].aliases.name).toBeUndefined()
})

test('of records with one epoch the last is kept, and the report says so', () => {
  const { objects, report } = read(toTle(SET) + toTle({ ...SET, INCLINATION: 57 }))
  expect(objects[0].observations).toMatchObject([{ inclinationDeg: 57 }])
  expect(report.notes.join()).toContain('repeat an epoch')
})

test('a bad record is named by its line, and the rest are kept', () => {
  const bad = (content) =>
    read(content).report.badRecords.map(({ place, message }) => `${place} ${message}`)
  expect(bad(toTle(SET) + toTle(OTHER).replace('56.0000', '57.0000'))).toEqual([
    expect.stringMatching(/^f:6 the checksum/),
  ])
  expect(
    bad(
      toCsv([
        SET,
        { ...OTHER, ECCENTRICITY: 'x' },
        { ...OTHER, INCLINATION: 200 },
        { ...OTHER, EPOCH: '2026-03-04 06:00' },
      ]),
    ),
  ).toEqual([
    expect.stringMatching(/^f:3 ECCENTRICITY is "x"/),
    expect.stringMatching(/^f:4 the inclination is 200/),
    expect.stringMatching(/^f:5 EPOCH .* has no seconds/),
  ])
})

test('times keep their scale, and a span its leap second', () => {
  const at = (system) =>
    formatUtc(first(toSp3([['2026-03-04T06:00:00', { E11: [29600, 0, 0] }]], system)).epoch).slice(
      11,
      19,
    )
  expect(['GPS', 'GAL', 'BDT', 'TAI', 'UTC'].map(at)).toEqual([
    '05:59:42',
    '05:59:42',
    '05:59:56',
    '05:59:23',
    '06:00:00',
  ])
  const times = ['2016-12-31T23:59:30', '2016-12-31T23:59:60', '2017-01-01T00:00:30']
  const { observations } = read(oem(...times.map((time) => `${time} 29600 0 0 0 2 3`))).objects[0]
  expect(observations.map(({ epoch }) => Math.round(epoch - observations[0].epoch))).toEqual([
    0, 30, 61,
  ])
})

test('SP3 may have over 100 satellites, absent rows, and zeros for no data', () => {
  const prns = [...'GREC'].flatMap((system) =>
    Array.from({ length: 30 }, (_, index) => system + String(index + 1).padStart(2, '0')),
  )
  const all = Object.fromEntries(prns.map((prn) => [prn, [26000, 1, 1]]))
  const { report, objects } = read(
    toSp3([
      ['2026-03-04T06:00:00', all],
      ['2026-03-04T06:15:00', { G01: [0, 0, 0], G02: [26000, 2, 2] }],
    ]),
  )
  expect(report).toMatchObject({ objects: 120, records: 121, badRecordCount: 0 })
  expect(objects.slice(0, 3).map((each) => each.observations.length)).toEqual([1, 2, 1])
})

describe('SP3 flags', () => {
  const sp3 = toSp3(
    [0, 1, 2, 3].map((hour) => [`2026-03-04T0${hour}:00:00`, { E11: [29600, hour + 1, 0] }]),
  )
  const row = (y) => new RegExp(`^PE11.{14} +${y}\\.0+ .*`, 'm')
  const rowsIn = (text) =>
    read(text).objects[0].observations.map(({ positionKm, isAfterBreak }) => [
      positionKm[1],
      isAfterBreak,
    ])

  test('a predicted orbit is left out with a note, and a predicted clock is not', () => {
    const text = flagged(flagged(sp3, row(4), 80, 'P'), row(3), 76, 'P')
    expect(rowsIn(text).map(([y]) => y)).toEqual([1, 2, 3])
    expect(read(text).report.notes).toEqual([expect.stringMatching(/predictions.*\(1 record\)/)])
  })

  test('a maneuver on a row with no position passes to the next', () => {
    const text = sp3.replace(row(2), `${`PE11${'0.000000'.padStart(14).repeat(3)}`.padEnd(78)}M`)
    expect(rowsIn(text)).toEqual([
      [1, undefined],
      [3, true],
      [4, undefined],
    ])
  })
})

test('SP3 may have seven decimals, with a note', () => {
  const { objects, report } = read(SAMPLES.SP3.replace('  29600.000000', ' 29600.0000005'))
  expect(objects[0].observations[0].positionKm).toEqual([29600.0000005, 1, 2])
  expect(report.notes.join()).toContain('7 decimals')
})

test.each([
  [' 87000-10', 0.87e-10],
  ['-87000-10', -0.87e-10],
])('a drag term of %j is read, with a note', (field, bstar) => {
  const { objects, report } = read(unchecked(toTle(SET)).replace('  46500-5', field))
  expect(objects[0].observations[0].bstar).toBe(bstar)
  expect(report.notes.join()).toContain('exponent of two digits')
})

test.each([
  ['23366.50', '2024-01-01T12:00:00.000Z', 1],
  ['24000.50', '2023-12-31T12:00:00.000Z', 1],
  ['24366.50', '2024-12-31T12:00:00.000Z', 0],
])('the epoch %s is %s', (given, epoch, notes) => {
  const { objects, report } = read(unchecked(toTle(SET)).replace('26063.25', given))
  expect([formatUtc(objects[0].observations[0].epoch), report.notes.length]).toEqual([epoch, notes])
})

test("an ephemeris's padding is left out, and its next segment begins where it is useable", () => {
  const at = (minute) => `2026-03-04T06:0${minute}:00`
  const segment = (minutes, x, limit) =>
    `META_START\nOBJECT_NAME = SAT\nREF_FRAME = GCRF\nTIME_SYSTEM = UTC\n${limit}\nMETA_STOP\n` +
    minutes.map((minute) => `${at(minute)} ${x} 0 0 0 2 3\n`).join('')
  const { objects, report } = read(
    'CCSDS_OEM_VERS = 2.0\n' +
      segment([0, 1, 2, 3], 29600, `USEABLE_STOP_TIME = ${at(1)}`) +
      segment([0, 1, 2, 3], 29601, `USEABLE_START_TIME = ${at(2)}`),
  )
  expect(objects[0].observations.map((each) => [each.positionKm[0], each.isAfterBreak])).toEqual([
    [29600, undefined],
    [29600, undefined],
    [29601, true],
    [29601, undefined],
  ])
  expect(report.notes).toEqual([expect.stringMatching(/padding.*4 records/)])
})

test('an XML OEM reads the same without its segment element', () => {
  const tags = (fields) =>
    Object.entries(fields)
      .map(([key, value]) => `<${key}>${value}</${key}>`)
      .join('')
  const { OBJECT_NAME, REF_FRAME, ...vector } = STATE
  const inner = `<metadata>${tags({ OBJECT_NAME, REF_FRAME, TIME_SYSTEM: 'UTC' })}</metadata><data><stateVector>${tags(vector)}</stateVector></data>`
  const [bare, whole] = [inner, `<segment>${inner}</segment>`].map((body) =>
    read(`<oem><body>${body}</body></oem>`),
  )
  expect(bare.objects).toEqual(whole.objects)
  expect([bare, whole].map(({ report }) => report.notes.length)).toEqual([1, 0])
})

test('a table of aliases goes by its headings, and without them refuses to guess', () => {
  expect(
    read('Name,Slot,PRN,Launched,NORAD\nKepler,C03,E04,2016,41861').objects[0].aliases,
  ).toEqual({ name: 'Kepler', prn: 'E04', catalogNumber: 41861 })
  expect(read('Name,PRN,NORAD\n"Kepler, the\nfirst",E04,41861.0').objects[0].aliases).toEqual({
    name: 'Kepler, the\nfirst',
    prn: 'E04',
    catalogNumber: 41861,
  })
  expect(() => read('Kepler,C03,E04,41861')).toThrow('C03 and E04 look alike')
})

test('element sets ahead of a CCSDS message are not passed over in silence', () => {
  expect(read(SAMPLES.TLE + SAMPLES['OPM KVN']).report.badRecordCount).toBe(6)
})

test('a state in metres is converted, and a name keeps its brackets', () => {
  const content = toKvn('OPM', { ...STATE, X: '29600500 [m]' })
  expect(first(content).positionKm).toEqual([29600.5, 0, 0])
  expect(read(content).objects[0].aliases.name).toBe('SAT [A]')
})

test.each([
  [toKvn('OPM', { ...STATE, CENTER_NAME: 'MARS' }), 'centred on MARS'],
  [toKvn('OPM', { ...STATE, TIME_SYSTEM: 'MET' }), 'time system MET'],
  [toKvn('OPM', { ...STATE, REF_FRAME: 'RTN' }), 'frame RTN'],
  [toKvn('OMM', { ...SET, MEAN_ELEMENT_THEORY: 'DSST' }), 'theory DSST'],
  [toKvn('CDM', {}), 'CCSDS CDM'],
  [toKvn('OCM', {}), 'CCSDS OCM (Orbit Comprehensive Message)'],
  ...['ocm', 'cdm', 'tdm', 'aem', 'apm', 'rdm'].map((type) => [
    toXml(type, STATE),
    `CCSDS ${type.toUpperCase()} (`,
  ]),
  [SAMPLES.CSV.replace('MEAN_MOTION', 'Mean Motion (rad/min)'), 'is in rad/min'],
  [flagged(SAMPLES.SP3, /^P.*/gm, 80, 'P'), 'flagged P are predictions'],
  [SAMPLES.SP3.replace(/^(P.{40}).*/gm, '$1'), 'cut short'],
  [unchecked(toTle(SET)).replace('26063.', '26367.'), '2026 has no day 367'],
  [toCsv([{ ...SET, MEAN_MOTION: 17.9 }]), 'has decayed'],
  [toSp3([], 'GLO'), 'time system "GLO"'],
  [
    SAMPLES['OMM XML'].replace('<ndm>', '<!DOCTYPE ndm [<!ENTITY a "b">]><ndm>'),
    'entities is refused',
  ],
  [Buffer.from([0x1f, 0x9d, 0x90]), 'Unix compress'],
  [gzipSync(SAMPLES.TLE).subarray(0, 40), 'damaged or cut short'],
  [Buffer.concat(Array(257).fill(gzipSync(Buffer.alloc(2 ** 20, 32)))), 'over the limit of 256 MB'],
  ['Dear all,\nplease find attached', 'there is no orbit here'],
])('refusal %# gives its cause', (content, cause) => {
  expect(() => read(content)).toThrow(cause)
})

describe.skipIf(!hasData)('with the published files, which are skipped when absent', () => {
  const REFUSED = {
    'OEMExample1.txt': 'MARS',
    'OEMExample2.txt': 'MRT',
    'OEMExample3.txt': 'MARS',
    'OEMExample3.xml': 'MARS',
    'OEMExample4.txt': 'MARS',
    'OMMExample3.txt': 'MRT',
    'OPMExample6.txt': 'GMST',
    'gbm18432.sp3.Z': 'Unix compress',
  }
  const objectsOf = (...names) =>
    correlate(names.flatMap((name) => readOrbitFile(dataFile(name)).objects))

  test('each is read with no bad record, or refused for its true cause', () => {
    const names = [
      'tle',
      'tle/history_2023-2026',
      'omm',
      'sp3',
      'ccsds/oem',
      'ccsds/omm',
      'ccsds/opm',
    ].flatMap(dataFolder)
    expect(names.length).toBeGreaterThan(90)
    for (const name of names) {
      const cause = REFUSED[name.split('/').at(-1)]
      if (cause) expect(() => readOrbitFile(dataFile(name)), name).toThrow(cause)
      else expect(readOrbitFile(dataFile(name)).report.badRecords, name).toEqual([])
    }
  })

  test.each([
    ['omm/celestrak_active_2026-08.csv', 16400, 16400],
    ['tle/spacetrack_alpha5_2022-01.3le', 278, 278],
    ['omm/celestrak_glonass_all_2026-07.kvn', 28, 28],
    ['ccsds/oem/ISS.OEM_J2K_EPH_first360.xml', 1, 360],
    ['sp3/COD0MGXFIN_20231890000_01D_05M_ORB.SP3', 118, 118 * 289],
  ])('%s holds %i objects and %i records', (name, objects, records) => {
    expect(readOrbitFile(dataFile(name)).report).toMatchObject({ objects, records })
  })

  test('element sets and precise orbits, which share no alias, join as the published PRNs say', () => {
    const prns = new Map(
      objectsOf('tle/galileo_norad_prn_2021.csv').map(({ aliases }) => [
        aliases.catalogNumber,
        aliases.prn,
      ]),
    )
    const joined = objectsOf(
      'sp3/COD0MGXFIN_20231890000_01D_05M_ORB.SP3',
      ...dataFolder('tle/history_2023-2026'),
    ).filter(({ aliases }) => aliases.prn && prns.has(aliases.catalogNumber))
    expect(joined.length).toBeGreaterThan(20)
    for (const { aliases } of joined) expect(aliases.prn).toBe(prns.get(aliases.catalogNumber))
  })
})
