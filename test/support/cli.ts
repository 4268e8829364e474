import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { expect, onTestFinished } from 'vitest'
import { SMALL, draft } from './scenarios'
import { scratch } from './scratch'
import { copyShared, share } from './sharedWorkspace'

export const BIN = resolve('bin/trellis.cjs')

export function trellis(...words) {
  return spawnSync(process.execPath, [BIN, ...words], { encoding: 'utf8', maxBuffer: 2 ** 28 })
}

export function trellisJson(...words) {
  const { status, stdout, stderr } = trellis(...words, '--json')
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  return JSON.parse(stdout)
}

/** A scratch workspace with a small fleet in it, and ways to run commands on it. */
export function plannedWorkspace(changes = {}) {
  const folder = scratch()
  const workspace = folder.path('w.trellis')
  const run = (...words) => trellis(...words, '--workspace', workspace)
  const json = (...words) => trellisJson(...words, '--workspace', workspace)
  const scenario = draft({ ...SMALL, ...changes })
  const file = folder.write('scenario.json', scenario)
  if (!copyShared(scenario, workspace)) {
    json('plan', file)
    share(scenario, workspace)
  }
  return { ...folder, workspace, run, json }
}

export function expectRefusal(result, message) {
  expect(result.stderr).toMatch(message)
  expect(result.stderr).not.toMatch(/^\s+at /m)
  expect(result).toMatchObject({ status: 2, stdout: '' })
}

/** Starts a command that keeps running. It is killed when the test ends. */
export function startTrellis(words, env = {}) {
  const child = spawn(process.execPath, [BIN, ...words], { env: { ...process.env, ...env } })
  const exited = once(child, 'exit')
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await exited
  })
  const firstLine = async (stream) => (await once(createInterface(stream), 'line'))[0]
  return { child, exited, stdout: firstLine(child.stdout), stderr: firstLine(child.stderr) }
}
