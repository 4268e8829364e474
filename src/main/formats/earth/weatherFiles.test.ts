import { createHash } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { dataPath, hasData } from '../../../../test/support/orbits'
import { celestrakCsv, celestrakText, msafe, weatherRows } from '../../../../test/support/weather'
import { BUILT_IN_EARTH_DATA } from '../../astro/environment/earthData'
import { meanSolarCycleOn } from '../../astro/environment/meanSolarCycle'
import { spaceWeatherOf } from '../../astro/environment/spaceWeather'
import { mean } from '../../astro/math/statistics'
import { parseUtc } from '../../astro/time/Instant'
import { mjdOf } from '../../astro/time/mjd'
import { readTextFile } from '../text/TextFile'
import { readEarthFile, readWeatherFile } from './earthFiles'
import { packEarthData } from './packedEarthData'

const read = (text) => readEarthFile({ name: 'sw', text })
const earthOf = (...texts) => Object.assign({ ...BUILT_IN_EARTH_DATA }, ...texts.map(read))
const weatherOf = (...texts) => spaceWeatherOf(earthOf(...texts))
const on = (weather, date) => weather.activityOn(mjdOf(parseUtc(date)))
const spans = (weather, from, to) =>
  weather.spansOver(parseUtc(from), parseUtc(to)).map((span) => Object.values(span).join(' '))
const changed = (at, change) => weatherRows().with(at, { ...weatherRows()[at], ...change })

describe.each([
  ['text', celestrakText, 4],
  ['CSV', celestrakCsv, 2],
])("CelesTrak's %s", (_, write, firstLine) => {
  test("gives yesterday's observed flux, and today's mean and Ap", () => {
    const weather = weatherOf(write())
    expect(on(weather, '2026-01-01')).toEqual({ f107: 100, f107Mean: 120, ap: 5 })
    expect(on(weather, '2026-01-05T23:59:59')).toEqual({ f107: 103, f107Mean: 124, ap: 9 })
    expect(on(weather, '2026-01-11')).toEqual({ f107: 109, f107Mean: 130, ap: 15 })
  })

  test('joins the last 81-day mean to the months, which take the Ap of the mean cycle', () => {
    const weather = weatherOf(write())
    const { ap } = on(weatherOf(), '2026-02-01')
    expect(on(weather, '2026-02-01')).toEqual({ f107: 151, f107Mean: 151, ap })
    expect(on(weather, '2026-03-11').f107).toBeCloseTo(169, 9)
    expect(on(weather, '2026-04-30').f107).toBe(148)
    expect(on(weather, '2026-05-01')).toEqual(on(weatherOf(), '2026-05-01'))
  })

  test('has a radio burst taken out of its day and of the means', () => {
    const weather = weatherOf(write(changed(4, { f107: 915 })))
    expect(on(weather, '2026-01-06')).toMatchObject({ f107: 105, f107Mean: 115 })
    expect(on(weatherOf(write(changed(4, { f107: 120 }))), '2026-01-06').f107).toBe(120)
  })

  test.each([
    [weatherRows().toSpliced(3, 3), '2026-01-04 to 2026-01-06 are missing'],
    [weatherRows().toSpliced(3, 1), '2026-01-04 is missing'],
    [changed(3, { date: '2026-01-03' }), 'the day of 2026-01-03 is given twice'],
    [changed(3, { date: '2026-01-01' }), '2026-01-01 is out of order'],
    [changed(3, { date: '2026-02-30' }), '"2026-02-30" is not a date'],
    [changed(3, { f107: 0 }), 'F10.7 for 2026-01-04 must be a number from 50 to 1000'],
    [changed(3, { mean: NaN }), 'the 81-day mean for 2026-01-04 must be a number'],
    [changed(3, { ap: 401 }), 'Ap for 2026-01-04 must be a number from 0 to 400, not "401"'],
    [changed(3, { ap: undefined }), 'Ap for 2026-01-04 must be a number'],
  ])('names the line and the dates of damage: %#', (rows, message) => {
    expect(() => read(write(rows))).toThrow(`sw:${firstLine + 3}: ${message}`)
  })

  test('is refused if it is cut within a row, lacks months, or has no days', () => {
    const text = write()
    expect(() => read(text.slice(0, text.search(/2026.01.07/) + 16))).toThrow(
      `sw:${firstLine + 6}: the row for 2026-01-07 is cut short`,
    )
    expect(() => read(write(weatherRows().toSpliced(15, 1)))).toThrow('2026-02 to 2026-03 are')
    expect(() => read(write(changed(16, { date: '2026-05-01' })))).toThrow('2026-04 is missing')
    expect(() => read(write([]))).toThrow('no daily values')
  })
})

