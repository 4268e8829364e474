import Sqlite, { type Database } from 'better-sqlite3'
import { LRUCache } from 'lru-cache'
import { InputError } from '../../shared/InputError'
import type { ConstellationEntry } from '../../shared/views'
import type { NewEntry } from '../planning/log/Entry'
import { Logbook } from '../planning/log/Logbook'
import type { Plan } from '../planning/model/Plan'
import {
  constellationNamed,
  deleteConstellation,
  readConstellations,
  setArchived,
} from './constellations'
import { copyDatabase } from './copyDatabase'
import { appendEntries, lastEntryId, readEntries } from './entries'
import { openUntouched } from './fileKind'
import { integrityFaults } from './integrity'
import { migrate, MIGRATIONS, versionOf } from './migrate'
import { readRevisions, type RevisionRecord } from './revisions'
import { explained, explainingStorage } from './storageError'
import { StoredPlan } from './StoredPlan'
import { TrackedStore } from './TrackedStore'
import { vetWorkspace } from './vetWorkspace'
import { BUSY_TIMEOUT_MS, withWriteLock } from './writeLock'
import { writePlan } from './writePlan'

/** One SQLite file that holds any number of constellations and every plan made for them. */
export class Workspace {
  /** Plans never change. A view reads the current revision and a few earlier ones beside it. */
  private readonly plans = new LRUCache<number, StoredPlan>({ max: 4 })
  private readonly logbooks = new Map<number, Logbook>()

  private constructor(
    readonly path: string,
    private readonly database: Database,
  ) {}

