import { Command, Option } from '@commander-js/extra-typings'
import { OTHER_USES, type EntryReport } from '../../../shared/operations'
import type { Amendment } from '../../operations/ledger/amendLog'
import { calibrate, enterFuel, reverseEntry } from '../../operations/ledger/enterFuel'
import type { Fleet } from '../../operations/plans/Fleet'
import { ledgerPage } from '../../operations/ledger/ledgerView'
import type { Signature } from '../../planning/log/Entry'
import {
  appendToLog,
  fleetCommand,
  signedCommand,
  withFleet,
  type FleetOptions,
  type SignedOptions,
} from './fleetCommand'
import { amount, SATELLITE_OPTION, triple, wholeNumber } from './options'
import { figure, table, text, type TerminalColumn } from './table'
import { printResult } from './terminal'

const COLUMNS: readonly TerminalColumn<EntryReport>[] = [
  figure('Entry', 0, (entry) => entry.id),
  text('Epoch', (entry) => entry.epoch),
  text('Of', (entry) => entry.burn ?? entry.satellite),
  text('Kind', ({ kind, ratio, reverses, reversedBy, simulated }) =>
    [
      kind,
      ratio?.toFixed(5),
      reverses && `of ${reverses}`,
      simulated && '(simulated)',
      reversedBy && `(reversed by ${reversedBy})`,
    ]
      .filter(Boolean)
      .join(' '),
  ),
  { title: 'Δv (m/s)', cell: (entry) => entry.deltaVMps?.toFixed(4) ?? '' },
  { title: 'Used (kg)', cell: (entry) => entry.usedKg?.toFixed(3) ?? '' },
  { title: 'Tank (kg)', cell: (entry) => entry.propellantKg?.toFixed(3) ?? '' },
  text('By', (entry) => entry.operator),
  text('Reason', (entry) => entry.reason),
  text('Notes', ({ replayedAt, loggedAt, failedChecks }) =>
    [
      ...failedChecks.map(
        ({ code, acknowledged }) => `${code} ${acknowledged ? '' : 'not '}acknowledged`,
      ),
      ...(replayedAt
        ? [`logged ${loggedAt.slice(0, 10)} in a replay of ${replayedAt.slice(0, 10)}`]
        : []),
    ].join(', '),
  ),
]

const list = fleetCommand('list', 'list the log in the order that things happened')
  .addOption(SATELLITE_OPTION)
  .option('--fuel-only', 'leave out approvals and other decisions')
  .action((options) =>
    withFleet(options, (fleet) => show(options, [...ledgerPage(fleet, options).entries].reverse())),
  )

const use = signedCommand('use', 'enter propellant used for something other than station-keeping')
  .argument('<satellite>')
  .addOption(new Option('--purpose <purpose>').choices(OTHER_USES).makeOptionMandatory())
  .option('--delta-v <mps>', 'its size', amount)
  .option('--rtn <r,t,n>', 'its vector in m/s, which the next plan flies', triple)
  .option('--kg <kg>', 'the propellant that it took', amount)
  .option('--epoch <time>', 'when (default: now)')
  .action((satellite, options) => {
    const { purpose: kind, epoch, deltaV: deltaVMps, rtn: deltaVRtnMps } = options
    const entry = { satellite, kind, epoch, deltaVMps, deltaVRtnMps, propellantKg: options.kg }
    return enter(options, (fleet, signature) => enterFuel(fleet, entry, signature))
  })

const gauge = signedCommand('gauge', 'enter what a gauging found in the tank')
  .argument('<satellite>')
  .requiredOption('--kg <kg>', 'the propellant found', amount)
  .option('--epoch <time>', 'when (default: now)')
  .action((satellite, options) => {
    const { epoch, kg: propellantKg } = options
    const entry = { satellite, kind: 'gauging', epoch, propellantKg } as const
    return enter(options, (fleet, signature) => enterFuel(fleet, entry, signature))
  })

const calibration = signedCommand(
  'calibrate',
  "apply a thruster's achieved-to-commanded ratio to later burns",
)
  .argument('<satellite>')
  .option('--ratio <ratio>', 'the ratio (default: as measured so far)', amount)
  .action((satellite, options) =>
    enter(options, (fleet, signature) => calibrate(fleet, satellite, options.ratio, signature)),
  )

const reverse = signedCommand('reverse', 'undo a mistaken entry with a reversing one', {
  needsReason: true,
})
  .argument('<entry>', 'its number', wholeNumber(1, Number.MAX_SAFE_INTEGER))
  .action((id, options) => enter(options, (fleet, signature) => reverseEntry(fleet, id, signature)))

export const ledgerCommand = new Command('ledger')
  .description('read and add to the log')
  .addCommand(list, { isDefault: true })
for (const command of [use, gauge, calibration, reverse]) ledgerCommand.addCommand(command)

/** Adds an entry to the log and prints it. Prints no entry if the log already had it. */
function enter(
  options: SignedOptions,
  decide: (fleet: Fleet, signature: Signature) => Amendment<unknown>,
): Promise<void> {
  return withFleet(options, async (before) => {
    const [, fleet] = await appendToLog(before, options, decide)
    const added = ledgerPage(fleet, {}).entries.filter(({ id }) => id > before.logbook.lastId)
    return show(options, added)
  })
}

function show(options: FleetOptions, entries: readonly EntryReport[]): Promise<void> {
  return printResult(options, { entries }, () =>
    entries.length > 0 ? table(COLUMNS, entries) : 'No entries.',
  )
}
