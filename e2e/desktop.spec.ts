import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync } from 'node:fs'
import { createServer } from 'node:http'
import { dirname, join, resolve } from 'node:path'
import { expect, panel, press, saved, test } from './support/fixtures'
import { runtime } from './support/launch'

test.skip(() => runtime().kind !== 'electron', 'These need the desktop window.')

/** Clicks a menu item, or the first of its submenu, with the answers to its file dialogs ready. */
function chooseFromMenu(electron, id, paths) {
  return electron.evaluate(
    ({ Menu, dialog }, [item, { open, save }]) => {
      dialog.showSaveDialog = async () => ({ filePath: save })
      dialog.showOpenDialog = async () => ({ filePaths: [open] })
      const entry = Menu.getApplicationMenu().getMenuItemById(item)
      ;(entry.submenu?.items[0] ?? entry).click()
    },
    [id, paths],
  )
}

async function windowFromMenu(electron, id, paths) {
  const [window] = await Promise.all([
    electron.waitForEvent('window'),
    chooseFromMenu(electron, id, paths),
  ])
  return window
}

test('the page has no Node, and cannot reach out, navigate or open a window', async ({ start }) => {
  let hits = 0
  const server = createServer((_, response) => response.end(`${++hits}`)).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const url = `http://127.0.0.1:${server.address().port}/`
  const { page, electron, requests, errors } = await start({ webgl: false })
  await panel(page, 'Next correction').waitFor()

  expect(
    await page.evaluate(() => [typeof require, typeof process, Object.keys(window.trellis)]),
  ).toEqual(['undefined', 'undefined', ['call', 'listen']])
  const preferences = await electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents()[0].getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  })
  expect(
    await page.evaluate(
      (to) =>
        fetch(to).then(
          () => 'sent',
          () => 'blocked',
        ),
      url,
    ),
  ).toBe('blocked')
  expect(
    await electron.evaluate(
      ({ net }, to) =>
        net.fetch(to).then(
          () => 'sent',
          () => 'blocked',
        ),
      url,
    ),
  ).toBe('blocked')
  expect(await page.evaluate((to) => window.open(to), url)).toBeNull()
  const wasStopped = electron.evaluate(
    ({ webContents }) =>
      new Promise((done) => {
        webContents
          .getAllWebContents()[0]
          .once('will-navigate', (event) => done(event.defaultPrevented))
      }),
  )
  await electron.evaluate(
    ({ webContents }, to) =>
      webContents.getAllWebContents()[0].executeJavaScript(`location.href = '${to}'`),
    url,
  )
  expect(await wasStopped).toBe(true)
  expect(hits).toBe(0)
  server.close()
  // These attempts were the spec's own.
  requests.length = errors.length = 0
})

test('a window that is not the console gets no answer', async ({ start }) => {
  const { electron } = await start({ webgl: false })
  const reply = await electron.evaluate(async ({ BrowserWindow }, preload) => {
    const stranger = new BrowserWindow({ show: false, webPreferences: { preload } })
    await stranger.loadURL('data:text/html,')
    const script = "trellis.call('workspace.describe', {}).catch((error) => error.message)"
    return stranger.webContents.executeJavaScript(script).finally(() => stranger.destroy())
  }, resolve('out/preload/index.js'))
  expect(reply).toContain('This page may not use Trellis')
})

test('the menu makes, remembers and reopens workspaces, one window to each', async ({
  start,
  home,
}) => {
  const { page, electron } = await start({ webgl: false })
  await panel(page, 'Next correction').waitFor()
  const path = join(home, 'second.trellis')
  const windowCount = () =>
    electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)

  for (const id of ['new', 'recent', 'open']) {
    const second = await windowFromMenu(electron, id, { open: path, save: path })
    await expect(second.getByText('This workspace has no constellation yet')).toBeVisible()
    await expect(second.getByRole('contentinfo')).toContainText('second.trellis')
    if (id === 'open') break
    await second.close()
    await expect.poll(windowCount).toBe(1)
  }

  const again = spawnSync(runtime().executablePath, ['.', `--workspace=${path}`, '--no-sandbox'], {
    env: { ...process.env, TRELLIS_HOME: home },
  })
  expect(again.status).toBe(0)
  expect(await windowCount()).toBe(2)
})

test('dialogs open beside the workspace, and exports where the last one went', async ({
  start,
  home,
}) => {
  const [folder, exports] = ['fleet', 'exports'].map((name) => join(home, name))
  for (const each of [folder, exports]) mkdirSync(each)
  const app = await start({ webgl: false, workspace: join(folder, 'w.trellis') })
  const { page, electron } = app
  await electron.evaluate(({ Menu, dialog, session }) => {
    const offered = (globalThis.offered = [])
    dialog.showOpenDialog = dialog.showSaveDialog = async ({ defaultPath }) => {
      offered.push(defaultPath)
      return { canceled: true, filePaths: [] }
    }
    for (const id of ['open', 'new']) Menu.getApplicationMenu().getMenuItemById(id).click()
    session.defaultSession.on('will-download', (_, item) =>
      offered.push(item.getSaveDialogOptions().defaultPath),
    )
  })
  for (let count = 0; count < 2; count++) {
    await press(page, 'Export')
    await page.getByLabel('What').selectOption('Report: PDF')
    await saved(app, exports, () => press(page, 'Save'))
  }
  const [open, create, ...downloads] = await electron.evaluate(() => globalThis.offered)
  expect([open, create]).toEqual([folder, join(folder, 'fleet.trellis')])
  expect(downloads.map((path) => dirname(path))).toEqual([folder, exports])
})

test('the menu backs up and restores, and the report prints to PDF', async ({ start, home }) => {
  const app = await start({ webgl: false })
  const { page, electron } = app
  await press(page, 'Export')
  await page.getByLabel('What').selectOption('Report: PDF')
  const pdf = (await saved(app, home, () => press(page, 'Save'))).toString('latin1')
  expect(pdf).toMatch(/^%PDF-/)
  expect(pdf.match(/\/Type \/Page\b/g).length).toBeGreaterThan(1)

  const [backup, restored] = [join(home, 'backup.trellis'), join(home, 'restored.trellis')]
  await electron.evaluate(({ dialog }) => {
    dialog.showMessageBox = async ({ detail }) => (globalThis.told = detail)
  })
  await chooseFromMenu(electron, 'backup', { save: backup })
  await expect.poll(() => electron.evaluate(() => globalThis.told)).toBe(backup)
  expect(existsSync(backup)).toBe(true)
  const second = await windowFromMenu(electron, 'restore', { open: backup, save: restored })
  await expect(second.getByRole('contentinfo')).toContainText(
    /Galileo 27 · revision 2.*restored\.trellis/,
  )

  await second.close()
  await expect
    .poll(() => electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length))
    .toBe(1)
  const again = await start({ webgl: false })
  await expect(again.page.getByRole('contentinfo')).toContainText('default.trellis')
})
