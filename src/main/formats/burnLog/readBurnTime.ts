/** When a row of a burn log says that its burn was flown. */
import { InputError } from '../../../shared/InputError'
import type { DateOrder } from '../../../shared/operations'
import { formatDate, later } from '../../astro/time/Instant'
import { readCell, readNumber, readTime, type LoggedTime } from '../text/cells'
import type { SheetRow } from '../text/readRows'
import type { Columns, LogColumn } from './Columns'
import {
  isOffset,
  readTimeSystem,
  splitTimeSystem,
  TIME_SYSTEM_ADVICE,
  UTC,
  type TimeSystem,
} from './timeSystems'

/** A row, with what is needed to read its times. */
interface TimedRow {
  readonly row: SheetRow
  readonly columns: Columns
  readonly order: DateOrder | undefined
}

const CLOCK_ALONE = /^T?\d\d?:\d\d/
const TIME_ROLES = ['date', 'time', 'centre', 'ignition', 'cutoff']

/**
 * Undefined if the row gives no time, which leaves the planned one.
 * @throws InputError if the planned time would stand in for one that the row has and is not read.
 */
export function readBurnTime(timed: TimedRow): LoggedTime | undefined {
  const { row, columns, order } = timed
  const use = (['centre', 'ignition', 'time'] as const).find((each) => columns.textIn(row, each))
  const [clock, date] = [use && columns.textIn(row, use), columns.textIn(row, 'date')]
  const column = columns.get(use ?? 'date')
  const isComplete = clock?.includes(':') && (date !== undefined || !CLOCK_ALONE.test(clock))
  // A complete time makes other columns redundant, unless only they say that they are as flown.
  const isRival = (other: LogColumn): boolean =>
    !columns.useOf(other) && (!isComplete || (other.isAchieved === true && !column?.isAchieved))
  checkNoneUnread(row, columns.all.filter(isRival))

  if (!column || !(clock ?? date)) return undefined
  if (clock && date && !CLOCK_ALONE.test(clock)) checkSameDay(column, clock, date, order)
  const time = timeIn(timed, column)
  if (use !== 'ignition' || !time.hasClock) return time
  const lengthS = durationS(timed, time)
  return lengthS > 0
    ? { ...time, epoch: later(time.epoch, lengthS / 2) }
    : { ...time, isIgnition: true }
}

function checkSameDay({ name }: LogColumn, time: string, date: string, order?: DateOrder): void {
  const dayOf = (text: string): string =>
    formatDate(readCell(name, text, () => readTime(splitTimeSystem(text).label, order)).epoch)
  if (dayOf(time) !== dayOf(date))
    throw InputError.at(name, `is "${time}", but the row's date is "${date}"; give one`)
}

function checkNoneUnread({ cells }: SheetRow, unread: readonly LogColumn[]): void {
  for (const { name, index, role, doubt } of unread) {
    if (!cells.at(index)) continue
    if (doubt) throw InputError.at(`"${name}"`, `${doubt.message}; otherwise remove it`)
    if (role && TIME_ROLES.includes(role)) {
      throw InputError.at(
        `"${name}"`,
        "is not read as the burn's time, and the planned one would be recorded; give the midpoint or the ignition, in one column",
      )
    }
  }
}

/** Zero if the row gives neither a cut-off nor a duration. */
function durationS(timed: TimedRow, ignition: LoggedTime): number {
  const column = timed.columns.get('cutoff') ?? timed.columns.get('durationS')
  const cell = column && timed.row.cells.at(column.index)
  if (!column || !cell) return 0
  const lengthS =
    column.role === 'cutoff'
      ? timeIn(timed, column).epoch - ignition.epoch
      : readCell(column.name, cell, readNumber)
  if (lengthS >= 0) return lengthS
  throw InputError.at(column.name, `is "${cell}", which ends the burn before its ignition`)
}

function timeIn(timed: TimedRow, column: LogColumn): LoggedTime {
  const { row, columns, order } = timed
  const cell = row.cells[column.index]
  const date = CLOCK_ALONE.test(cell) ? columns.textIn(row, 'date') : undefined
  const text = date ? `${date} ${cell}` : cell
  const { label, system: own } = splitTimeSystem(text.normalize('NFKC'))
  const system = systemOf(timed, column, own)
  return readCell(column.name, text, () => {
    const time = readTime(label, order, system.suffix)
    if (time.hasClock || !isOffset(system)) return time
    throw new RangeError(`spans two days of UTC, being in ${system.name}; add the time of day`)
  })
}

/** The one system that the cell, its row and its heading agree on. */
function systemOf({ row, columns }: TimedRow, column: LogColumn, own?: TimeSystem): TimeSystem {
  const [systemColumn, inRow] = [columns.get('timeSystem'), columns.textIn(row, 'timeSystem')]
  const stated = [
    own,
    systemColumn && inRow ? readCell(systemColumn.name, inRow, readTimeSystem) : undefined,
    column.system,
    columns.get('date')?.system,
  ].filter((system) => system !== undefined)
  // A time with its own offset is a way of writing UTC, so a heading of UTC does not contradict it.
  const rivals = own && isOffset(own) ? stated.filter((system) => system !== UTC) : stated
  const names = [...new Set(rivals.map(({ name }) => name))]
  if (names.length > 1)
    throw InputError.at(column.name, `is said to be both in ${names.join(' and in ')}; give one`)
  if (stated.length > 0) return stated[0]

  if (systemColumn) throw InputError.at(systemColumn.name, `is empty; ${TIME_SYSTEM_ADVICE}`)
  const { system = UTC, unknownSystem } = columns.defaults
  if (!unknownSystem) return system
  throw InputError.at(
    column.name,
    `is in a local or unknown time system, as the title says "${unknownSystem}"; in the heading, ${TIME_SYSTEM_ADVICE}`,
  )
}
