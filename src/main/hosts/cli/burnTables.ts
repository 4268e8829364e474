/** What the commands on burns have in common. */
import { InputError } from '../../../shared/InputError'
import type { BurnReport } from '../../../shared/plan'
import { currentWarnings } from '../../operations/views/currentWarnings'
import type { Fleet } from '../../operations/plans/Fleet'
import type { FleetOptions } from './fleetCommand'
import { figure, text, type TerminalColumn } from './table'
import { describeWarning, paragraphs, printResult } from './terminal'

export const BURN_COLUMNS: readonly TerminalColumn<BurnReport>[] = [
  text('Burn', (burn) => burn.id),
  text('Epoch', (burn) => burn.epoch),
  figure('Δv (m/s)', 4, (burn) => burn.deltaVMps),
  figure('Propellant (kg)', 3, (burn) => burn.propellantKg),
  text('Status', (burn) => burn.status),
  text('Notes', (burn) =>
    [
      burn.simulated && 'simulated',
      burn.overdue && (burn.lapsed ? 'lapsed' : 'overdue'),
      !burn.funded && 'unfunded',
      burn.isLong && 'long',
      ...burn.conflicts.map(({ message }) => message),
    ]
      .filter(Boolean)
      .join(', '),
  ),
]

/** Prints a result about burns, followed by the fleet's current warnings. */
export function printWithWarnings(
  fleet: Fleet,
  options: FleetOptions,
  document: object,
  describe: () => (string | null)[],
): Promise<void> {
  const warnings = currentWarnings(fleet)
  return printResult(options, { ...document, warnings }, () =>
    paragraphs(...describe(), ...warnings.map(describeWarning)),
  )
}

/** The burns named, or the open ones of `--campaign`. Exactly one of the two must be given. */
export function selectedIds(
  fleet: Fleet,
  typed: readonly string[],
  { campaign }: { readonly campaign?: number },
): readonly string[] {
  if (typed.length > 0 === (campaign !== undefined))
    throw InputError.at('', 'Name the burns, or a whole correction with --campaign.')
  return campaign ? openIds(fleet, campaign) : typed
}

export function openIds(fleet: Fleet, campaign: number): string[] {
  return fleet
    .burns({ campaign })
    .map(({ id }) => id)
    .filter((id) => fleet.logbook.isOpen(id))
}

export function reportsOf(fleet: Fleet, ids: readonly string[]): BurnReport[] {
  return ids.map((id) => fleet.report(fleet.burn(id)))
}
