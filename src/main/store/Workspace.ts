import Sqlite, { type Database } from 'better-sqlite3'
import { InputError } from '../../shared/InputError'
import type { ConstellationEntry } from '../../shared/views'
import type { Instant } from '../astro/time'
import type { NewEntry } from '../planning/log/Entry'
import { Logbook } from '../planning/log/Logbook'
import type { Plan } from '../planning/Plan'
import { copyDatabase } from './copyDatabase'
import { appendEntries, readEntries } from './entries'
import { integrityFaults } from './integrity'
import { MIGRATIONS, migrate, versionOf } from './migrate'
import { explainingStorage } from './storageError'
import { StoredPlan } from './StoredPlan'
import { TrackedStore } from './TrackedStore'
import { openUntouched, vetWorkspace } from './vetWorkspace'
import { writePlan } from './writePlan'

const PLANS_KEPT = 4

export interface RevisionRecord {
  readonly planId: number
  readonly revision: number
  readonly createdAt: string
  readonly finalPropellantKg: number
  readonly depletion: Instant | null
}

/** One SQLite file that holds any number of constellations and every plan made for them. */
export class Workspace {
  /** Plans never change, so those in use can be kept. The one used last is last. */
  private readonly plans = new Map<number, StoredPlan>()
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
      const database = new Sqlite(path, { timeout: 30_000 })
      try {
        database.pragma('foreign_keys = ON')
        const version = versionOf(database)
        if (version > 0 && version < migrations.length) {
          copyDatabase(database, `${path}.format-${version}.backup`)
        }
        // Migrating before the switch to WAL puts our mark in the file itself from the start.
        migrate(database, migrations)
        database.pragma('journal_mode = WAL')
        database.pragma('synchronous = FULL')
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

  /** The most recently planned comes first. */
  constellations(): ConstellationEntry[] {
    return this.database
      .prepare<[], ConstellationEntry>(
        `SELECT c.id, name, uid, p.id AS planId, max(revision) AS revision
         FROM constellations c JOIN plans p ON p.constellation_id = c.id
         GROUP BY c.id ORDER BY planId DESC`,
      )
      .all()
  }

  constellation(id: number | null): ConstellationEntry | undefined {
    return this.constellations().find((entry) => entry.id === id)
  }

  plan(id: number): StoredPlan {
    const plan = this.plans.get(id) ?? new StoredPlan(this.database, id)
    this.plans.delete(id)
    this.plans.set(id, plan)
    if (this.plans.size > PLANS_KEPT) this.plans.delete([...this.plans.keys()][0])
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

  /** A constellation's plans from the first, each with what it foresaw for one satellite. */
  revisions(constellationId: number, satellite: string): RevisionRecord[] {
    return this.database
      .prepare<[number, string], RevisionRecord>(
        `SELECT p.id AS planId, revision, created_utc AS createdAt,
           final_tank_kg AS finalPropellantKg, depletion_tt_s AS depletion
         FROM plans p JOIN satellites s ON s.plan_id = p.id
         WHERE constellation_id = ? AND s.id = ? ORDER BY revision`,
      )
      .all(constellationId, satellite)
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

  /** Across all constellations, which share one numbering. */
  lastEntryId(): number {
    return (
      this.database.prepare<[], number | null>('SELECT max(id) FROM entries').pluck().get() ?? 0
    )
  }

  append(constellationId: number, entries: readonly NewEntry[]): void {
    this.transact(() => appendEntries(this.database, constellationId, entries))
  }

  /** Runs `work` with every other writer shut out, and keeps all that it wrote or none. */
  transact<T>(work: () => T): T {
    try {
      return explainingStorage(this.path, () => this.database.transaction(work).immediate())
    } catch (error) {
      // They may hold something that has just been rolled back.
      this.plans.clear()
      this.logbooks.clear()
      throw error
    }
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
   * Given `constellationId`, that constellation takes the name first.
   */
  savePlan(plan: Plan, constellationId: number | null = null): ConstellationEntry {
    const { database } = this
    const { name } = plan.scenario
    return this.transact(() => {
      if (constellationId !== null) {
        this.checkNameIsFree(name, constellationId)
        database
          .prepare('UPDATE constellations SET name = ? WHERE id = ?')
          .run(name, constellationId)
      }
      database.prepare('INSERT OR IGNORE INTO constellations (name) VALUES (?)').run(name)
      const id = database.prepare('SELECT id FROM constellations WHERE name = ?').pluck().get(name)
      writePlan(database, id as number, plan)
      return this.constellations()[0]
    })
  }

  /** @throws InputError if a constellation other than `ownerId` has this name. */
  checkNameIsFree(name: string, ownerId: number | null): void {
    if (this.constellations().some((other) => other.name === name && other.id !== ownerId)) {
      throw InputError.at('name', 'belongs to another constellation here; choose a different one')
    }
  }

  /** Changes whenever another process commits to the workspace. */
  outsideChanges(): number {
    return this.database.pragma('data_version', { simple: true }) as number
  }

  close(): void {
    this.database.close()
  }
}
