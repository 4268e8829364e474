/**
 * Planning is most of a test's time, so each workspace is built once a run and then copied.
 * `inputs` is everything that a workspace depends on, besides the clock.
 */
import { createHash, randomUUID } from 'node:crypto'
import { copyFileSync, existsSync, renameSync } from 'node:fs'
import { join } from 'node:path'

function sharedPath(inputs) {
  const hash = createHash('sha256').update(JSON.stringify([inputs, process.env.TRELLIS_NOW]))
  return join(process.env.TRELLIS_TEST_SHARED, hash.digest('hex'))
}

/** Copies the workspace to `path`, or returns false if no test has built it yet. */
export function copyShared(inputs, path) {
  const shared = sharedPath(inputs)
  if (!existsSync(shared)) return false
  copyFileSync(shared, path)
  return true
}

/** The workspace at `path` must be closed. */
export function share(inputs, path) {
  const shared = sharedPath(inputs)
  // Renamed into place, so that a test in another process never copies half of it.
  const partial = `${shared}.${randomUUID()}`
  copyFileSync(path, partial)
  renameSync(partial, shared)
}
