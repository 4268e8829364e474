/** Plain-text tables for the terminal. */
import { printable } from './terminal'

export interface TerminalColumn<Row> {
  readonly title: string
  readonly cell: (row: Row) => string
  /** Aligns it on the left. Figures, the default, are aligned on the right. */
  readonly isText?: boolean
}

export function text<Row>(
  title: string,
  cell: (row: Row) => string | number | null | undefined,
): TerminalColumn<Row> {
  return { title, cell: (row) => String(cell(row) ?? '-'), isText: true }
}

export function figure<Row>(
  title: string,
  decimals: number,
  cell: (row: Row) => number | null | undefined,
): TerminalColumn<Row> {
  return { title, cell: (row) => cell(row)?.toFixed(decimals) ?? '-' }
}

export function table<Row>(columns: readonly TerminalColumn<Row>[], rows: readonly Row[]): string {
  const lines = [
    columns.map((column) => column.title),
    ...rows.map((row) => columns.map((column) => printable(column.cell(row)))),
  ]
  const widths = columns.map((_, at) =>
    lines.reduce((widest, line) => Math.max(widest, line[at].length), 0),
  )
  const pad = (cell: string, at: number): string =>
    columns[at].isText ? cell.padEnd(widths[at]) : cell.padStart(widths[at])
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n')
}
