import { Command, Option, type CommandUnknownOpts } from '@commander-js/extra-typings'
import { describeDeviation, titleOf } from '../../../shared/box'
import type { ColumnReading } from '../../../shared/burnLog'
import { InputError } from '../../../shared/InputError'
import { DATE_ORDERS, type Recorded } from '../../../shared/operations'
import type { Triple } from '../../../shared/plan'
import { readBurnLog, type FlownBurn } from '../../formats/burnLog/readBurnLog'
import { readTextFile } from '../../formats/text/TextFile'
import { decideBurns, type Decision } from '../../operations/burns/decideBurns'
import { moveBurn } from '../../operations/burns/moveBurn'
import { previewMove } from '../../operations/burns/previewMove'
import { recordBurns, toFlownBurn } from '../../operations/burns/recordBurns'
import { Fleet } from '../../operations/plans/Fleet'
import { approveCommand } from './approveCommand'
import { BURN_COLUMNS, openIds, printWithWarnings, reportsOf, selectedIds } from './burnTables'
import { appendToLog, fleetCommand, signatureOf, signedCommand, withFleet } from './fleetCommand'
import { amount, campaignOption, SATELLITE_OPTION, triple, wholeNumber } from './options'
import { figure, table, text, type TerminalColumn } from './table'
import { printable, withProgress } from './terminal'

const STATUSES = ['planned', 'approved', 'executed', 'cancelled', 'failed', 'overdue'] as const
/** The options that record many burns at once. */
const MANY_BURNS = ['file', 'campaign']

const RECORD_COLUMNS: readonly TerminalColumn<Recorded>[] = [
  text('Burn', (row) => row.id),
  text('Epoch', (row) => row.epoch),
  figure('Planned (m/s)', 4, (row) => row.plannedDeltaVMps),
  figure('Achieved (m/s)', 4, (row) => row.deltaVMps),
  text('Outcome', (row) => row.outcome),
  text('Notes', (row) => row.notes.join(', ')),
]

const LOG_COLUMNS: readonly TerminalColumn<ColumnReading>[] = [
  text('Column', (column) => column.heading),
  text('Read as', (column) => column.readAs ?? 'ignored'),
]

const listCommand = fleetCommand('list', 'list burns in time order')
  .addOption(campaignOption())
  .addOption(SATELLITE_OPTION)
  .addOption(new Option('--status <status>', 'only those with this status').choices(STATUSES))
  .action((options) =>
    withFleet(options, (fleet) => {
      const { status } = options
      const burns = fleet
        .burns(options)
        .filter((burn) =>
          status === 'overdue' ? burn.overdue : (status ?? burn.status) === burn.status,
        )
      return printWithWarnings(fleet, options, { burns }, () => [table(BURN_COLUMNS, burns)])
    }),
  )

function decisionCommand(
  name: string,
  decision: Exclude<Decision, 'approved'>,
  description: string,
): CommandUnknownOpts {
  return signedCommand(name, description, { needsReason: true })
    .argument('[ids...]', 'burns, such as A01-C04-raan')
    .addOption(campaignOption('every open burn of this correction'))
    .action((typed, options) =>
      withFleet(options, async (before) => {
        const [ids, fleet] = await appendToLog(before, options, (latest, signature) =>
          decideBurns(latest, selectedIds(latest, typed, options), decision, signature),
        )
        const burns = reportsOf(fleet, ids)
        return printWithWarnings(fleet, options, { burns }, () => [table(BURN_COLUMNS, burns)])
      }),
    )
}

