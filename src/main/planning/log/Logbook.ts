import type { BurnStatus } from '../../../shared/plan'
import type { BurnEntry, Entry, NewEntry } from './Entry'

/** A constellation's log, indexed. An entry is standing unless it is a reversal or has been reversed. */
export class Logbook {
  static readonly EMPTY = new Logbook([], new Map(), new Map(), new Map())

  private constructor(
    /** In the order that they were logged. */
    readonly entries: readonly Entry[],
    private readonly reversals: ReadonlyMap<number, number>,
    private readonly bySatellite: ReadonlyMap<string, { all: Entry[]; standing: Entry[] }>,
    private readonly byBurn: ReadonlyMap<string, BurnEntry>,
  ) {}

  /** The log with stored entries added. Only the satellites that they concern are indexed again. */
  followedBy(added: readonly Entry[]): Logbook {
    if (added.length === 0) return this
    const [reversals, bySatellite, byBurn] = [
      new Map(this.reversals),
      new Map(this.bySatellite),
      new Map(this.byBurn),
    ]
    const touched = new Map<string, Entry[]>()
    for (const entry of added) {
      if (entry.reverses !== undefined) reversals.set(entry.reverses, entry.id)
      if (entry.burn) byBurn.delete(entry.burn.id)
      const all = touched.get(entry.satellite) ?? [...this.allFor(entry.satellite)]
      all.push(entry)
      touched.set(entry.satellite, all)
    }
    for (const [satellite, all] of touched) {
      const standing = all.filter(({ id, kind }) => kind !== 'reversal' && !reversals.has(id))
      bySatellite.set(satellite, { all, standing })
      for (const entry of standing) if (entry.burn) byBurn.set(entry.burn.id, entry as BurnEntry)
    }
    return new Logbook(this.entries.concat(added), reversals, bySatellite, byBurn)
  }

  get lastId(): number {
    return this.entries.at(-1)?.id ?? 0
  }

  /** The log as it would be with more entries. */
  with(added: readonly NewEntry[]): Logbook {
    const numbered = added.map((entry, index) => ({
      ...entry,
      id: this.lastId + index + 1,
      loggedAt: '',
    }))
    return this.followedBy(numbered)
  }

  reversalOf(id: number): number | null {
    return this.reversals.get(id) ?? null
  }

  standingFor(satellite: string): readonly Entry[] {
    return this.bySatellite.get(satellite)?.standing ?? []
  }

  allFor(satellite: string): readonly Entry[] {
    return this.bySatellite.get(satellite)?.all ?? []
  }

  /** The latest step of every burn that has had one. */
  lastSteps(): Iterable<BurnEntry> {
    return this.byBurn.values()
  }

  lastStepOf(burn: string): BurnEntry | null {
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
