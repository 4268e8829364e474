import Sqlite from 'better-sqlite3'

const CAUSES: readonly (readonly [code: RegExp, cause: string])[] = [
  [/FULL/, 'the disk is full; free some space and try again'],
  [/READONLY|CANTOPEN|PERM/, 'the file or its folder cannot be written; check its permissions'],
  [/BUSY|LOCKED/, 'another program is writing to it; try again shortly'],
  [/IOERR/, 'the disk reported an error; check that it is attached and has space'],
]

/** Runs `work`, and turns SQLite's codes for trouble with the disk into advice. */
export function explainingStorage<T>(path: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw explained(path, error)
  }
}

export function explained(path: string, error: unknown): unknown {
  const code = error instanceof Sqlite.SqliteError ? error.code : ''
  const cause = CAUSES.find(([pattern]) => pattern.test(code))?.[1]
  return cause ? new Error(`${path}: ${cause}. Nothing was changed.`, { cause: error }) : error
}
