/** Playwright's global setup: plans the sample once, so that each spec can start from a copy. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { expect } from '@playwright/test'
import { signIn } from '../../test/support/killing/serve'
import { NOW_MS } from './launch'

export default async function planSample() {
  const home = mkdtempSync(join(tmpdir(), 'trellis-sample-'))
  const host = spawn('node', ['bin/trellis.cjs', 'app', '--browser', '--no-open'], {
    env: { ...process.env, TRELLIS_HOME: home, TRELLIS_NOW: new Date(NOW_MS).toISOString() },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(host, 'exit')
  try {
    const [url] = await Promise.race([
      once(createInterface(host.stdout), 'line'),
      exited.then(() => Promise.reject(new Error('The app did not start.'))),
    ])
    const { ask } = await signIn(url)
    await expect
      .poll(() => ask('workspace.describe'), { timeout: 180_000 })
      .toMatchObject({ constellations: [{ revision: 2 }], job: null })
  } finally {
    host.kill()
    await exited
  }
  process.env.TRELLIS_TEST_SAMPLE = join(home, 'default.trellis')
  return () => rmSync(home, { recursive: true, force: true })
}
