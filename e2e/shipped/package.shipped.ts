import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, writeFileSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { expect, test } from '../support/fixtures'

const ROUTES = {
  'the npm package': (run, home) => {
    const [{ filename }] = JSON.parse(
      run('npm', ['pack', '--json', '--pack-destination', home], '.'),
    )
    return join(home, filename)
  },
  'the git URL': () => `git+${pathToFileURL(resolve('.')).href}`,
}

for (const [name, sourceOf] of Object.entries(ROUTES)) {
  test(`${name} installs outside the checkout, and gives the command and the console`, async ({
    home,
  }) => {
    test.skip(name.includes('git') && !existsSync('.git'), 'This is not a git checkout.')
    // As on a machine that has only the system's Node, and none of this project's settings.
    // Playwright sets FORCE_COLOR, which makes Node print a warning for anyone who sets NO_COLOR.
    const env = {
      ...Object.fromEntries(
        Object.entries(process.env).filter(
          ([key]) =>
            !/^(npm_(package|lifecycle|config_(allow_scripts|local_prefix))|ELECTRON_|FORCE_COLOR)/i.test(
              key,
            ),
        ),
      ),
      PATH: process.env.PATH.split(delimiter)
        .filter((folder) => !folder.includes('node_modules'))
        .join(delimiter),
      TRELLIS_HOME: home,
    }
    const run = (command, words, cwd = home) =>
      execFileSync(command, words, {
        cwd,
        env,
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'pipe'],
      })
    writeFileSync(join(home, 'package.json'), '{}')
    run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', sourceOf(run, home)])

    const trellis = join(home, 'node_modules/.bin/trellis')
    const sample = 'node_modules/trellis/resources/scenarios/galileo-27.json'
    expect(
      JSON.parse(run(trellis, ['plan', sample, '--workspace', 'w.trellis', '--json'])),
    ).toMatchObject({ revision: 1, intervalDays: expect.closeTo(98.3, 0) })

    const host = spawn(trellis, ['--workspace', 'w.trellis', '--no-open'], { cwd: home, env })
    try {
      const [[url], [notice]] = await Promise.all(
        [host.stdout, host.stderr].map((stream) => once(createInterface(stream), 'line')),
      )
      expect(notice).toContain("Electron's binary is not installed")
      const cookie = (await fetch(url, { redirect: 'manual' })).headers
        .get('set-cookie')
        .split(';')[0]
      const get = (path) => fetch(new URL(path, url), { headers: { cookie } })
      expect(await (await get('/')).text()).toContain('<title>Trellis</title>')
      expect((await get('/cesium/Assets/Textures/NaturalEarthII/0/0/0.jpg')).status).toBe(200)
    } finally {
      host.kill()
      await once(host, 'exit')
    }
  })
}
