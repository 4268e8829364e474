import { Command, Option } from 'commander'
import { InputError } from '../../../shared/InputError'
import { DATE_ORDERS, type DateOrder, type Recorded } from '../../../shared/operations'
import type { BurnReport, BurnStatus, Triple } from '../../../shared/plan'
import { readBurnLog, type FlownBurn } from '../../formats/burnLog/readBurnLog'
import { readTextFile } from '../../formats/text'
import { decideBurns, type Decision } from '../../operations/decideBurns'
import { Fleet, type BurnFilter } from '../../operations/Fleet'
import { moveBurn, previewMove } from '../../operations/moveBurn'
import { recordBurns, toFlownBurn } from '../../operations/recordBurns'
import {
  amend,
  fleetCommand,
  signatureOf,
  signedCommand,
  tell,
  withFleet,
  type FleetOptions,
  type SignedOptions,
} from './fleetCommand'
import { amount, campaignOption, satelliteOption, triple, wholeNumber } from './options'
import { figure, printable, table, text, withProgress, type Column } from './terminal'

interface RecordOptions extends SignedOptions {
  readonly deltaV?: number
  readonly rtn?: Triple
  readonly epoch?: string
  readonly file?: string
  readonly dateOrder?: DateOrder
  readonly campaign?: number
  readonly dryRun?: boolean
}

const STATUSES = ['planned', 'approved', 'executed', 'cancelled', 'failed', 'overdue']

const BURN_COLUMNS: readonly Column<BurnReport>[] = [
  text('Burn', (burn) => burn.id),
  text('Epoch', (burn) => burn.epoch),
  figure('Δv (m/s)', 4, (burn) => burn.deltaVMps),
  figure('Propellant (kg)', 3, (burn) => burn.propellantKg),
  text('Status', (burn) => burn.status),
  {
    title: 'Notes',
    cell: (burn) =>
      [
        burn.simulated && 'simulated',
        burn.overdue && 'overdue',
        !burn.funded && 'unfunded',
        burn.isLong && 'long',
        ...burn.conflicts.map(({ message }) => message),
      ]
        .filter(Boolean)
        .join(', '),
    isText: true,
  },
]

const RECORD_COLUMNS: readonly Column<Recorded>[] = [
  text('Burn', (row) => row.id),
  text('Epoch', (row) => row.epoch),
  figure('Planned (m/s)', 4, (row) => row.plannedDeltaVMps),
  figure('Achieved (m/s)', 4, (row) => row.deltaVMps),
  text('Outcome', (row) => row.outcome),
  text('Notes', (row) => row.notes.join(', ')),
]

export function burnsCommand(): Command {
  return new Command('burns')
    .description('list, approve, cancel, move and record burns')
    .addCommand(listCommand(), { isDefault: true })
    .addCommand(decisionCommand('approve', 'approved', 'approve burns as they are planned'))
    .addCommand(decisionCommand('cancel', 'cancelled', 'cancel burns'))
    .addCommand(decisionCommand('fail', 'failed', 'record that burns did not fire'))
    .addCommand(recordCommand())
    .addCommand(moveCommand())
}

function listCommand(): Command {
  return fleetCommand('list', 'list burns in time order')
    .addOption(campaignOption())
    .addOption(satelliteOption())
    .addOption(new Option('--status <status>', 'only those with this status').choices(STATUSES))
    .action((options: FleetOptions & BurnFilter & { status?: BurnStatus | 'overdue' }) =>
      withFleet(options, (fleet) => {
        const { status } = options
        const burns = fleet
          .burns(options)
          .filter((burn) =>
            status === 'overdue' ? burn.overdue : (status ?? burn.status) === burn.status,
          )
        return tell(options, { burns }, () => table(BURN_COLUMNS, burns))
      }),
    )
}

