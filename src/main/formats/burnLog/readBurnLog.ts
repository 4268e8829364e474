/** A table of burns as they were flown. */
import { InputError, problemsIn } from '../../../shared/InputError'
import type { DateOrder } from '../../../shared/operations'
import type { FramedVector } from '../../planning/log/Entry'
import type { TextFile } from '../text'
import { provenDateOrder, readCell, readNumber, readTime, type LoggedTime } from '../cells'
import { readRows, type Row } from '../readRows'

/** With neither a size nor a vector, the burn was flown as planned. */
export interface FlownBurn {
  readonly id: string
  readonly failed?: boolean
  readonly deltaVMps?: number
  readonly vector?: FramedVector
  readonly time?: LoggedTime
  readonly operator?: string
  readonly reason?: string
  /** Where in a file it stood. */
  readonly place?: string
}

const UNIT = '(mps|ms|mmps|mms|kmps|kms)?'
const component = (...names: string[]): RegExp =>
  new RegExp(`^(?:deltav|dv)(?:${names.join('|')})${UNIT}$`)

/** Headers are matched in lower case, with everything but letters and digits taken out. */
const HEADERS = {
  id: /^(id|burn|burnid)$/,
  achieved: new RegExp(`^(?:achieved|actual|executed)(?:deltav|dv)?${UNIT}$`),
  size: component(''),
  r: component('r', 'radial'),
  t: component('t', 'transverse'),
  n: component('n', 'normal'),
  x: component('x'),
  y: component('y'),
  z: component('z'),
  date: /^(epoch|date|datetime|timestamp|executedat|utc)(utc)?$/,
  time: /^time(utc)?$/,
  status: /^(status|result|outcome)$/,
  operator: /^(operator|by)$/,
  reason: /^(reason|notes?|comments?|remarks?)$/,
}
type Name = keyof typeof HEADERS
type Columns = Partial<Record<Name, { readonly index: number; readonly toMps: number }>>

const plain = (header: string): string =>
  header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[δ∆]/g, 'delta')
    .replace(/[^a-z\d]/g, '')

/** @throws InputError naming the line of every bad row. */
export function readBurnLog(file: TextFile, dateOrder?: DateOrder): FlownBurn[] {
  const sheet = readRows(
    file,
    (cells) => cells.length > 1 && cells.some((cell) => HEADERS.id.test(plain(cell))),
  )
  if (!sheet) {
    throw InputError.inFile(
      file.name,
      'there is no header row; it needs the columns id and deltaVMps, and may have epoch',
    )
  }
  const { header } = sheet
  const columns = findColumns(header, `${file.name}:${header.line}`)
  // A header may come again where two logs were joined.
  const rows = sheet.rows.filter(
    ({ cells }) => cells.join() !== header.cells.join() && !cells[0].startsWith('#'),
  )
  if (rows.length === 0) throw InputError.inFile(file.name, 'there are no burns under the header')

  const timeIn = ({ cells }: Row): string =>
    [columns.date, columns.time]
      .map((column) => column && cells.at(column.index))
      .filter(Boolean)
      .join(' ')
  const order = dateOrder ?? provenDateOrder(rows.map(timeIn))
  const burns: FlownBurn[] = []
  const problems = rows.flatMap((row) => {
    const place = `${file.name}:${row.line}`
    return problemsIn(() => {
      if (row.cells.slice(header.cells.length).some((cell) => cell !== '')) {
        throw InputError.at(
          '',
          'this row has more cells than the header; put quotes around a value that holds a comma',
        )
      }
      checkNotSplit(row, header, columns)
      const time = timeIn(row)
        ? readCell('epoch', timeIn(row), (cell) => readTime(cell, order))
        : undefined
      const burn = readBurn(row, header, columns)
      if (burn) burns.push({ ...burn, time, place })
    }).map((problem) => ({ ...problem, place }))
  })
  if (problems.length > 0) throw new InputError(problems)
  if (burns.length === 0)
    throw InputError.inFile(
      file.name,
      'no row has an achieved Δv, or the status executed or failed',
    )
  return burns
}

