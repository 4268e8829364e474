/**
 * Workspaces that releases really stored, which lie outside the project.
 * @module-tag sweep
 */
import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import Sqlite from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { trellisJson } from './support/cli'
import { scratch } from './support/scratch'

const FOLDER = '../shared/released'
const names = existsSync(FOLDER) ? readdirSync(FOLDER) : []

/** Every row of the tables that hold what an operator decided, recorded or imported. */
function recordsOf(path) {
  const database = new Sqlite(path)
  const tables = ['constellations', 'plans', 'campaigns', 'burns', 'entries', 'observations']
  const rows = tables.map((table) => database.prepare(`SELECT * FROM ${table}`).all())
  database.close()
  return rows
}

describe.skipIf(names.length === 0)('released workspaces, which are skipped when absent', () => {
  test('each opens whole, exports and replans', () => {
    for (const name of names) {
      const { path, write } = scratch()
      const workspace = write('w.trellis', gunzipSync(readFileSync(`${FOLDER}/${name}`)))
      const json = (...words) => trellisJson(...words, '--workspace', workspace)
      const before = recordsOf(workspace)
      const { ok, constellations } = json('check')
      expect(ok).toBe(true)
      expect(recordsOf(workspace)).toMatchObject(before)

      for (const [index, { name: named, revisions }] of constellations.entries()) {
        const one = ['--constellation', named]
        const { files } = json('export', '--format', 'oem', '--out', path(`${index}`), ...one)
        expect(files).toHaveLength(json('budget', ...one).satellites.length)
        expect(json('plan', ...one)).toMatchObject({
          revision: revisions + 1,
          changes: { inputs: [] },
        })
      }
    }
  })
})
