import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { chromium } from '@playwright/test'
import { findElectron, hasDisplay } from '../../src/main/hosts/cli/launchDesktop'
import { expect, globeDrawn, panel, test, visit } from '../support/fixtures'
import { SOFTWARE_GL } from '../support/launch'

test.skip(
  process.platform !== 'linux' || !findElectron() || !hasDisplay(),
  "This needs Linux, a display and Electron's binary.",
)

test('the packaged app has its fuses and notices, opens a workspace file, plans and draws', async ({
  home,
}) => {
  execFileSync('npm', ['run', '-s', 'dist', '--', '--dir', `-c.directories.output=${home}`], {
    stdio: 'inherit',
  })
  const folder = join(home, 'linux-unpacked')
  const binary = join(folder, 'trellis')
  const wire = await getCurrentFuseWire(binary)
  const isOn = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === '1'
  expect(
    [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'OnlyLoadAppFromAsar',
    ].map(isOn),
  ).toEqual([false, false, false, true])
  expect(readFileSync(join(folder, 'resources/THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(
    /cesium[^]*better-sqlite3/,
  )

  // The fuses shut out Playwright's usual way in, so it attaches as it would to a browser.
  const workspace = join(home, 'opened by name.trellis')
  const app = spawn(
    binary,
    ['--no-sandbox', '--remote-debugging-port=0', ...SOFTWARE_GL, workspace],
    { cwd: home, env: { ...process.env, TRELLIS_HOME: home } },
  )
  try {
    const endpoint = await new Promise((resolve) =>
      createInterface(app.stderr).on(
        'line',
        (line) => line.startsWith('DevTools') && resolve(line.split(' ').at(-1)),
      ),
    )
    const [context] = (await chromium.connectOverCDP(endpoint, { noDefaults: true })).contexts()
    const page = context.pages().at(0) ?? (await context.waitForEvent('page'))
    await expect(panel(page, 'Fleet at the cursor')).toContainText('27 on station')
    await globeDrawn(page)
    await expect(panel(page, 'Globe').locator('.canvas canvas')).toBeVisible()
    expect(
      await page.evaluate(
        async () =>
          (await WebAssembly.compile(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]))) instanceof
          WebAssembly.Module,
      ),
    ).toBe(true)
    // These studies fly the gravity field, and so the kernel.
    await visit(page, 'Forces')
    await expect(page.locator('main canvas')).toHaveCount(4)
    await visit(page, 'Manual')
    await expect(page.getByRole('img', { name: 'The overview' })).toHaveJSProperty(
      'naturalWidth',
      1366,
    )
    expect(existsSync(workspace)).toBe(true)
    expect(readFileSync(join(home, 'logs/trellis.log'), 'utf8')).not.toContain(' error ')
  } finally {
    app.kill('SIGKILL')
    await once(app, 'exit')
  }
})
