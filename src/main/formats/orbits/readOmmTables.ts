/** OMM fields as the catalogues serve them: a JSON list, or a row each in a CSV. */
import { visit } from 'jsonc-parser'
import { InputError } from '../../../shared/InputError'
import { readRows } from '../text/readRows'
import { readHeading, type Heading } from './ommHeading'
import type { ParseResult } from './ParseResult'
import { readSegment } from './readSegment'
import { Segment } from './Segment'

export function readOmmJson(text: string, findings: ParseResult): void {
  const open: { segment: Segment; key: string }[] = []
  const listener: Parameters<typeof visit>[1] = {
    onObjectBegin: (_, __, line) =>
      void open.push({ segment: new Segment('OMM', line + 1), key: '' }),
    onObjectProperty: (key) => (open[open.length - 1].key = key),
    onLiteralValue: (value: string | number | boolean | null) => {
      const { segment, key = '' } = open.at(-1) ?? {}
      const heading = readHeading(key)
      if (segment && heading?.isStandard) setField(segment, heading, String(value ?? ''))
    },
    onObjectEnd: () => {
      const segment = open.pop()?.segment
      if (
        segment &&
        ['EPOCH', 'MEAN_MOTION', 'NORAD_CAT_ID'].filter((key) => segment.has(key)).length > 1
      )
        readSegment(segment, findings)
    },
    onError: (_, offset, __, line) => {
      throw InputError.inFile(
        `${findings.fileName}:${line + 1}`,
        offset >= text.trimEnd().length ? 'the JSON is cut short' : 'this is not valid JSON',
      )
    },
  }
  try {
    visit(text, listener, { allowTrailingComma: true })
  } catch (error) {
    throw error instanceof RangeError
      ? InputError.inFile(findings.fileName, 'the JSON is nested too deeply')
      : error
  }
}

export function isOmmCsv(head: string): boolean {
  return head.split('\n').some((line) => isHeader(line.split(/[,;\t|]/)))
}

export function readOmmCsv(text: string, findings: ParseResult): void {
  const sheet = readRows({ name: findings.fileName, text }, isHeader)
  if (!sheet) return
  const keys = sheet.header.cells
  const columns = columnsOf(keys, findings)
  const width = keys.findLastIndex((key) => key !== '') + 1
  for (const { line, cells } of sheet.rows) {
    // Files joined end to end repeat the header.
    if (isHeader(cells) || cells[0].startsWith('#')) continue
    if (cells.length < width || cells.slice(width).some((cell) => cell !== '')) {
      findings.refuse(line, `the row has ${cells.length} cells, and the header ${width}`)
      continue
    }
    const segment = new Segment('OMM', line)
    for (const [at, heading] of columns) setField(segment, heading, cells[at] ?? '')
    readSegment(segment, findings)
  }
}

function isHeader(cells: readonly string[]): boolean {
  return (
    cells.length > 1 &&
    cells.some((cell) => /motion/i.test(cell) && readHeading(cell)?.keyword === 'MEAN_MOTION')
  )
}

/** The columns to read, by their place. It notes each that was taken by a synonym. */
function columnsOf(cells: readonly string[], findings: ParseResult): Map<number, Heading> {
  const headings = cells.map(readHeading)
  const standard = new Set(headings.map((each) => each?.isStandard && each.keyword))
  const columns = new Map<number, Heading>()
  for (const [at, heading] of headings.entries()) {
    if (!heading || (!heading.isStandard && standard.has(heading.keyword))) continue
    columns.set(at, heading)
    if (!heading.isStandard)
      findings.note(`The column ${JSON.stringify(cells[at])} is read as ${heading.keyword}`)
  }
  return columns
}

function setField(segment: Segment, { keyword, unit }: Heading, value: string): void {
  segment.set(keyword, { value, unit })
  if (keyword === 'EPOCH' && unit) segment.set('TIME_SYSTEM', { value: unit })
}