  /**
   * Opens the workspace at `path`, creating it if there is none.
   * @throws InputError if the file is damaged, not ours, or from a newer version.
   */
  static open(path: string, migrations = MIGRATIONS): Workspace {
    return explainingStorage(path, () => {
      vetWorkspace(path, migrations)
      const database = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS })
      try {
        database.pragma('foreign_keys = ON')
        database.pragma('synchronous = FULL')
        // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore this.
        database.pragma('fullfsync = ON')
        const version = versionOf(database)
        if (version > 0 && version < migrations.length) {
          copyDatabase(database, `${path}.format-${version}.backup`)
        }
        // Migrating before the switch to WAL puts our mark in the file itself from the start.
        migrate(database, migrations)
        database.pragma('journal_mode = WAL')
        return new Workspace(path, database)
      } catch (error) {
        database.close()
        throw error
      }
    })
  }

  /** Copies a workspace in whatever format it has, without migrating it. */
  static copy(from: string, to: string): void {
    vetWorkspace(from)
    const database = openUntouched(from)
    try {
      copyDatabase(database, to)
    } finally {
      database.close()
    }
  }

  /** Archived ones too. The most recently planned comes first. */
  constellations(): ConstellationEntry[] {
    return readConstellations(this.database)
  }

  /** Whether it has never held a constellation, not even one since deleted. */
  isUnused(): boolean {
    return this.database.prepare('SELECT constellation FROM last_ids').pluck().get() === 0
  }

  constellation(id: number | null): ConstellationEntry | undefined {
    return this.constellations().find((entry) => entry.id === id)
  }

  plan(id: number): StoredPlan {
    const plan = this.plans.get(id) ?? new StoredPlan(this.database, id)
    this.plans.set(id, plan)
    return plan
  }

  /** @throws InputError if there is no such plan. */
  constellationOf(planId: number): ConstellationEntry {
    const id = this.database
      .prepare('SELECT constellation_id FROM plans WHERE id = ?')
      .pluck()
      .get(planId)
    const found = this.constellation(id as number)
    if (!found) throw InputError.at('planId', `${planId} is not a plan in this workspace`)
    return found
  }

  revisions(constellationId: number, satellite: string): RevisionRecord[] {
    return readRevisions(this.database, constellationId, satellite)
  }

  /** Burns that some earlier revision had and this one lacks, each with the last plan to have it. */
  droppedBurns(planId: number): { id: string; planId: number }[] {
    return this.database
      .prepare<[number], { id: string; planId: number }>(
        `SELECT b.id, max(b.plan_id) AS planId
         FROM plans this JOIN plans earlier USING (constellation_id) JOIN burns b ON b.plan_id = earlier.id
         WHERE this.id = ? AND earlier.id < this.id
           AND NOT EXISTS (SELECT 1 FROM burns WHERE plan_id = this.id AND id = b.id)
         GROUP BY b.id ORDER BY planId`,
      )
      .all(planId)
  }

  planBefore(planId: number): StoredPlan | null {
    const id = this.database
      .prepare<[number], number>(
        `SELECT earlier.id FROM plans this JOIN plans earlier USING (constellation_id)
         WHERE this.id = ? AND earlier.revision = this.revision - 1`,
      )
      .pluck()
      .get(planId)
    return id === undefined ? null : this.plan(id)
  }

  /** The same object until the log grows. Since it only grows, only the new entries are read. */
  logbook(constellationId: number): Logbook {
    const known = this.logbooks.get(constellationId) ?? Logbook.EMPTY
    const logbook = known.followedBy(readEntries(this.database, constellationId, known.lastId))
    this.logbooks.set(constellationId, logbook)
    return logbook
  }

  /** A constellation's real satellites, of which an ideal lattice has none. */
  tracked(constellationId: number): TrackedStore {
    return new TrackedStore(this.database, constellationId)
  }

  lastEntryId(): number {
    return lastEntryId(this.database)
  }

  /** Belongs inside `write`. */
  append(constellationId: number, entries: readonly NewEntry[]): void {
    this.database.transaction(() => {
      this.inUse(constellationId)
      appendEntries(this.database, constellationId, entries)
    })()
  }

  /** Runs `work` on one state of the workspace, whatever others write meanwhile. It takes no lock. */
  read<T>(work: () => T): T {
    return explainingStorage(this.path, () => this.database.transaction(work).deferred())
  }

  /** Runs `work` with every other writer shut out, and keeps all that it wrote or none. */
  async write<T>(work: () => T): Promise<T> {
    try {
      return await withWriteLock(this.database, work)
    } catch (error) {
      this.forget()
      throw explained(this.path, error)
    }
  }

  /** An archived constellation can be read, but takes no change until it is brought back. */
  archive(constellationId: number, isArchived: boolean): Promise<void> {
    return this.write(() =>
      setArchived(this.database, this.existing(constellationId).id, isArchived),
    )
  }

  /** @throws InputError if anything in it was ever approved or really recorded. */
  delete(constellationId: number, operator: string): Promise<void> {
    return this.write(() => {
      const { id, name, canDelete } = this.existing(constellationId)
      if (!canDelete)
        throw InputError.at(
          '',
          `${name} has approvals or real records, so it cannot be deleted. Archive it instead.`,
        )
      deleteConstellation(this.database, id, operator)
      this.forget()
    })
  }

  /** @throws InputError if the constellation is archived or deleted. */
  inUse(constellationId: number): ConstellationEntry {
    const found = this.existing(constellationId)
    if (!found.isArchived) return found
    throw InputError.at('', `${found.name} is archived, and takes no change. Bring it back first.`)
  }

  /** A consistent copy, even while other processes write. It appears whole or not at all. */
  copyTo(path: string): void {
    copyDatabase(this.database, path)
  }

  faults(): string[] {
    return integrityFaults(this.database)
  }

  /**
   * Stores a plan whole or not at all, as the next revision of the constellation with its name.
   * Given `constellationId`, that constellation takes the name first. Belongs inside `write`.
   */
  savePlan(plan: Plan, constellationId: number | null = null): ConstellationEntry {
    const { database } = this
    const { name } = plan.scenario
    return database.transaction(() => {
      if (constellationId !== null) {
        this.inUse(constellationId)
        this.checkNameIsFree(name, constellationId)
        database
          .prepare('UPDATE constellations SET name = ? WHERE id = ?')
          .run(name, constellationId)
      }
      writePlan(database, constellationNamed(database, name), plan)
      return this.constellations()[0]
    })()
  }

  /** @throws InputError if a constellation other than `ownerId` has this name. */
  checkNameIsFree(name: string, ownerId: number | null): void {
    const other = this.constellations().find((each) => each.name === name && each.id !== ownerId)
    if (!other) return
    const archived = other.isArchived ? ', which is archived' : ''
    throw InputError.at(
      'name',
      `belongs to another constellation here${archived}; choose a different one`,
    )
  }

  /** Changes whenever another process commits to the workspace. */
  outsideChanges(): number {
    return this.database.pragma('data_version', { simple: true }) as number
  }

  close(): void {
    this.database.close()
  }

  private existing(constellationId: number): ConstellationEntry {
    const found = this.constellation(constellationId)
    if (found) return found
    throw InputError.at('', 'That constellation is no longer in this workspace.')
  }

  /** The caches may hold something that has just been rolled back or deleted. */
  private forget(): void {
    this.plans.clear()
    this.logbooks.clear()
  }
}
