/** CelesTrak's space-weather file, as text or CSV. The fluxes are those observed, not adjusted. */
import { InputError } from '../../../shared/InputError'
import { withoutRadioBursts } from '../../astro/environment/radioBursts'
import type { CelestrakWeather } from '../../astro/environment/weatherData'
import { provenDateOrder, splitDate } from '../text/cells'
import { readRows } from '../text/readRows'
import type { TextFile } from '../text/TextFile'
import { WeatherRow } from './WeatherRow'

/** In the order of the file. */
const KINDS = ['observed', 'daily forecast', 'monthly forecast'] as const
type Kind = (typeof KINDS)[number]

interface CelestrakRecord {
  readonly row: WeatherRow
  readonly kind: Kind
  readonly f107: string
  readonly f107Mean: string
  readonly ap: string
}

const SECTIONS: Readonly<Partial<Record<string, Kind>>> = {
  OBSERVED: 'observed',
  DAILY_PREDICTED: 'daily forecast',
  MONTHLY_PREDICTED: 'monthly forecast',
}
const ROW_LENGTH = 130

/** INT is a day whose flux was not measured, and is interpolated. */
const DATA_TYPES: Readonly<Partial<Record<string, Kind>>> = {
  OBS: 'observed',
  INT: 'observed',
  PRD: 'daily forecast',
  PRM: 'monthly forecast',
}
const CSV_COLUMNS = ['DATE', 'F10.7_DATA_TYPE', 'F10.7_OBS', 'F10.7_OBS_CENTER81', 'AP_AVG']

/** The monthly forecast may skip the month after the one in which the daily forecast ends. */
const MAX_MONTHS_TO_FORECAST = 2

/** Null if it is not such a file. */
export function readCelestrak(file: TextFile): CelestrakWeather | null {
  const isText = /^\s*(DATATYPE CssiSpaceWeather|BEGIN OBSERVED)/im.test(file.text)
  const records = isText ? recordsOfText(file) : recordsOfCsv(file)
  if (!records) return null
  checkSequence(records)
  const days = records.filter(({ kind }) => kind !== 'monthly forecast')
  const lastDay = days.at(-1)
  if (!lastDay) throw InputError.inFile(file.name, 'there are no daily values in this file')
  const months = records.slice(days.length).filter(({ row }) => row.mjd > lastDay.row.mjd)
  return withoutRadioBursts({
    firstMjd: days[0].row.mjd,
    observedDays: days.filter(({ kind }) => kind === 'observed').length,
    f107: days.map(({ row, f107 }) => row.number('F10.7', f107, 'daily')),
    f107Mean: days.map(({ row, f107Mean }) => row.number('the 81-day mean', f107Mean, 'smooth')),
    ap: days.map(({ row, ap }) => row.number('Ap', ap, 'ap')),
    monthly: {
      mjd: months.map(({ row }) => row.mjd),
      f107: months.map(({ row, f107 }) => row.number('F10.7', f107, 'smooth')),
    },
  })
}

function checkSequence(records: readonly CelestrakRecord[]): void {
  for (let index = 1; index < records.length; index++) {
    const [previous, { row, kind }] = [records[index - 1], records[index]]
    if (KINDS.indexOf(kind) < KINDS.indexOf(previous.kind))
      row.refuse(`${row.date} (${kind}) should not follow ${previous.row.date} (${previous.kind})`)
    if (kind !== 'monthly forecast') row.checkFollows(previous.row, 'day')
    else if (kind === previous.kind || row.monthsAfter(previous.row) > MAX_MONTHS_TO_FORECAST)
      row.checkFollows(previous.row, 'month')
  }
}

function recordsOfText({ name, text }: TextFile): CelestrakRecord[] {
  const records: CelestrakRecord[] = []
  const lines = text.trimEnd().split('\n')
  let section: string | null = null
  const refuse = (index: number, cause: string): never => {
    const last = records.at(-1)?.row.date
    throw InputError.inFile(
      `${name}:${index + 1}`,
      `${last ? `after ${last}` : 'before the first day'}, ${cause}`,
    )
  }
  for (const [index, line] of lines.entries()) {
    const marker = /^\s*(BEGIN|END) (\w+)/.exec(line.toUpperCase())
    if (marker) section = marker[1] === 'BEGIN' ? marker[2] : null
    if (marker || /^\s*(#|$)/.test(line)) continue
    const date = /^(\d{4}) ([ \d]\d) ([ \d]\d) /.exec(line)?.slice(1).join('-').replace(/ /g, '0')
    if (date && section === null) refuse(index, 'a BEGIN line is missing')
    const kind = SECTIONS[section ?? '']
    if (!kind) continue
    const row = new WeatherRow(
      `${name}:${index + 1}`,
      date ?? refuse(index, 'this row does not open with a date such as 2026 01 31'),
    )
    if (line.trimEnd().length !== ROW_LENGTH)
      row.refuse(`the row for ${row.date} is cut short, or its columns have shifted`)
    const [ap, f107, f107Mean] = [line.slice(78, 82), line.slice(112, 118), line.slice(118, 124)]
    records.push({ row, kind, f107, f107Mean, ap })
  }
  if (section !== null || /^NUM_/.test(lines[lines.length - 1]))
    refuse(lines.length - 1, 'the file is cut short; download it again')
  return records
}

function recordsOfCsv(file: TextFile): CelestrakRecord[] | null {
  const isFlux = (cell: string): boolean => /^\W*F10\.7_(OBS|ADJ)/i.test(cell)
  const sheet = readRows(file, (cells) => cells.some(isFlux) && cells.length > 1)
  if (!sheet) return null
  const { header } = sheet
  const columns = CSV_COLUMNS.map((heading) => {
    const column = header.cells.findIndex((cell) => cell.toUpperCase() === heading)
    if (column !== -1) return column
    throw InputError.inFile(`${file.name}:${header.line}`, `the column ${heading} is missing`)
  })
  const width = header.cells.findLastIndex((cell) => cell !== '') + 1
  const rows = sheet.rows.filter(({ cells }) => !cells[0].startsWith('#'))
  const order = provenDateOrder(rows.map(({ cells }) => cells.at(columns[0]) ?? ''))
  return rows.map(({ line, cells }, index) => {
    const [date, type, f107, f107Mean, ap] = columns.map((column) => cells.at(column) ?? '')
    const place = `${file.name}:${line}`
    let isoDate: string
    try {
      isoDate = splitDate(date, order)[0]
    } catch {
      const after = index > 0 ? `after ${rows[index - 1].cells[columns[0]]}, ` : ''
      throw InputError.inFile(place, `${after}"${date}" is not a date such as 2026-01-31`)
    }
    const row = new WeatherRow(place, isoDate)
    if (cells.length < width || cells.slice(width).some(Boolean))
      row.refuse(`the row for ${row.date} is cut short, or its columns have shifted`)
    const kind =
      DATA_TYPES[type.toUpperCase()] ??
      row.refuse(`the data type for ${row.date} must be OBS, INT, PRD or PRM, not "${type}"`)
    return { row, kind, f107, f107Mean, ap }
  })
}