test.each([
  [celestrakText().split('\n2026 01 07')[0], 'sw:9: after 2026-01-06, the file is cut short'],
  [celestrakText().replace('BEGIN DAILY_PREDICTED', ''), 'after 2026-01-10, a BEGIN line'],
  [celestrakText().replace('2026 01 04', '2O26 01 04'), 'sw:7: after 2026-01-03, this row'],
  [celestrakCsv().replace('2026-01-04', 'x'), 'sw:5: after 2026-01-03, "x" is not a date'],
  [celestrakCsv().replace('F10.7_OBS,', 'FLUX,'), 'sw:1: the column F10.7_OBS is missing'],
  [celestrakCsv(changed(3, { type: '?' })), 'sw:5: the data type for 2026-01-04'],
  [celestrakCsv(changed(12, { type: 'OBS' })), 'sw:14: 2026-01-13 (observed) should not follow'],
  [msafe().replace(/.*MAR.*\n/, ''), 'sw:4: 2026-03 is missing'],
  [msafe().replace('MAR', 'FEB'), 'sw:4: the month of 2026-02-01 is given twice'],
  [msafe().replace('MAR', 'MRZ'), 'sw:4: the row after 2026-02-01 should open with a time'],
  [msafe().replace('2026.0003', '2O26.0003'), 'sw:2: the first row should open with a time'],
  [msafe().replace('132.0', '13x.0'), 'sw:4: F10.7 for 2026-03-01 must be a number'],
  [msafe().replace('132.0', '232.0'), 'sw:4: the percentiles for 2026-03-01'],
  [msafe().slice(0, -3), 'sw:13: the row for 2026-12-01 should have three fluxes'],
  [msafe().replace(/.*/, 'SUNSPOT NUMBER'), 'sunspot numbers'],
])('other damage is named: %#', (text, message) => {
  expect(() => read(text)).toThrow(message)
})

test('a CSV reads the same from a spreadsheet, and from before 1972', () => {
  const saved = celestrakCsv()
    .replaceAll(',', ';')
    .replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1')
    .replace(';104;', ';104,0;')
  expect(read(`Space weather\n${saved}\n;;;;;;\n`)).toEqual(read(celestrakText()))
  expect(read(celestrakCsv().replaceAll('2026', '1958')).celestrak.firstMjd).toBe(36_204)
  expect(() => readWeatherFile({ name: 'sw', text: '57754.0 1 1 2017 37' })).toThrow('is not a')
})

test('MSAFE gives its median, and keeps the other percentiles', () => {
  const f107 = 131 + 14 / 28
  expect(on(weatherOf(msafe()), '2026-02-15')).toEqual({ f107, f107Mean: f107, ap: 16 })
  const { f107: flux, ap } = read(msafe()).msafe
  expect([flux[95][1], flux[5][1], ap[95][1], ap[5][1]]).toEqual([161, 111, 24, 11])
})

test('days come first, then MSAFE unless it is stale, then the mean cycle', () => {
  const days = [
    'mean-cycle 2025-12-30 2025-12-31',
    'observed 2026-01-01 2026-01-10',
    'daily-forecast 2026-01-11 2026-01-15',
  ]
  expect(spans(weatherOf(celestrakText(), msafe()), '2025-12-30', '2027-01-02')).toEqual([
    ...days,
    'msafe-forecast 2026-01-16 2026-12-31',
    'mean-cycle 2027-01-01 2027-01-01',
  ])
  expect(spans(weatherOf(celestrakText(), msafe(2023)), '2026-06-01T01:00', '2026-01-12')).toEqual([
    'daily-forecast 2026-01-12 2026-01-15',
    'monthly-forecast 2026-01-16 2026-04-30',
    'msafe-forecast 2026-05-01 2026-06-01',
  ])
})

test('constant weather overrides the files, and says so', () => {
  const weather = spaceWeatherOf(earthOf(celestrakText()), { f107: 200, ap: 30 })
  expect(on(weather, '2026-01-05')).toEqual({ f107: 200, f107Mean: 200, ap: 30 })
  expect(spans(weather, '2026-01-05', '2026-01-05')).toEqual(['constant 2026-01-05 2026-01-05'])
  expect(weather.describe().join()).toMatch(/F10.7 200 sfu and Ap 30; .* files are not used/)
})

test('weather enters the digest only when there is some, in whichever order it was read', () => {
  const { eras, orientation } = BUILT_IN_EARTH_DATA
  const digestOf = (...texts) => packEarthData(earthOf(...texts)).digest
  expect(digestOf()).toBe(
    createHash('sha256').update(JSON.stringify({ eras, orientation })).digest('hex'),
  )
  expect(digestOf(msafe(), celestrakText())).toBe(digestOf(celestrakCsv(), msafe()))
  expect(new Set([digestOf(), digestOf(msafe()), digestOf(celestrakText())]).size).toBe(3)
})

describe.skipIf(!hasData)('the published files, which are skipped when absent', () => {
  const published = (name) => readTextFile(dataPath(`weather/${name}`)).text

  test('give the values printed in them, but for the burst of 2024-07-30', () => {
    for (const name of ['SW-All_2015on.txt', 'SW-All_2015on.csv']) {
      const weather = weatherOf(published(name))
      expect(on(weather, '2015-01-03')).toEqual({ f107: 145.8, f107Mean: 151.3, ap: 12 })
      expect(on(weather, '2024-07-31').f107).toBe(234.4)
      expect(on(weather, '2041-09-01').f107).toBe(68.9)
    }
    expect(on(weatherOf(published('dec2025f10-prd.txt')), '2026-01-01').f107).toBe(142.1)
    expect(on(weatherOf(published('jan2022f10_prd.txt')), '2022-03-01').ap).toBe(9.3)
  })

  test('are within 17 sfu and 2.4 of Ap of the mean cycle, as root mean squares', () => {
    const { firstMjd, observedDays, f107Mean, ap } = read(published('SW-All_2015on.txt')).celestrak
    const cycle = Array.from({ length: observedDays }, (_, day) => meanSolarCycleOn(firstMjd + day))
    const rms = (errors) => Math.sqrt(mean(errors.map((error) => error ** 2)))
    const apMean = (day) => mean(ap.slice(Math.max(0, day - 40), day + 41))
    expect(rms(cycle.map(({ f107 }, day) => f107 - f107Mean[day]))).toBeLessThan(17)
    expect(rms(cycle.map((each, day) => each.ap - apMean(day)))).toBeLessThan(2.4)
  })
})
