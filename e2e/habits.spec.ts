import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import AxeBuilder from '@axe-core/playwright'
import { VIEWS } from '../src/shared/views'
import { inSlot, toTle } from '../test/support/orbits'
import {
  drop,
  expect,
  openView,
  overflowing,
  panel,
  press,
  settled,
  test,
  visit,
} from './support/fixtures'
import { NOW_MS, runtime } from './support/launch'

const SAMPLE = JSON.parse(readFileSync('resources/scenarios/galileo-27.json', 'utf8'))
const DAY_MS = 86_400_000

async function plan(page, home, changes) {
  await panel(page, 'Next correction').waitFor()
  await visit(page, 'New constellation')
  await visit(page, 'into the form')
  writeFileSync(join(home, 's.json'), JSON.stringify({ ...SAMPLE, lattice: '3/3/1', ...changes }))
  await panel(page, 'New constellation')
    .locator('input[type=file]')
    .setInputFiles(join(home, 's.json'))
  await expect(page.getByLabel('Satellites per plane')).toHaveValue('1')
  await press(page, 'Plan')
  await expect(panel(page, 'Fleet at the cursor')).toContainText('3 on station')
}

async function importFleet(page, name = 'NAV') {
  await drop(
    page,
    [0, 1, 2]
      .map((plane) =>
        toTle(inSlot(plane, 0, NOW_MS, { aheadDeg: plane, OBJECT_NAME: `${name} ${plane}` })),
      )
      .join(''),
  )
  await page.getByRole('table', { name: 'Objects' }).waitFor()
}

test('in both themes, axe finds nothing serious and no view overflows 1366×768', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  const faults = []
  const check = async (where) => {
    await settled(page)
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze()
    for (const { id, nodes } of violations.filter(
      ({ impact }) => impact === 'serious' || impact === 'critical',
    )) {
      faults.push(
        `${where}: ${id} at ${nodes[0].html.slice(0, 120)} ${nodes[0].any[0]?.message ?? ''}`,
      )
    }
    faults.push(...(await overflowing(page)).map((name) => `${where}: ${name} overflows`))
  }

  await panel(page, 'Next correction').waitFor()
  for (const next of ['Light theme', 'Dark theme']) {
    for (const view of [...VIEWS, 'Manual', 'New constellation']) {
      await openView(page, view)
      await check(`${view} before ${next}`)
    }
    await openView(page, 'Calendar')
    for (const layout of ['Month', 'Schedule', 'Timeline']) {
      await press(page, layout)
      await check(`${layout} before ${next}`)
    }
    await openView(page, 'Overview')
    await press(page, 'Map')
    await press(page, 'Search')
    await check(`Search over the map before ${next}`)
    await page.keyboard.press('Escape')
    await press(page, next)
  }
  await importFleet(page)
  await check('Import')
  await press(page, 'Import')
  await panel(page, 'Satellites').waitFor()
  await check('A real fleet')
  await press(page, 'Light theme')
  await check('A real fleet, light')
  expect(faults).toEqual([])
})

test('the view and the theme outlive a restart, and keys reach the views and the manual', async ({
  start,
}) => {
  let { page } = await start({ webgl: false })
  await panel(page, 'Next correction').waitFor()
  await press(page, 'Light theme')
  await page.keyboard.press('4')
  await page.keyboard.press(']')
  await expect(panel(page, 'Budget of A02')).toBeVisible()
  await expect(page.getByTitle(/^The change of speed/).first()).toContainText('Δv')
  await page.keyboard.press('?')
  await visit(page, 'another format')
  await expect(page.getByRole('heading', { name: 'Exports' })).toBeInViewport()
  await visit(page, 'Third-party notices')
  await expect(page.locator('article')).toContainText('satellite.js')

  ;({ page } = await start({ webgl: false }))
  await expect(panel(page, 'Budget of A01')).toBeVisible()
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light')
})

test('a correction that is near is announced until it is flown', async ({ home, start }) => {
  const { page } = await start({ webgl: false })
  await plan(page, home, {
    name: 'Near',
    horizonDays: 150,
    epoch: new Date(NOW_MS - 97 * DAY_MS).toISOString(),
  })
  await expect(panel(page, 'Needs attention')).toContainText(
    /Correction 1 begins within \d+ h, with \d burns still to approve/,
  )
  await visit(page, 'Open it')
  await press(page, 'Approve all…')
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Approve/ })
    .click()
  await expect(panel(page, 'Needs attention')).toContainText('and is approved')
})

test('names with markup, quotes, formulas and line breaks stay text in every view', async ({
  home,
  start,
}) => {
  const name = '=1+"2\'<img id=planted src=x>{{3}}'
  const { page } = await start({ webgl: false })
  const blackouts = [
    { name: `${name}\n<b id=planted>`, from: new Date(NOW_MS).toISOString(), to: '2199-01-01' },
  ]
  await plan(page, home, {
    name: `${name}\nnext`,
    horizonDays: 150,
    epoch: new Date(NOW_MS).toISOString(),
    constraints: { blackouts },
  })
  await expect(panel(page, 'Warnings')).toContainText(name)
  await visit(page, 'Calendar')
  await press(page, 'Month')
  await expect(page.locator('main .day').filter({ hasText: name }).first()).toBeVisible()
  const tour = async () => {
    for (const view of VIEWS) {
      await openView(page, view)
      await settled(page)
      await expect(page.locator('#planted'), view).toHaveCount(0)
    }
  }
  await tour()
  await expect(page.locator('footer')).toContainText(name)

  await importFleet(page, name)
  await expect(page.getByRole('dialog')).toContainText(name)
  await press(page, 'Import')
  await expect(page.locator('main')).toContainText(name)
  await tour()
})

test('a crashed window is logged and reloaded with what was typed, and its size is remembered', async ({
  home,
  start,
}) => {
  test.skip(runtime().kind !== 'electron', 'This needs the desktop window.')
  const { page, electron } = await start({ webgl: false, size: [1300, 700] })
  await panel(page, 'Next correction').waitFor()
  await visit(page, 'Scenario')
  await page.getByLabel('Name').fill('Half typed')
  await settled(page)
  // Playwright gives up on a page that has crashed, so the rest goes through Electron.
  const inPage = (code) =>
    electron.evaluate(
      ({ BrowserWindow }, text) =>
        BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(text),
      code,
    )
  await electron.evaluate(({ BrowserWindow }) =>
    new Promise((resolve) => {
      const [{ webContents }] = BrowserWindow.getAllWindows()
      webContents.once('did-finish-load', resolve)
      process.kill(webContents.getOSProcessId(), 'SIGKILL')
    }).then(() => null),
  )
  await expect.poll(() => inPage('document.getElementById("name")?.value')).toBe('Half typed')
  expect(await inPage('document.querySelector("[role=alert]").textContent')).toContain(
    'The window crashed',
  )

  const opened = await electron.evaluate(
    ({ Menu, shell }) =>
      new Promise((resolve) => {
        shell.openPath = async (path) => void resolve(path)
        Menu.getApplicationMenu().getMenuItemById('log').click()
      }),
  )
  expect(readFileSync(opened, 'utf8')).toMatch(
    /Z error The page of default.trellis .* is gone: killed/,
  )

  const boundsOf = (app) =>
    app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds().width)
  const again = await start({ webgl: false, size: null })
  expect(await boundsOf(again.electron)).toBe(1300)
  expect(opened.startsWith(home)).toBe(true)
})
