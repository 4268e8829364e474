/** The files of Earth orientation, leap seconds and space weather, told apart by their content. */
import { InputError } from '../../../shared/InputError'
import type { EarthData, OrientationDay } from '../../astro/environment/earthData'
import { DAY_MS, UNIX_EPOCH_MJD } from '../../astro/time/Instant'
import { UTC_ERAS, type UtcEra } from '../../astro/time/leapSeconds'
import type { TextFile } from '../text/TextFile'
import { readCelestrak } from './readCelestrak'
import { readMsafe } from './readMsafe'

const WEATHER_FILES = "a space-weather file (CelesTrak's SW, as text or CSV, or NASA's MSAFE)"
const NTP_EPOCH_MJD = 15_020
const FINALS_ROW = /^[ \d]{6} \d{5}\.00( |$)/

/** Leap_Second.dat, the USNO's tai-utc.dat and leap-seconds.list, each with its way to the MJD. */
const LEAP_ROWS: readonly (readonly [row: RegExp, toMjd: (day: number) => number])[] = [
  [/^\s*(\d{5})\.0\s+\d+\s+\d+\s+\d{4}\s+(\d+)\s*$/, (mjd) => mjd],
  [/=JD (\d+\.5)\s+TAI-UTC=\s*(\d+)\.0+\s+S .*X 0\.0+\s+S/, (julianDay) => julianDay - 2_400_000.5],
  [/^(\d{10})\s+(\d+)\b/, (ntpS) => NTP_EPOCH_MJD + ntpS / 86_400],
]

/** @throws InputError naming the line at fault. */
export function readEarthFile(file: TextFile): Partial<EarthData> {
  const lines = file.text.split('\n')
  if (lines.some((line) => FINALS_ROW.test(line)))
    return { orientation: readFinals(file.name, lines) }
  const eras = readLeapSeconds(file.name, lines)
  if (eras.length > 0) return { eras }
  const weather = weatherIn(file)
  if (weather) return weather
  throw InputError.inFile(
    file.name,
    `this is neither an IERS finals2000A file nor a table of leap seconds, nor ${WEATHER_FILES}`,
  )
}

/** @throws InputError naming the line and the dates at fault. */
export function readWeatherFile(file: TextFile): Partial<EarthData> {
  const weather = weatherIn(file)
  if (weather) return weather
  throw InputError.inFile(file.name, `this is not ${WEATHER_FILES}`)
}

function weatherIn(file: TextFile): Partial<EarthData> | null {
  const celestrak = readCelestrak(file)
  if (celestrak) return { celestrak }
  const msafe = readMsafe(file)
  return msafe && { msafe }
}

/** Takes the final values of Bulletin B where a row has them, and else those of Bulletin A. */
function readFinals(name: string, lines: readonly string[]): OrientationDay[] {
  const days: OrientationDay[] = []
  for (const [index, line] of lines.entries()) {
    const refuse = (cause: string): never => {
      throw InputError.inFile(`${name}:${index + 1}`, cause)
    }
    // The file ends in rows that hold only a date.
    const isDateOnly = FINALS_ROW.test(line) && line.slice(15).trim() === ''
    if (line.trim() === '' || line.startsWith('#') || isDateOnly) continue
    if (!FINALS_ROW.test(line) || line.length < 68)
      refuse('this row is cut short, or its columns have shifted')
    const read = (what: string, max: number, ...columns: [from: number, to: number][]): number => {
      const cell = columns
        .map(([from, to]) => (line.length >= to ? line.slice(from, to).trim() : ''))
        .find(Boolean)
      const value = Number(cell ?? (what.startsWith('d') ? 0 : NaN))
      return Math.abs(value) <= max
        ? value
        : refuse(`${what} must be a number within ±${max}, not "${cell ?? ''}"`)
    }
    const mjd = Number(line.slice(7, 15))
    const expected = (days.at(-1)?.mjd ?? mjd - 1) + 1
    if (mjd !== expected) refuse(`day ${expected} should come next, not ${mjd}`)
    days.push({
      mjd,
      xpArcsec: read('x', 2, [134, 144], [18, 27]),
      ypArcsec: read('y', 2, [144, 154], [37, 46]),
      ut1MinusUtcS: read('UT1−UTC', 1, [154, 165], [58, 68]),
      // The older finals.all has the same layout, but far larger offsets of another kind here.
      dxArcsec: read('dX (is this finals2000A?)', 30, [165, 175], [97, 106]) / 1000,
      dyArcsec: read('dY (is this finals2000A?)', 30, [175, 185], [116, 125]) / 1000,
    })
  }
  if (days.length < 2)
    throw InputError.inFile(name, 'there are fewer than two days of values in this file')
  return days
}

/** A table may stop short of the one built in or go beyond it, but not contradict it. */
function readLeapSeconds(name: string, lines: readonly string[]): UtcEra[] {
  const eras = [...UTC_ERAS]
  let found = 0
  for (const [index, line] of lines.entries()) {
    const era = eraIn(line)
    if (!era) continue
    found++
    const last = eras[eras.length - 1]
    const isKnown = eras.some(
      (each) => each.fromUnixMs === era.fromUnixMs && each.taiMinusUtcS === era.taiMinusUtcS,
    )
    if (isKnown) continue
    if (era.fromUnixMs <= last.fromUnixMs || era.taiMinusUtcS !== last.taiMinusUtcS + 1) {
      throw InputError.inFile(
        `${name}:${index + 1}`,
        `TAI − UTC of ${era.taiMinusUtcS} s on this date is not one more leap second after the known ones`,
      )
    }
    eras.push(era)
  }
  return found > 0 ? eras : []
}

function eraIn(line: string): UtcEra | null {
  const [row, toMjd] = LEAP_ROWS.find(([each]) => each.test(line)) ?? []
  if (!row || !toMjd) return null
  const [, day, taiMinusUtcS] = Array.from(row.exec(line) ?? [], Number)
  return { fromUnixMs: (toMjd(day) - UNIX_EPOCH_MJD) * DAY_MS, taiMinusUtcS }
}
