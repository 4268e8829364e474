/** What the commands on burns have in common. */
import { InputError } from '../../../shared/InputError'
import type { BurnReport } from '../../../shared/plan'
import { currentWarnings } from '../../operations/views/currentWarnings'
import type { Fleet } from '../../operations/plans/Fleet'
import { tell, type FleetOptions, type SignedOptions } from './fleetCommand'
import { describeWarning, figure, text, type Column } from './terminal'

export interface ChoiceOptions extends SignedOptions {
  readonly campaign?: number
}

export const BURN_COLUMNS: readonly Column<BurnReport>[] = [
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
        burn.overdue && (burn.lapsed ? 'lapsed' : 'overdue'),
        !burn.funded && 'unfunded',
        burn.isLong && 'long',
        ...burn.conflicts.map(({ message }) => message),
      ]
        .filter(Boolean)
        .join(', '),
    isText: true,
  },
]

/** Burns are never shown without the warnings that bear on them now. */
export function tellOfBurns(
  fleet: Fleet,
  options: FleetOptions,
  document: object,
  describe: () => string,
): Promise<void> {
  const warnings = currentWarnings(fleet)
  return tell(options, { ...document, warnings }, () =>
    [describe(), ...warnings.map(describeWarning)].join('\n\n'),
  )
}

/** @throws InputError unless either burns or a correction is named. */
export function chosenIds(
  fleet: Fleet,
  typed: readonly string[],
  { campaign }: ChoiceOptions,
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
