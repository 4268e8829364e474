/** A table that says which PRN is which catalogue number. */
import type { Aliases } from '../../../shared/tracking'
import { toDesignator, toPrn } from '../../planning/tracking/aliases'
import { readAllRows } from '../text/readRows'
import type { OrbitFormat, OrbitRecord, ParseResult } from './ParseResult'

const HEADINGS: Record<keyof Aliases, RegExp> = {
  prn: /prn/i,
  catalogNumber: /norad|catalog|satcat|\bcat\b/i,
  designator: /cospar|designator|intl|object.id/i,
  name: /name|^sat(ellite)?$/i,
}
/** How each is told in a table with no headings. A year is no catalogue number. */
const LOOKS: Record<keyof Aliases, (cell: string) => boolean> = {
  prn: (cell) => toPrn(cell) !== undefined,
  catalogNumber: (cell) => /^\d{5,6}(U|\.0)?$/i.test(cell),
  designator: (cell) => toDesignator(cell) !== undefined && !/^\d{5}U$/i.test(cell),
  name: (cell) => /^\p{L}.{4}/u.test(cell),
}

export const ALIAS_TABLE: OrbitFormat = {
  name: 'Aliases',
  standards: [],
  accepts: (head) => head.split('\n', 5).some(isHeaderOrRow),
  read: readAliasTable,
}

function readAliasTable(text: string, result: ParseResult): void {
  result.note('It holds no orbits. It links the names of objects in other files')
  const rows = readAllRows({ name: result.fileName, text })
  const start = rows.findIndex(({ cells }) => isHeader(cells))
  for (const [index, { line, cells }] of rows.entries()) {
    const isTitle = start === -1 && result.records.length === 0 && !cells.some(LOOKS.prn)
    if (index <= start || isTitle || isHeader(cells) || cells.every((cell) => cell === '')) continue
    result.add(line, () => toRecord(cells, start === -1 ? null : rows[start].cells))
  }
}

function toRecord(cells: readonly string[], header: readonly string[] | null): OrbitRecord {
  const cellOf = (kind: keyof Aliases): string => {
    if (header) return cells[header.findIndex((heading) => HEADINGS[kind].test(heading))] ?? ''
    const [found = '', ...others] = cells.filter(LOOKS[kind])
    if (others.length === 0 || kind === 'name') return found
    throw new RangeError(
      `${found} and ${others[0]} look alike; add a row of headings such as Name, PRN, NORAD`,
    )
  }
  const [prn, catalogued] = [toPrn(cellOf('prn')), cellOf('catalogNumber')]
  if (!prn || !/^\d{1,9}(U|\.0)?$/i.test(catalogued))
    throw new RangeError('a row needs a PRN such as E11, and a catalogue number')
  return {
    aliases: {
      name: cellOf('name') || undefined,
      prn,
      catalogNumber: parseInt(catalogued),
      designator: toDesignator(cellOf('designator')),
    },
    observation: null,
  }
}

function isHeader(cells: readonly string[]): boolean {
  const has = (kind: keyof Aliases): boolean => cells.some((cell) => HEADINGS[kind].test(cell))
  return cells.length > 1 && has('prn') && has('catalogNumber')
}

function isHeaderOrRow(line: string): boolean {
  const cells = line.split(/[,;\t]/).map((cell) => cell.replaceAll('"', '').trim())
  return isHeader(cells) || (cells.some(LOOKS.prn) && cells.some(LOOKS.catalogNumber))
}
