import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { CLI, start } from './processes'

/** Calls a browser host as its page would, given the address that it printed. */
export async function signIn(address) {
  const url = new URL(address)
  const cookie = (await fetch(url, { redirect: 'manual' })).headers.get('set-cookie').split(';')[0]
  const ask = async (channel, request = {}) => {
    const options = {
      method: 'POST',
      headers: { cookie, origin: url.origin },
      body: JSON.stringify(request),
    }
    const outcome = await (await fetch(`${url.origin}/api/${channel}`, options)).json()
    assert.equal(outcome.failure, undefined)
    return outcome.value
  }
  return { ask, events: () => fetch(`${url.origin}/events`, { headers: { cookie } }) }
}

/** Starts the browser host on a workspace, and signs in to it. */
export async function serve(workspace) {
  const { child, ended } = start([CLI, 'app', '--browser', '--no-open', '--workspace', workspace])
  const [line] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    ended.then(({ stderr }) => assert.fail(`The app did not start: ${stderr}`)),
  ])
  return {
    child,
    ...(await signIn(line)),
    kill: async () => {
      child.kill('SIGKILL')
      await ended
    },
  }
}

/** A small use of propellant, each of another size so that none is taken for a repeat. */
export const usage = (planId, number) => ({
  planId,
  satellite: 'A01',
  kind: 'attitude-control',
  epoch: '2026-01-05T00:00:00Z',
  propellantKg: number / 1e6,
  operator: 'tester',
  reason: `write ${number}`,
})
