/** A table that says which PRN is which catalogue number. Its columns are told by their look. */
import type { Aliases } from '../../../shared/tracking'
import { toDesignator, toPrn } from '../../planning/tracking/aliases'
import type { Findings } from './Findings'

export function isAliasTable(head: string): boolean {
  return head.split('\n', 5).some((line) => aliasesIn(line))
}

export function readAliasTable(text: string, findings: Findings): void {
  findings.notes.add('It holds no orbits. It links the names of objects in other files.')
  for (const [index, line] of text.split('\n').entries()) {
    const aliases = aliasesIn(line)
    if (aliases) findings.add(index + 1, () => ({ aliases, observation: null }))
    else if (findings.records.length > 0 && /\w/.test(line))
      findings.refuse(index + 1, 'a row needs a PRN and a catalogue number')
  }
}

function aliasesIn(line: string): Aliases | null {
  const cells = line.split(/[,;\t]/).map((cell) => cell.replaceAll('"', '').trim())
  const prn = cells.map(toPrn).find(Boolean)
  const catalogued = cells.find((cell) => /^\d{4,6}U?$/i.test(cell))
  if (!prn || !catalogued) return null
  const rest = cells.filter((cell) => cell !== catalogued && !toPrn(cell))
  const name = rest
    .filter((cell) => !toDesignator(cell) && /\d/.test(cell) && /^\p{L}/u.test(cell))
    .at(0)
  return {
    name,
    prn,
    catalogNumber: parseInt(catalogued),
    designator: rest.map(toDesignator).find(Boolean),
  }
}
