import type { EntryReport } from '../../../shared/operations'
import { fixed, titled } from '../core/format'

/** What an entry is, in a few words. */
export function describeEntry({
  kind,
  ratio,
  reverses,
  reversedBy,
  simulated,
}: EntryReport): string {
  const what = kind === 'executed' && simulated ? 'Simulated' : titled(kind)
  const detail = reverses ? ` of ${reverses}` : ratio ? ` to ${fixed(ratio, 4)}` : ''
  return `${what}${detail}${reversedBy ? `, reversed by ${reversedBy}` : ''}`
}
