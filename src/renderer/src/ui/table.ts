import { clock, fixed } from '../core/format'

export interface Column<Row> {
  readonly key: string
  readonly title: string
  readonly unit?: string
  /** What the column sorts by, in a table that sorts. */
  readonly value: (row: Row) => number | string
  /** The value itself, if absent. */
  readonly text?: (row: Row) => string
  readonly isText?: boolean
}

export interface SortOrder {
  readonly key: string
  readonly descending: boolean
}

/** Stable in both directions: equal rows keep the order they came in. */
export function sorted<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  order: SortOrder | null,
): readonly Row[] {
  const column = columns.find(({ key }) => key === order?.key)
  if (!column) return rows
  const sign = order?.descending ? -1 : 1
  return rows
    .map((row) => ({ row, value: column.value(row) }))
    .sort((a, b) => sign * (Number(a.value > b.value) - Number(a.value < b.value)))
    .map(({ row }) => row)
}

/** A column of numbers, with a dash for any that is missing. */
export function figure<Key extends string>(
  key: Key,
  title: string,
  unit?: string,
  decimals = 0,
): Column<Readonly<Record<Key, number | null>>> {
  return {
    key,
    title,
    unit,
    value: (row) => row[key] ?? -Infinity,
    text: (row) => (row[key] === null ? '–' : fixed(row[key], decimals)),
  }
}

/** A column of the rows' epochs. */
export function epochs(
  title: string,
  precision?: 'minute' | 'second',
): Column<{ readonly epoch: string }> {
  return {
    key: 'epoch',
    title,
    unit: 'UTC',
    value: (row) => clock(row.epoch, precision),
    isText: true,
  }
}

/** A column of text, with a dash for any that is missing. */
export function words<Key extends string>(
  key: Key,
  title: string,
): Column<Readonly<Record<Key, string | null>>> {
  return { key, title, value: (row) => row[key] ?? '–', isText: true }
}
