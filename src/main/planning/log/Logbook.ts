import type { BurnStatus } from '../../../shared/plan'
import type { Entry, NewEntry } from './Entry'

/** A constellation's log, read for what now stands. A reversed entry is as if it had never been. */
export class Logbook {
  private readonly reversals = new Map<number, number>()
  private readonly bySatellite = new Map<string, Entry[]>()
  private readonly byBurn = new Map<string, Entry>()

  /** `entries` are in the order that they were logged. */
  constructor(readonly entries: readonly Entry[] = []) {
    for (const { id, reverses } of entries) {
      if (reverses !== undefined) this.reversals.set(reverses, id)
    }
    for (const entry of entries) {
      if (entry.kind === 'reversal' || this.reversals.has(entry.id)) continue
      const own = this.bySatellite.get(entry.satellite)
      if (own) own.push(entry)
      else this.bySatellite.set(entry.satellite, [entry])
      if (entry.burn) this.byBurn.set(entry.burn, entry)
    }
  }

  get lastId(): number {
    return this.entries.at(-1)?.id ?? 0
  }

  /** The log as it would be with more entries. */
  with(added: readonly NewEntry[]): Logbook {
    if (added.length === 0) return this
    const numbered = added.map((entry, index) => ({
      ...entry,
      id: this.lastId + index + 1,
      loggedAt: '',
    }))
    return new Logbook(this.entries.concat(numbered))
  }

  reversalOf(id: number): number | null {
    return this.reversals.get(id) ?? null
  }

  standingFor(satellite: string): readonly Entry[] {
    return this.bySatellite.get(satellite) ?? []
  }

  /** The latest step of every burn that has had one. */
  lastSteps(): Iterable<Entry> {
    return this.byBurn.values()
  }

  lastStepOf(burn: string): Entry | null {
    return this.byBurn.get(burn) ?? null
  }

  statusOf(burn: string): BurnStatus {
    const kind = this.byBurn.get(burn)?.kind ?? 'moved'
    return kind === 'moved' ? 'planned' : (kind as BurnStatus)
  }

  /** Whether a burn is still to be flown. */
  isOpen(burn: string): boolean {
    const status = this.statusOf(burn)
    return status === 'planned' || status === 'approved'
  }

  /** The achieved-to-commanded ratio that a satellite's next burns allow for. */
  appliedRatio(satellite: string): number {
    return this.standingFor(satellite).findLast(({ kind }) => kind === 'calibration')?.ratio ?? 1
  }
}
