import {
  APPROVAL_CHECKS,
  CHECK_TITLES,
  type ApprovalReview,
  type CheckResult,
} from '../../../shared/approval'
import { approveBurns } from '../../operations/burns/decideBurns'
import { BURN_COLUMNS, selectedIds, reportsOf, printWithWarnings } from './burnTables'
import { appendToLog, signedCommand, withFleet } from './fleetCommand'
import { campaignOption } from './options'
import { table, text, type TerminalColumn } from './table'

const CHECK_COLUMNS: readonly TerminalColumn<CheckResult>[] = [
  text('Check', ({ code }) => CHECK_TITLES[code]),
  text('Result', ({ passed }) => (passed ? 'passed' : 'FAILED')),
  text('Finding', ({ message }) => message),
]

export const approveCommand = signedCommand(
  'approve',
  'check burns, and approve them as they are planned',
)
  .argument('[ids...]', 'burns, such as A01-C04-raan')
  .addOption(campaignOption('every open burn of this correction'))
  .option('--acknowledge', 'log any failed check as acknowledged')
  .option('--strict', 'approve nothing if a check fails and is not acknowledged')
  .option('--dry-run', 'show the checks, and store nothing')
  .action((typed, options) =>
    withFleet(options, async (before) => {
      const { acknowledge, strict, dryRun = false } = options
      const acknowledged = acknowledge ? APPROVAL_CHECKS : strict ? [] : undefined
      const [{ ids, review }, fleet] = await appendToLog(before, options, (latest, signature) =>
        approveBurns(latest, selectedIds(latest, typed, options), signature, acknowledged),
      )
      const burns = reportsOf(fleet, ids)
      return printWithWarnings(fleet, options, { ...review, burns, stored: !dryRun }, () => [
        table(BURN_COLUMNS, burns),
        ...describe(review, acknowledge, dryRun),
      ])
    }),
  )

function describe(review: ApprovalReview, acknowledge = false, dryRun = false): string[] {
  const { burns, span, deltaVMps, propellantKg, checks } = review
  if (!span) return ['No burn is open.']
  const failed = checks.filter(({ passed }) => !passed).length
  const outcome = dryRun
    ? 'Nothing was stored.'
    : burns.every(({ status }) => status === 'approved')
      ? 'Already approved, so nothing was logged.'
      : failed === 0
        ? 'Approved.'
        : `Approved although ${failed} of the checks failed. The log keeps that, as ${acknowledge ? 'acknowledged' : 'not acknowledged'}.`
  return [
    `${burns.length} in all, from ${span.from} to ${span.to}: ${deltaVMps.toFixed(4)} m/s and ${propellantKg.toFixed(3)} kg.`,
    table(CHECK_COLUMNS, checks),
    outcome,
  ]
}
