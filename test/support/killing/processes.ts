/** Real Trellis processes, for the kill test in both test runners. */
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { text } from 'node:stream/consumers'

/** Not the launcher, which may hand over to a child that would outlive a kill. */
export const CLI = resolve('out/main/cli.js')
export const NOW = '2026-01-10T00:00:00Z'

export function start(words) {
  const child = spawn(process.execPath, words, { env: { ...process.env, TRELLIS_NOW: NOW } })
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]).then(
    ([[code, signal], stderr]) => ({ code, signal, stderr }),
  )
  return { child, ended }
}

/** Runs a program to its end, which must be a success, and gives what it printed. */
export async function run(words) {
  const { child, ended } = start(words)
  const [stdout, { code, stderr }] = await Promise.all([text(child.stdout), ended])
  assert.equal(code, 0, `${words.join(' ')}\n${stderr}${stdout}`)
  return stdout
}

export async function trellisOn(workspace, ...words) {
  return JSON.parse(await run([CLI, ...words, '--workspace', workspace, '--json']))
}

/** Park and Miller's generator, from 0 to 1. */
export function seeded(seed) {
  let state = seed
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
}
