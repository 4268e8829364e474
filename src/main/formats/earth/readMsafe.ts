/** NASA's Marshall Solar Activity Future Estimation: a month a row, at three percentiles. */
import { InputError } from '../../../shared/InputError'
import type { MsafeForecast, Percentiles } from '../../astro/environment/weatherData'
import { MONTHS } from '../text/cells'
import type { TextFile } from '../text/TextFile'
import { WeatherRow } from './WeatherRow'

const ROW_START = /^\s*(\d{4})[.,]\d+\s+([a-z]{3})\b/i
const VALUES_PER_ROW = 6

/** Null if it is not such a file. */
export function readMsafe({ name, text }: TextFile): MsafeForecast | null {
  const lines = text.split('\n')
  const first = lines.findIndex((line) => ROW_START.test(line))
  if (first === -1) return null
  const heading = lines.slice(0, first).join('\n')
  // NASA's table of sunspot numbers has the same layout.
  if (/sunspot/i.test(heading) && !/10\.7/.test(heading))
    throw InputError.inFile(name, 'this table is of sunspot numbers; use the one of F10.7')

  const rows: WeatherRow[] = []
  const [f107, ap]: number[][][] = [[], []]
  for (const [index, line] of lines.entries()) {
    // A row may have lost its start or its end. No heading has so many decimals.
    const isRow = /(\d{1,3}\.\d+\s+){3}/.test(line) || (index >= first && /^\s*\d{4}/.test(line))
    if (!isRow) continue
    const row = rowOf(`${name}:${index + 1}`, line, rows.at(-1))
    const cells = line.trim().split(/\s+/).slice(2)
    // A value with no decimal was cut short.
    if (cells.length !== VALUES_PER_ROW || !cells.every((cell) => /\D./.test(cell)))
      row.refuse(`the row for ${row.date} should have three fluxes and three values of Ap`)
    f107.push(cells.slice(0, 3).map((cell) => row.number('F10.7', cell, 'smooth')))
    ap.push(cells.slice(3).map((cell) => row.number('Ap', cell, 'ap')))
    for (const [high, middle, low] of [f107[rows.length], ap[rows.length]]) {
      if (high < middle || middle < low)
        row.refuse(`the percentiles for ${row.date} should run 95, 50 and 5%, from high to low`)
    }
    rows.push(row)
  }
  return { mjd: rows.map(({ mjd }) => mjd), f107: byPercentile(f107), ap: byPercentile(ap) }
}

function rowOf(place: string, line: string, previous: WeatherRow | undefined): WeatherRow {
  const [, year = '', monthName = ''] = ROW_START.exec(line) ?? []
  const month = MONTHS.indexOf(monthName.toLowerCase()) + 1
  if (month === 0) {
    const which = previous ? `the row after ${previous.date}` : 'the first row'
    throw InputError.inFile(place, `${which} should open with a time such as 2026.0003 JAN`)
  }
  const row = new WeatherRow(place, `${year}-${String(month).padStart(2, '0')}-01`)
  row.checkFollows(previous, 'month')
  return row
}

function byPercentile(rows: readonly (readonly number[])[]): Percentiles {
  const [high, middle, low] = [0, 1, 2].map((column) => rows.map((row) => row[column]))
  return { 95: high, 50: middle, 5: low }
}
