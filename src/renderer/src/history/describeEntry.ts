import { describeFailedChecks } from '../../../shared/approval'
import type { EntryReport } from '../../../shared/operations'
import { dateTime, fixed, titled } from '../core/format'

/** What an entry is, in a few words. */
export function describeEntry(entry: EntryReport): string {
  const { kind, ratio, reverses, reversedBy, simulated } = entry
  const what = kind === 'executed' && simulated ? 'Simulated' : titled(kind)
  const detail = reverses ? ` of ${reverses}` : ratio ? ` to ${fixed(ratio, 4)}` : ''
  return `${what}${detail}${reversedBy ? `, reversed by ${reversedBy}` : ''}`
}

/** Who made an entry and why, with any replay time and failed checks. */
export function describeSignature(entry: EntryReport): string {
  const { operator, reason, replayedAt, failedChecks } = entry
  return [
    reason ? `${operator}: ${reason}` : operator,
    ...(replayedAt ? [`In a replay of ${dateTime(replayedAt)} UTC`] : []),
    ...describeFailedChecks(failedChecks),
  ].join(' · ')
}
