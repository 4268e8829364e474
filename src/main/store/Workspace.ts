import Sqlite, { type Database } from 'better-sqlite3'
import { InputError } from '../../shared/InputError'
import type { ConstellationEntry } from '../../shared/views'
import type { Plan } from '../planning/Plan'
import { migrate } from './migrate'
import { explainingStorage } from './storageError'
import { StoredPlan } from './StoredPlan'
import { vetWorkspace } from './vetWorkspace'
import { writePlan } from './writePlan'

/** One SQLite file that holds any number of constellations and every plan made for them. */
export class Workspace {
  /** Plans never change, so the one in use can be kept. */
  private lastRead: StoredPlan | null = null

  private constructor(
    readonly path: string,
    private readonly database: Database,
  ) {}

  /**
   * Opens the workspace at `path`, creating it if there is none.
   * @throws InputError if the file is damaged, not ours, or from a newer version.
   */
  static open(path: string): Workspace {
    return explainingStorage(path, () => {
      vetWorkspace(path)
      const database = new Sqlite(path, { timeout: 30_000 })
      try {
        database.pragma('foreign_keys = ON')
        // Migrating before the switch to WAL puts our mark in the file itself from the start.
        migrate(database)
        database.pragma('journal_mode = WAL')
        database.pragma('synchronous = FULL')
        return new Workspace(path, database)
      } catch (error) {
        database.close()
        throw error
      }
    })
  }

  /** The most recently planned comes first. */
  constellations(): ConstellationEntry[] {
    return this.database
      .prepare<[], ConstellationEntry>(
        `SELECT c.id, name, p.id AS planId, max(revision) AS revision
         FROM constellations c JOIN plans p ON p.constellation_id = c.id
         GROUP BY c.id ORDER BY planId DESC`,
      )
      .all()
  }

  plan(id: number): StoredPlan {
    if (this.lastRead?.id !== id) this.lastRead = new StoredPlan(this.database, id)
    return this.lastRead
  }

  /**
   * Stores a plan whole or not at all, as the next revision of the constellation with its name.
   * Given `constellationId`, that constellation takes the name first.
   */
  savePlan(plan: Plan, constellationId: number | null = null): ConstellationEntry {
    const { database } = this
    const { name } = plan.scenario
    const save = database.transaction(() => {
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
    return explainingStorage(this.path, () => save.immediate())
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
