import { unitFor, type BaseUnit } from '../../../shared/units'
import { dateTime, fixed } from '../core/format'

export interface TableColumn<Row> {
  /** Also names the slot that can replace its cells. */
  readonly key: string
  readonly title: string
  readonly unit?: string
  /** What the column sorts by, in a table that sorts. */
  readonly value: (row: Row) => number | string
  /** What a cell shows, if not the value itself. */
  readonly text?: (row: Row) => string
  readonly isText?: boolean
}

export interface SortOrder {
  readonly key: string
  readonly direction: 'ascending' | 'descending'
}

/** Stable in both directions: equal rows keep the order they came in. */
export function sorted<Row>(
  rows: readonly Row[],
  columns: readonly TableColumn<Row>[],
  order: SortOrder | null,
): readonly Row[] {
  const column = columns.find(({ key }) => key === order?.key)
  if (!column) return rows
  const sign = order?.direction === 'descending' ? -1 : 1
  return rows
    .map((row) => ({ row, value: column.value(row) }))
    .sort((a, b) => sign * (Number(a.value > b.value) - Number(a.value < b.value)))
    .map(({ row }) => row)
}

/** A column of numbers, with a dash for any that is missing. */
export function numberColumn<Key extends string>(
  key: Key,
  title: string,
  unit?: string,
  decimals = 0,
): TableColumn<Readonly<Record<Key, number | null>>> {
  return {
    key,
    title,
    unit,
    value: (row) => row[key] ?? -Infinity,
    text: (row) => (row[key] === null ? '–' : fixed(row[key], decimals)),
  }
}

/** A column of masses or of Δv, in the unit that suits its rows. `decimals` is for kg or m/s. */
export function quantityColumn<Key extends string>(
  key: Key,
  title: string,
  base: BaseUnit,
  rows: readonly Readonly<Record<Key, number | null>>[],
  decimals?: number,
): TableColumn<Readonly<Record<Key, number | null>>> {
  const fitting = unitFor(
    base,
    rows.map((row) => row[key] ?? 0),
  )
  const shown = fitting.factor === 1 ? (decimals ?? fitting.decimals) : fitting.decimals
  return {
    ...numberColumn(key, title, fitting.unit),
    text: (row) => (row[key] === null ? '–' : fixed(row[key] * fitting.factor, shown)),
  }
}

/** A column of text that is derived from the row. */
export function derivedColumn<Row>(
  key: string,
  title: string,
  value: (row: Row) => string,
  unit?: string,
): TableColumn<Row> {
  return { key, title, unit, value, isText: true }
}

/** A column of text, with a dash for any that is missing. */
export function textColumn<Key extends string>(
  key: Key,
  title: string,
): TableColumn<Readonly<Record<Key, string | null>>> {
  return derivedColumn(key, title, (row) => row[key] ?? '–')
}

export function epochColumn(title: string, precision?: 'second'): TableColumn<{ epoch: string }> {
  return derivedColumn('epoch', title, (row) => dateTime(row.epoch, precision), 'UTC')
}
