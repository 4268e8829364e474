import { userInfo } from 'node:os'
import { InputError } from '../../shared/InputError'
import { formatUtc } from '../astro/time'
import { runLedger, touchesTank } from '../planning/fuel/ledger'
import type { NewEntry } from '../planning/log/Entry'
import type { Workspace } from '../store/Workspace'
import { Fleet } from './Fleet'

/** What an operation would add to the log, and what it has to tell. */
export interface Amendment<T> {
  readonly entries: readonly NewEntry[]
  readonly result: T
}

/** Rounding in the rocket equation must not make an empty tank look overdrawn. */
const EMPTY_KG = -1e-9

/**
 * Works out an amendment from the latest log and stores it, with no other writer in between.
 * With `dryRun` it is checked but not stored.
 */
export function amendLog<T>(
  workspace: Workspace,
  constellationId: number,
  decide: (fleet: Fleet) => Amendment<T>,
  { dryRun = false } = {},
): T {
  return workspace.transact(() => {
    const { planId = 0 } = workspace.constellations().find(({ id }) => id === constellationId) ?? {}
    const fleet = Fleet.of(workspace, planId)
    const { entries, result } = decide(fleet)
    checkTanks(fleet, entries)
    if (!dryRun) workspace.append(constellationId, entries)
    return result
  })
}

export function defaultOperator(): string {
  try {
    return process.env.TRELLIS_OPERATOR || userInfo().username
  } catch {
    // A container may run under an id that has no name.
    return 'operator'
  }
}

function checkTanks(fleet: Fleet, entries: readonly NewEntry[]): void {
  const spending = entries.filter((entry) => touchesTank(entry) && entry.kind !== 'gauging')
  for (const satellite of new Set(spending.map((entry) => entry.satellite))) {
    const own = entries.filter((entry) => entry.satellite === satellite)
    const lines = runLedger(
      [...fleet.logbook.standingFor(satellite), ...own],
      fleet.account(satellite).spacecraft,
    )
    const overdrawn = lines.find(({ funding }) => funding.propellantLeftKg < EMPTY_KG)
    if (!overdrawn) continue
    throw InputError.at(
      '',
      `${satellite} would be ${(-overdrawn.funding.propellantLeftKg).toFixed(3)} kg short on ` +
        `${formatUtc(overdrawn.entry.epoch).slice(0, 10)}. Check the figure, or first enter a gauging ` +
        'if the tank held more than the ledger shows.',
    )
  }
}
