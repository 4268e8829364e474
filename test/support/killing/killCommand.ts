import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, watch } from 'node:fs'
import { join } from 'node:path'
import { seeded, start } from './processes'

const MIN_DELAY_MS = 0.2

/**
 * Kills a command while it writes, each time in a new folder. A trial has `prepare(folder)`, which
 * gives the command's words; `isWriting(path)`, for a change in that folder; and
 * `verify(folder)`, which throws if anything is lost and says whether the work was kept.
 */
export async function killCommand(parent, kills, seed, trials) {
  const random = seeded(seed)
  const tally = { kills: 0, kept: 0, undone: 0 }
  // A run to the end shows for how long each trial writes on this machine.
  const windowsMs = []
  for (const trial of trials) windowsMs.push((await attempt(parent, trial, null)).writingMs)

  while (tally.kills < kills) {
    const at = tally.kills % trials.length
    // Even on a logarithmic scale, since a commit takes a millisecond and what follows may take seconds.
    const delayMs = MIN_DELAY_MS * (windowsMs[at] / MIN_DELAY_MS) ** random()
    const { wasKilled, wasKept } = await attempt(parent, trials[at], delayMs)
    if (wasKilled) {
      tally.kills++
      tally[wasKept ? 'kept' : 'undone']++
    } else windowsMs[at] *= 0.8
  }
  return tally
}

async function attempt(parent, { prepare, isWriting, verify }, delayMs) {
  const folder = mkdtempSync(join(parent, 'trial-'))
  const { child, ended } = start(prepare(folder))
  child.stdout.resume()
  let beganMs
  const watcher = watch(folder, (_, name) => {
    if (beganMs !== undefined || !isWriting(join(folder, name))) return
    beganMs = performance.now()
    if (delayMs === null) return
    if (delayMs < 1) child.kill('SIGKILL')
    else setTimeout(() => child.kill('SIGKILL'), delayMs)
  })
  const { code, signal, stderr } = await ended
  const writingMs = performance.now() - beganMs
  watcher.close()

  const wasKilled = signal === 'SIGKILL'
  assert.ok(wasKilled || code === 0, stderr)
  assert.ok(beganMs !== undefined, 'the command was never seen to write')
  const wasKept = await verify(folder)
  assert.ok(wasKept || wasKilled, 'work that was acknowledged is lost')
  rmSync(folder, { recursive: true })
  return { wasKilled, wasKept, writingMs }
}
