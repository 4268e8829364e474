/** A table of burns as they were flown. */
import type { ColumnReading } from '../../../shared/burnLog'
import { InputError, problemsIn } from '../../../shared/InputError'
import type { DateOrder } from '../../../shared/operations'
import type { FramedDeltaV } from '../../planning/log/Entry'
import { provenDateOrder, readCell, type LoggedTime } from '../text/cells'
import { readRows, type Sheet, type SheetRow } from '../text/readRows'
import type { TextFile } from '../text/TextFile'
import { Columns, type ColumnUse } from './Columns'
import { readBurnTime } from './readBurnTime'
import { isIdHeading, readHeading } from './readHeading'
import { METRES_PER_SECOND, readSpeedMps, readUnit } from './speedUnits'
import { squash } from './words'

/** With neither a size nor a vector, the burn was flown as planned. */
export interface FlownBurn {
  readonly id: string
  readonly failed?: boolean
  readonly deltaVMps?: number
  readonly vector?: FramedDeltaV
  readonly time?: LoggedTime
  readonly operator?: string
  readonly reason?: string
  /** Where in a file it stood. */
  readonly place?: string
}

export interface BurnLog {
  readonly burns: FlownBurn[]
  /** Every column of the file, in its order. */
  readonly columns: ColumnReading[]
}

/** These differ from GCRF by 0.02″ at most, which is nothing to a Δv. */
const INERTIAL_FRAMES = /^(gcrf|icrf|eme2000|j2000)$/

/** @throws InputError naming the line of every bad row. */
export function readBurnLog(file: TextFile, dateOrder?: DateOrder): BurnLog {
  const sheet = findTable(file)
  const columns = new Columns(sheet, `${file.name}:${sheet.header.line}`)
  const timed = (['date', 'time', 'centre', 'ignition', 'cutoff'] as const).flatMap(
    (use) => columns.get(use) ?? [],
  )
  const order =
    dateOrder ??
    timed.find((column) => column.dateOrder)?.dateOrder ??
    provenDateOrder(timed.flatMap(({ cells }) => cells))

  const burns: FlownBurn[] = []
  const problems = sheet.rows.flatMap((row) => {
    const place = `${file.name}:${row.line}`
    return problemsIn(() => {
      checkNotSplit(row, columns)
      const burn = readBurn(row, columns)
      if (burn) burns.push({ ...burn, time: readBurnTime({ row, columns, order }), place })
    }).map((problem) => ({ ...problem, place }))
  })
  if (problems.length > 0) throw new InputError(problems)
  if (burns.length === 0)
    throw InputError.inFile(
      file.name,
      'no row has an achieved Δv, or the status executed or failed',
    )
  return { burns, columns: columns.readings() }
}