const recordCommand = signedCommand('record', 'record burns as they were flown')
  .argument('[id]', 'one burn')
  .addOption(
    new Option('--delta-v <mps>', 'the size achieved, along the planned direction')
      .conflicts(MANY_BURNS)
      .argParser(amount),
  )
  .addOption(
    new Option('--rtn <r,t,n>', 'the vector achieved, in m/s')
      .conflicts(MANY_BURNS)
      .argParser(triple),
  )
  .addOption(new Option('--epoch <time>', 'when (default: as planned)').conflicts(MANY_BURNS))
  .addOption(new Option('--file <csv>', 'a burn log').conflicts('campaign'))
  .addOption(new Option('--date-order <order>', 'how to read 03/04/2026').choices(DATE_ORDERS))
  .addOption(campaignOption('every open burn of this correction, as planned'))
  .option('--acknowledge', 'log any record that is far from its plan as acknowledged')
  .option('--dry-run', 'show what would be recorded, and store nothing')
  .action((id, options) =>
    withFleet(options, async (before) => {
      const { file, dateOrder, acknowledge, dryRun = false } = options
      const log =
        id === undefined && file !== undefined ? readBurnLog(readTextFile(file), dateOrder) : null
      const [recorded, fleet] = await appendToLog(before, options, (latest, signature) => {
        const records = log?.burns ?? recordsFromOptions(latest, id, options)
        const acknowledged = acknowledge ? records.map((each) => each.id) : undefined
        return recordBurns(latest, records, signature, acknowledged)
      })
      const burns = reportsOf(fleet, [...new Set(recorded.map((each) => each.id))])
      const closing = dryRun
        ? 'Nothing was stored.'
        : 'Run "trellis plan --workspace …" to replan from what was flown.'
      const document = { burns, recorded, columns: log?.columns ?? [], stored: !dryRun }
      return printWithWarnings(fleet, options, document, () => [
        log && table(LOG_COLUMNS, log.columns),
        table(RECORD_COLUMNS, recorded),
        closing,
      ])
    }),
  )

function recordsFromOptions(
  fleet: Fleet,
  id: string | undefined,
  options: { campaign?: number; deltaV?: number; rtn?: Triple; epoch?: string },
): FlownBurn[] {
  const { campaign, deltaV, rtn, epoch } = options
  if (id === undefined && campaign !== undefined)
    return openIds(fleet, campaign).map((each) => ({ id: each }))
  if (id === undefined || (deltaV ?? rtn) === undefined) {
    throw InputError.at(
      '',
      'Name one burn with --delta-v or --rtn, or else give --file or --campaign.',
    )
  }
  return [toFlownBurn({ id, epoch, deltaVMps: deltaV, deltaVRtnMps: rtn })]
}

const moveCommand = signedCommand('move', 'move a burn to another opportunity, and replan')
  .argument('<id>', 'one burn')
  .requiredOption(
    '--steps <n>',
    'how many opportunities later; negative for earlier',
    wholeNumber(-99, 99),
  )
  .option('--dry-run', 'show the effect, and store nothing')
  .action((id, options) =>
    withFleet(options, async (fleet) => {
      const { steps, dryRun } = options
      const move = await withProgress((job) => previewMove(fleet, id, steps, job))
      const { planId } = dryRun
        ? fleet.constellation
        : await withProgress((job) => moveBurn(fleet, id, steps, signatureOf(options), job))
      const moved = Fleet.of(fleet.workspace, planId)
      const burns = reportsOf(moved, [id])
      const summary = { ...move, before: undefined, after: undefined }
      const lines = [
        `${burns[0].id} ${dryRun ? 'would move' : 'moved'} to ${move.epoch}.`,
        `The ${titleOf(move.limit)} deviation reaches ${describeDeviation(move.limit, move.worstAfterDeg)}, against ${describeDeviation(move.limit, move.worstBeforeDeg)} before.`,
        ...(move.leavesBox ? ['That is outside the box.'] : []),
        ...move.conflicts.map(({ message }) => `Conflict: ${printable(message)}.`),
      ]
      const document = { burns, move: summary, stored: !dryRun }
      return printWithWarnings(moved, options, document, () => [lines.join('\n')])
    }),
  )

export const burnsCommand = new Command('burns')
  .description('list, approve, cancel, move and record burns')
  .addCommand(listCommand, { isDefault: true })
  .addCommand(approveCommand)
  .addCommand(decisionCommand('cancel', 'cancelled', 'cancel burns'))
  .addCommand(decisionCommand('fail', 'failed', 'record that burns did not fire'))
  .addCommand(recordCommand)
  .addCommand(moveCommand)
