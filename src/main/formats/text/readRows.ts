import { CsvError, parse } from 'csv-parse/sync'
import { InputError } from '../../../shared/InputError'
import type { TextFile } from './TextFile'

export interface SheetRow {
  readonly line: number
  readonly cells: readonly string[]
}

export interface Sheet {
  /** The lines above the header. */
  readonly title: readonly string[]
  readonly header: SheetRow
  readonly rows: readonly SheetRow[]
}

const DELIMITERS = [',', ';', '\t', '|']
/** Not counting comments, which open with "#". */
const MAX_TITLE_LINES = 30

/**
 * Finds the header under any title lines, and with it the delimiter. Empty rows are left out.
 * Null if `isHeader` accepts no line.
 */
export function readRows(
  { name, text }: TextFile,
  isHeader: (cells: readonly string[]) => boolean,
): Sheet | null {
  const lines = text.split('\n')
  let titleLines = 0
  for (const [index, line] of lines.entries()) {
    if (!/^"?#/.test(line) && ++titleLines > MAX_TITLE_LINES) break
    const delimiter = DELIMITERS.find((each) => isHeader(line.split(each)))
    if (!delimiter) continue
    const [header, ...rows] = split(lines.slice(index).join('\n'), delimiter, name, index)
    const filled = rows.filter(({ cells }) => cells.some((cell) => cell !== ''))
    return { title: lines.slice(0, index), header, rows: filled }
  }
  return null
}

/** Every row of a table that may have no header, split at whichever delimiter is commonest. */
export function readAllRows({ name, text }: TextFile): SheetRow[] {
  const count = (delimiter: string): number => text.split(delimiter).length
  return split(
    text,
    DELIMITERS.reduce((a, b) => (count(b) > count(a) ? b : a)),
    name,
    0,
  )
}

function split(text: string, delimiter: string, name: string, skipped: number): SheetRow[] {
  const rows: SheetRow[] = []
  let lastLine = skipped
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: (cells, { lines }) => {
        rows.push({ line: lastLine + 1, cells: cells.map((cell) => cell.trim()) })
        lastLine = skipped + lines
        return null
      },
    })
    return rows
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw InputError.inFile(`${name}:${lastLine + 1}`, 'a quotation mark here is never closed')
  }
}
