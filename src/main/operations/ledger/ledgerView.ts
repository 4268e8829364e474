import type { EntryReport, LedgerPage } from '../../../shared/operations'
import { formatUtc } from '../../astro/time/Instant'
import { touchesTank, type LedgerLine } from '../../planning/fuel/ledger'
import type { Entry } from '../../planning/log/Entry'
import type { Fleet } from '../plans/Fleet'

export interface LedgerFilter {
  readonly satellite?: string
  readonly burn?: string
  /** Keeps only what touches the tank, the burns that failed, and the reversals of either. */
  readonly fuelOnly?: boolean
}

interface Listing {
  readonly key: string
  readonly entries: readonly Entry[]
}

/** Scrolling asks for one list again and again. */
const lastListings = new WeakMap<Fleet, Listing>()

/** Entries in the order that they happened, the latest first. */
export function ledgerPage(
  fleet: Fleet,
  filter: LedgerFilter,
  offset = 0,
  count = Infinity,
): LedgerPage {
  const key = JSON.stringify([filter.satellite, filter.burn, filter.fuelOnly])
  const last = lastListings.get(fleet)
  const { entries } = last?.key === key ? last : { entries: list(fleet, filter) }
  lastListings.set(fleet, { key, entries })

  const page = entries.slice(offset, offset + count)
  const lines = new Map<Entry, LedgerLine<Entry>>()
  const wanted = new Set(page)
  const shown = new Set(page.map((entry) => entry.satellite))
  for (const { id } of fleet.plan.summary.satellites.filter((each) => shown.has(each.id))) {
    for (const line of fleet.account(id).lines)
      if (wanted.has(line.entry)) lines.set(line.entry, line)
  }
  return {
    total: entries.length,
    offset,
    entries: page.map((entry) => report(fleet, entry, lines.get(entry))),
  }
}

function list(fleet: Fleet, { satellite, burn, fuelOnly }: LedgerFilter): Entry[] {
  const { logbook } = fleet
  const all =
    satellite === undefined ? logbook.entries : logbook.allFor(fleet.satellite(satellite).id)
  const fuelReversals = new Set<number | null>()
  // An entry comes before its reversal, so one pass will do.
  const isFuel = (entry: Entry): boolean => {
    if (!touchesTank(entry) && entry.kind !== 'failed') return fuelReversals.has(entry.id)
    fuelReversals.add(logbook.reversalOf(entry.id))
    return true
  }
  return all
    .filter((entry) => (burn ?? entry.burn?.id) === entry.burn?.id && (!fuelOnly || isFuel(entry)))
    .sort((a, b) => (burn ? 0 : b.epoch - a.epoch) || b.id - a.id)
}

function report(
  { logbook }: Fleet,
  entry: Entry,
  line: LedgerLine<Entry> | undefined,
): EntryReport {
  const { id, kind, satellite, loggedAt, operator, reason } = entry
  return {
    id,
    kind,
    satellite,
    burn: entry.burn?.id ?? null,
    epoch: formatUtc(entry.epoch),
    loggedAt,
    replayedAt: entry.replayedAt ?? null,
    failedChecks: entry.failedChecks ?? [],
    operator,
    reason,
    simulated: entry.simulated ?? false,
    deltaVMps: entry.deltaVMps ?? (line && kind !== 'gauging' ? line.deltaVMps : null),
    ratio: entry.ratio ?? null,
    reverses: entry.reverses ?? null,
    reversedBy: logbook.reversalOf(id),
    usedKg: line?.funding.propellantKg ?? null,
    propellantKg: line?.funding.propellantLeftKg ?? null,
  }
}
