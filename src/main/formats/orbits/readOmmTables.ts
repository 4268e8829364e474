/** OMM fields as the catalogues serve them: a JSON list, or a row each in a CSV. */
import { visit } from 'jsonc-parser'
import { InputError } from '../../../shared/InputError'
import { readRows } from '../readRows'
import type { Findings } from './Findings'
import { readSegment } from './readSegment'
import { Segment } from './Segment'

export function readOmmJson(text: string, findings: Findings): void {
  const open: { segment: Segment; key: string }[] = []
  const listener: Parameters<typeof visit>[1] = {
    onObjectBegin: (_, __, line) =>
      void open.push({ segment: new Segment('OMM', line + 1), key: '' }),
    onObjectProperty: (key) => (open[open.length - 1].key = key),
    onLiteralValue: (value: string | number | boolean | null) => {
      const { segment, key = '' } = open.at(-1) ?? {}
      segment?.set(key, { value: String(value ?? '') })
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
  return /MEAN_MOTION"?\s*[,;\t|]|[,;\t|]\s*"?MEAN_MOTION/i.test(head)
}

export function readOmmCsv(text: string, findings: Findings): void {
  const isHeader = (cells: readonly string[]): boolean =>
    cells.some((cell) => /^\W*MEAN_MOTION\W*$/i.test(cell))
  const sheet = readRows({ name: findings.fileName, text }, isHeader)
  if (!sheet) return
  const keys = sheet.header.cells
  const width = keys.findLastIndex((key) => key !== '') + 1
  for (const { line, cells } of sheet.rows) {
    // Files joined end to end repeat the header.
    if (isHeader(cells) || cells[0].startsWith('#')) continue
    if (cells.length < width || cells.slice(width).some((cell) => cell !== '')) {
      findings.refuse(line, `the row has ${cells.length} cells, and the header ${width}`)
      continue
    }
    const segment = new Segment('OMM', line)
    keys.forEach((key, at) => segment.set(key, { value: cells[at] ?? '' }))
    readSegment(segment, findings)
  }
}