/** The header and the rows of burns, without comments. */
function findTable(file: TextFile): Sheet {
  const hasId = (cells: readonly string[]): boolean => cells.length > 1 && cells.some(isIdHeading)
  const hasDeltaV = (cells: readonly string[]): boolean =>
    cells.some((cell) => /^(size|r|x)$/.test(readHeading(cell, []).role ?? ''))
  // A title may hold the word "burn" between commas, so a line that also names a Δv comes first.
  const sheet = readRows(file, (cells) => hasId(cells) && hasDeltaV(cells)) ?? readRows(file, hasId)
  if (!sheet) {
    throw InputError.inFile(
      file.name,
      'there is no header row; it needs the columns id and deltaVMps, and may have epoch',
    )
  }
  const { header } = sheet
  const idIndex = header.cells.findIndex(isIdHeading)
  // A first column of serial numbers or notes may open with "#" too, in a row that names a burn.
  const isComment = ({ cells }: SheetRow): boolean =>
    cells[0].startsWith('#') && !/^[^#]\S*-C\d+-\S+$/i.test(cells.at(idIndex) ?? '')
  // A header may come again where two logs were joined.
  const rows = sheet.rows.filter(
    (row) => row.cells.join() !== header.cells.join() && !isComment(row),
  )
  if (rows.length === 0) throw InputError.inFile(file.name, 'there are no burns under the header')
  return { ...sheet, rows }
}

/** An unquoted comma makes a row longer, or else spills a Δv's decimals into a column of notes. */
function checkNotSplit({ cells }: SheetRow, columns: Columns): void {
  if (cells.slice(columns.all.length).some((cell) => cell !== '')) {
    throw InputError.at(
      '',
      'this row has more cells than the header; put quotes around a value that holds a comma',
    )
  }
  const size = columns.get('achieved') ?? columns.get('size')
  if (!size || columns.all.at(size.index + 1)?.role !== 'reason') return
  const pair = cells.slice(size.index, size.index + 2)
  if (pair.length < 2 || !pair.every((cell) => /^\d+$/.test(cell))) return
  throw InputError.at(
    size.name,
    `may be ${pair.join()}, split at its comma; put quotes around it, or use a decimal point`,
  )
}

/** Null for a row of an exported table that nobody has filled in. */
function readBurn(row: SheetRow, columns: Columns): FlownBurn | null {
  const text = (use: ColumnUse): string | undefined => columns.textIn(row, use)
  const id = text('id')
  if (!id) throw InputError.at('id', 'is empty; give the burn, such as A01-C03-raan')
  const status = squash(text('status') ?? 'executed')
  const achievedMps = speedIn(row, columns, 'achieved')
  const hasAchievedColumn = columns.get('achieved') !== undefined
  const isUnflown = /^(planned|approved|cancelled)$/.test(status)
  if (isUnflown && hasAchievedColumn && achievedMps === undefined) return null
  if (
    !/^(executed|done|flown|ok|failed)$/.test(status) &&
    !(isUnflown && achievedMps !== undefined)
  ) {
    throw InputError.at(
      'status',
      `must be executed or failed, not ${JSON.stringify(text('status'))}`,
    )
  }
  const burn = { id, operator: text('operator'), reason: text('reason') }
  if (status === 'failed') {
    if (!(hasAchievedColumn ? achievedMps : speedIn(row, columns, 'size')))
      return { ...burn, failed: true }
    throw InputError.at(
      'status',
      'is failed, but there is a Δv; clear it, or call a burn that fired in part executed',
    )
  }

  // Beside a column for what was achieved, the plain ones are the plan's, unless the row says it was flown.
  const isPlanned =
    hasAchievedColumn && columns.get('size') && (achievedMps !== undefined || !text('status'))
  const deltaVMps = isPlanned ? achievedMps : (achievedMps ?? speedIn(row, columns, 'size'))
  const vector = isPlanned ? undefined : vectorIn(row, columns)
  if (deltaVMps === undefined && !vector)
    throw InputError.at('Δv', 'is empty; give it in m/s, or the status failed')
  return { ...burn, deltaVMps, vector }
}

function vectorIn(row: SheetRow, columns: Columns): FramedDeltaV | undefined {
  const along = (frame: FramedDeltaV['frame'], axes: ColumnUse[]): FramedDeltaV | undefined => {
    const [a, b, c] = axes.map((axis) => speedIn(row, columns, axis))
    if (a !== undefined && b !== undefined && c !== undefined) return { frame, mps: [a, b, c] }
    if ((a ?? b ?? c) === undefined) return undefined
    throw InputError.at('', `the Δv vector needs all of ${axes.join(', ')}`)
  }
  const vector = along('rtn', ['r', 't', 'n']) ?? along('gcrf', ['x', 'y', 'z'])
  const frame = columns.textIn(row, 'frame')
  if (vector?.frame !== 'gcrf' || !frame || INERTIAL_FRAMES.test(squash(frame))) return vector
  throw InputError.at(
    'frame',
    `is "${frame}", but x, y and z are read in GCRF; for RTN, head them deltaVR, deltaVT and deltaVN`,
  )
}

function speedIn(row: SheetRow, columns: Columns, use: ColumnUse): number | undefined {
  const [column, cell] = [columns.get(use), columns.textIn(row, use)]
  if (!column || !cell) return undefined
  const [unitColumn, unitText] = [columns.get('unit'), columns.textIn(row, 'unit')]
  const inRow = unitColumn && unitText ? readCell(unitColumn.name, unitText, readUnit) : undefined
  const fallback = unitColumn ? undefined : (columns.defaults.unit ?? METRES_PER_SECOND)
  return readSpeedMps(column.name, cell, [column.unit, inRow], fallback)
}
