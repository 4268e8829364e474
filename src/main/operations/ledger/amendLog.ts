import { userInfo } from 'node:os'
import { InputError } from '../../../shared/InputError'
import { formatDate } from '../../astro/time/Instant'
import { findOverdraft, runLedger, touchesTank } from '../../planning/fuel/ledger'
import type { NewEntry } from '../../planning/log/Entry'
import type { Workspace } from '../../store/Workspace'
import { Fleet } from '../plans/Fleet'

/** What an operation would add to the log, and what it has to tell. */
export interface Amendment<T> {
  readonly entries: readonly NewEntry[]
  readonly result: T
}

/**
 * Works out an amendment from the latest log and stores it, with no other writer in between.
 * With `dryRun` it is checked but not stored, and no lock is taken.
 */
export async function amendLog<T>(
  workspace: Workspace,
  constellationId: number,
  decide: (fleet: Fleet) => Amendment<T>,
  { dryRun = false } = {},
): Promise<T> {
  const amend = (): T => {
    const fleet = Fleet.of(workspace, workspace.inUse(constellationId).planId)
    const { entries, result } = decide(fleet)
    checkTanks(fleet, entries)
    if (!dryRun) workspace.append(constellationId, entries)
    return result
  }
  return dryRun ? workspace.read(amend) : workspace.write(amend)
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
  const changing = entries.filter((entry) => touchesTank(entry) || entry.kind === 'reversal')
  const logbook = fleet.logbook.with(changing)
  for (const satellite of new Set(changing.map((entry) => entry.satellite))) {
    const overdrawn = findOverdraft(
      runLedger(logbook.standingFor(satellite), fleet.plan.scenario.spacecraftOf(satellite)),
    )
    if (!overdrawn) continue
    throw InputError.at(
      '',
      `${satellite} would be ${(-overdrawn.funding.propellantLeftKg).toFixed(3)} kg short on ` +
        `${formatDate(overdrawn.entry.epoch)}. Check the figure, or first enter a gauging ` +
        'if the tank held more than the ledger shows.',
    )
  }
}