function findColumns({ cells }: Row, place: string): Columns {
  const columns: Columns = {}
  cells.forEach((cell, index) => {
    for (const [name, pattern] of Object.entries(HEADERS) as [Name, RegExp][]) {
      const match = pattern.exec(plain(cell))
      if (!match || (name === 'reason' && columns.reason)) continue
      if (columns[name])
        throw InputError.inFile(
          place,
          `"${cells[columns[name].index]}" and "${cell}" mean the same; keep one`,
        )
      const unit = match.at(1) ?? ''
      columns[name] = {
        index,
        toMps: unit.startsWith('mm') ? 1e-3 : unit.startsWith('km') ? 1e3 : 1,
      }
    }
  })
  if (columns.achieved ?? columns.size ?? columns.r ?? columns.x) return columns
  throw InputError.inFile(
    place,
    'the header has no Δv column; add deltaVMps, or deltaVR, deltaVT and deltaVN',
  )
}

/** An unquoted decimal comma can spill into a column of notes, and leave the row no longer. */
function checkNotSplit({ cells }: Row, header: Row, { achieved, size }: Columns): void {
  const { index } = achieved ?? size ?? { index: cells.length }
  const pair = cells.slice(index, index + 2).join()
  if (
    !/^\d+,\d+$/.test(pair) ||
    !/^\d+$/.test(cells[index]) ||
    !HEADERS.reason.test(plain(header.cells[index + 1]))
  )
    return
  throw InputError.at(
    header.cells[index],
    `may be ${pair}, split at its comma; put quotes around it, or use a decimal point`,
  )
}

/** Null for a row of an exported table that nobody has filled in. */
function readBurn({ cells }: Row, header: Row, columns: Columns): FlownBurn | null {
  const text = (name: Name): string | undefined =>
    (columns[name] && cells.at(columns[name].index)) || undefined
  const speed = (name: Name): number | undefined => {
    const [column, cell] = [columns[name], text(name)]
    if (!column || !cell) return undefined
    const number = column.toMps === 1 ? cell.replace(/\s*m\/s$/, '') : cell
    return column.toMps * readCell(header.cells[column.index], number, readNumber)
  }
  const vector = (frame: FramedVector['frame'], names: Name[]): FramedVector | undefined => {
    const [a, b, c] = names.map(speed)
    if (a !== undefined && b !== undefined && c !== undefined) return { frame, mps: [a, b, c] }
    if ((a ?? b ?? c) === undefined) return undefined
    throw InputError.at('', `the Δv vector needs all of ${names.join(', ')}`)
  }

  const id = text('id')
  if (!id) throw InputError.at('id', 'is empty; give the burn, such as A01-C03-raan')
  const status = plain(text('status') ?? 'executed')
  const achievedMps = speed('achieved')
  const isUnflown = /^(planned|approved|cancelled)$/.test(status)
  if (isUnflown && columns.achieved && achievedMps === undefined) return null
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
    if (!(columns.achieved ? achievedMps : speed('size'))) return { ...burn, failed: true }
    throw InputError.at(
      'status',
      'is failed, but there is a Δv; clear it, or call a burn that fired in part executed',
    )
  }
  if (achievedMps !== undefined && columns.size) return { ...burn, deltaVMps: achievedMps }

  // Beside a column for what was achieved, the plain one is the plan's, unless the row says it was flown.
  const deltaVMps = achievedMps ?? (columns.achieved && !text('status') ? undefined : speed('size'))
  const given = vector('rtn', ['r', 't', 'n']) ?? vector('gcrf', ['x', 'y', 'z'])
  if (deltaVMps === undefined && !given)
    throw InputError.at('Δv', 'is empty; give it in m/s, or the status failed')
  return { ...burn, deltaVMps, vector: given }
}