function decisionCommand(name: string, decision: Decision, description: string): Command {
  return signedCommand(name, description, { needsReason: decision !== 'approved' })
    .argument('[ids...]', 'burns, such as A01-C04-raan')
    .addOption(campaignOption('every open burn of this correction'))
    .action((typed: string[], options: SignedOptions & BurnFilter) =>
      withFleet(options, (before) => {
        const { campaign } = options
        if (typed.length > 0 === (campaign !== undefined)) {
          throw InputError.at('', 'Name the burns, or a whole correction with --campaign.')
        }
        const [ids, fleet] = amend(before, (latest) =>
          decideBurns(
            latest,
            campaign ? openIds(latest, campaign) : typed,
            decision,
            signatureOf(options),
          ),
        )
        const burns = reportsOf(fleet, ids)
        return tell(options, { burns }, () => table(BURN_COLUMNS, burns))
      }),
    )
}

function recordCommand(): Command {
  const forOneBurn = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts(['file', 'campaign'])
  return signedCommand('record', 'record burns as they were flown')
    .argument('[id]', 'one burn')
    .addOption(
      forOneBurn('--delta-v <mps>', 'the size achieved, along the planned direction').argParser(
        amount,
      ),
    )
    .addOption(forOneBurn('--rtn <r,t,n>', 'the vector achieved, in m/s').argParser(triple))
    .addOption(forOneBurn('--epoch <time>', 'when (default: as planned)'))
    .addOption(new Option('--file <csv>', 'a burn log').conflicts('campaign'))
    .addOption(new Option('--date-order <order>', 'how to read 03/04/2026').choices(DATE_ORDERS))
    .addOption(campaignOption('every open burn of this correction, as planned'))
    .option('--dry-run', 'show what would be recorded, and store nothing')
    .action((id: string | undefined, options: RecordOptions) =>
      withFleet(options, (before) => {
        const { dryRun = false } = options
        const [recorded, fleet] = amend(
          before,
          (latest) => recordBurns(latest, recordsOf(latest, id, options), signatureOf(options)),
          dryRun,
        )
        const burns = reportsOf(fleet, [...new Set(recorded.map((each) => each.id))])
        const closing = dryRun
          ? 'Nothing was stored.'
          : 'Run "trellis plan --workspace …" to replan from what was flown.'
        return tell(
          options,
          { burns, recorded, stored: !dryRun },
          () => `${table(RECORD_COLUMNS, recorded)}\n\n${closing}`,
        )
      }),
    )
}

function recordsOf(fleet: Fleet, id: string | undefined, options: RecordOptions): FlownBurn[] {
  const { file, campaign, deltaV, rtn, epoch } = options
  if (id === undefined && file !== undefined)
    return readBurnLog(readTextFile(file), options.dateOrder)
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

function moveCommand(): Command {
  return signedCommand('move', 'move a burn to another opportunity, and replan')
    .argument('<id>', 'one burn')
    .requiredOption(
      '--steps <n>',
      'how many opportunities later; negative for earlier',
      wholeNumber(-99, 99),
    )
    .option('--dry-run', 'show the effect, and store nothing')
    .action((id: string, options: SignedOptions & { steps: number; dryRun?: boolean }) =>
      withFleet(options, async (fleet) => {
        const { steps, dryRun } = options
        const move = await withProgress((job) => previewMove(fleet, id, steps, job))
        const { planId } = dryRun
          ? fleet.constellation
          : await withProgress((job) => moveBurn(fleet, id, steps, signatureOf(options), job))
        const burns = reportsOf(Fleet.of(fleet.workspace, planId), [id])
        return tell(
          options,
          { burns, move: { ...move, before: undefined, after: undefined }, stored: !dryRun },
          () =>
            [
              `${burns[0].id} ${dryRun ? 'would move' : 'moved'} to ${move.epoch}.`,
              `The track reaches ${move.worstAfterDeg.toFixed(3)}°, against ${move.worstBeforeDeg.toFixed(3)}° before.`,
              ...(move.leavesBox ? ['That is outside the box.'] : []),
              ...move.conflicts.map(({ message }) => `Conflict: ${printable(message)}.`),
            ].join('\n'),
        )
      }),
    )
}

function openIds(fleet: Fleet, campaign: number): string[] {
  return fleet
    .burns({ campaign })
    .map(({ id }) => id)
    .filter((id) => fleet.logbook.isOpen(id))
}

function reportsOf(fleet: Fleet, ids: readonly string[]): BurnReport[] {
  return ids.map((id) => fleet.report(fleet.burn(id)))
}
