import { once } from 'node:events'
import type { Warning } from '../../../shared/plan'
import type { JobOptions } from '../../jobs/job'

export interface Column<Row> {
  readonly title: string
  readonly cell: (row: Row) => string
  /** Figures line up on the right, which is the default. */
  readonly isText?: boolean
}

export function text<Row>(
  title: string,
  cell: (row: Row) => string | number | null | undefined,
): Column<Row> {
  return { title, cell: (row) => String(cell(row) ?? '-'), isText: true }
}

export function figure<Row>(
  title: string,
  decimals: number,
  cell: (row: Row) => number | null | undefined,
): Column<Row> {
  return { title, cell: (row) => cell(row)?.toFixed(decimals) ?? '-' }
}

export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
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

export function runsOut(depletion: string | null): string {
  return depletion?.slice(0, 10) ?? 'not in 100 years'
}

export function describeWarning({ code, message, advice }: Warning): string {
  return `Warning (${code}): ${printable(message)}\n  ${advice}`
}

/** Keeps a name from moving the cursor or starting a line of its own. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ')
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain')
}

/** Lists go out an item to a line, since a million burns would not fit in one string. */
export async function printJson(document: object): Promise<void> {
  const fields: [string, unknown][] = Object.entries(document)
  const comma = (index: number, list: readonly unknown[]): string =>
    index < list.length - 1 ? ',' : ''
  await print('{')
  for (const [index, [name, value]] of fields.entries()) {
    const key = `  ${JSON.stringify(name)}: `
    if (!Array.isArray(value) || value.length === 0) {
      await print(key + JSON.stringify(value) + comma(index, fields))
      continue
    }
    await print(`${key}[`)
    for (const [at, item] of value.entries()) {
      await print(`    ${JSON.stringify(item)}${comma(at, value)}`)
    }
    await print(`  ]${comma(index, fields)}`)
  }
  await print('}')
}

/** Shows a job's progress on a terminal, and lets Ctrl+C cancel it. */
export async function withProgress<T>(work: (options: JobOptions) => Promise<T>): Promise<T> {
  const controller = new AbortController()
  const cancel = (): void => controller.abort()
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`)
  }
  process.once('SIGINT', cancel)
  try {
    return await work({
      signal: controller.signal,
      onProgress: (stage, fraction) => show(`${stage}: ${Math.round(100 * fraction)}%`),
    })
  } finally {
    process.off('SIGINT', cancel)
    show('')
  }
}
