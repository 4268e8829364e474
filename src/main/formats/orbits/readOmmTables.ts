/** OMM fields as the catalogues serve them: a JSON list, or a row each in a CSV. */
import { visit } from 'jsonc-parser'
import { InputError } from '../../../shared/InputError'
import { readRows } from '../text/readRows'
import { readOmmHeading, type OmmHeading } from './ommHeading'
import type { OrbitFormat, ParseResult } from './ParseResult'
import { readSegment } from './readSegment'
import { Segment } from './Segment'

export const OMM_JSON: OrbitFormat = {
  name: 'OMM JSON',
  standards: ['OMM'],
  accepts: (head) => /^(\/\/.*\n)*\s*(\[\s*[{\]]|\{)/.test(head),
  read: readOmmJson,
}

export const OMM_CSV: OrbitFormat = {
  name: 'OMM CSV',
  standards: ['OMM'],
  accepts: (head) => head.split('\n').some((line) => isHeader(line.split(/[,;\t|]/))),
  read: readOmmCsv,
}

function readOmmJson(text: string, result: ParseResult): void {
  const open: { segment: Segment; key: string }[] = []
  const listener: Parameters<typeof visit>[1] = {
    onObjectBegin: (_, __, line) =>
      void open.push({ segment: new Segment('OMM', line + 1), key: '' }),
    onObjectProperty: (key) => (open[open.length - 1].key = key),
    onLiteralValue: (value: string | number | boolean | null) => {
      const { segment, key = '' } = open.at(-1) ?? {}
      const heading = readOmmHeading(key)
      if (segment && heading?.isStandard) setField(segment, heading, String(value ?? ''))
    },
    onObjectEnd: () => {
      const segment = open.pop()?.segment
      // Any other object is a wrapper, or something beside the element sets.
      const found = ['EPOCH', 'MEAN_MOTION', 'NORAD_CAT_ID'].filter((key) => segment?.has(key))
      if (segment && found.length > 1) readSegment(segment, result)
    },
    onError: (_, offset, __, line) => {
      throw InputError.inFile(
        `${result.fileName}:${line + 1}`,
        offset >= text.trimEnd().length ? 'the JSON is cut short' : 'this is not valid JSON',
      )
    },
  }
  try {
    visit(text, listener, { allowTrailingComma: true })
  } catch (error) {
    throw error instanceof RangeError
      ? InputError.inFile(result.fileName, 'the JSON is nested too deeply')
      : error
  }
}

function readOmmCsv(text: string, result: ParseResult): void {
  const sheet = readRows({ name: result.fileName, text }, isHeader)
  if (!sheet) return
  const keys = sheet.header.cells
  const columns = columnsOf(keys, result)
  const width = keys.findLastIndex((key) => key !== '') + 1
  for (const { line, cells } of sheet.rows) {
    // Files joined end to end repeat the header.
    if (isHeader(cells) || cells[0].startsWith('#')) continue
    if (cells.length < width || cells.slice(width).some((cell) => cell !== '')) {
      result.refuse(line, `the row has ${cells.length} cells, and the header ${width}`)
      continue
    }
    const segment = new Segment('OMM', line)
    for (const [at, heading] of columns) setField(segment, heading, cells[at] ?? '')
    readSegment(segment, result)
  }
}

function isHeader(cells: readonly string[]): boolean {
  return (
    cells.length > 1 &&
    cells.some((cell) => /motion/i.test(cell) && readOmmHeading(cell)?.keyword === 'MEAN_MOTION')
  )
}

/** The columns to read, by their place. It notes each that was taken by a synonym. */
function columnsOf(cells: readonly string[], result: ParseResult): Map<number, OmmHeading> {
  const headings = cells.map(readOmmHeading)
  const standard = new Set(headings.map((each) => each?.isStandard && each.keyword))
  const columns = new Map<number, OmmHeading>()
  for (const [at, heading] of headings.entries()) {
    if (!heading || (!heading.isStandard && standard.has(heading.keyword))) continue
    columns.set(at, heading)
    if (!heading.isStandard)
      result.note(`The column ${JSON.stringify(cells[at])} is read as ${heading.keyword}`)
  }
  return columns
}

function setField(segment: Segment, { keyword, unit }: OmmHeading, value: string): void {
  segment.set(keyword, { value, unit })
  if (keyword === 'EPOCH' && unit) segment.set('TIME_SYSTEM', { value: unit })
}
