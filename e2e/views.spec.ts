import { celestrakText } from '../test/support/weather'
import { expect, globeDrawn, panel, press, rowsOf, test, unfold, visit } from './support/fixtures'
import { NOW_MS } from './support/launch'

test('the calendar flags a correction every 98.3 days, and leads to a burn on the globe', async ({
  start,
}) => {
  const { page } = await start()
  await visit(page, 'Calendar')
  const nextFlag = page.getByRole('button', { name: /^Correction 4, next/ })
  await expect(nextFlag).toHaveText(/#4\s*\+98\.3 d\s*159\.\d\d m\/s/)
  await press(page, 'Month')
  await expect(nextFlag).toBeVisible()

  await press(page, 'List')
  const rows = await rowsOf(page, 'Corrections')
  expect(rows.map((row) => row[1])).toEqual([
    ...Array(3).fill('Past'),
    'Next',
    ...Array(10).fill('Later'),
  ])
  for (const row of rows) expect(Math.abs(Number(row[3]) - 98.5)).toBeLessThan(0.3)
  // The list leads with the first burn, which comes up to a revolution before the correction is due.
  const firstBurnMs = Date.parse(`${rows[3][2]}Z`)
  expect(Math.abs((firstBurnMs - NOW_MS) / 86_400_000 - 13.7)).toBeLessThan(0.6)
  expect((await rowsOf(page, 'Burns'))[0][2]).toBe(rows[3][2].slice(5))
  await press(page, 'Timeline')

  await page.getByRole('row', { name: /^1 Past/ }).click()
  const detail = panel(page, 'Correction 1')
  await expect(detail.getByRole('button', { name: / trim, / })).toHaveCount(27)
  await expect(detail.getByRole('button', { name: / RAAN burn, / })).toHaveCount(27)
  await detail.getByRole('button', { name: /^B03 RAAN burn.*Simulated/ }).press('Enter')
  const dialog = page.getByRole('dialog', { name: 'Burn B03-C01-raan' })
  await expect(dialog).toContainText('89.161°')
  const [time] = /\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/.exec(await dialog.innerText())

  await press(page, 'Show on the globe')
  await globeDrawn(page)
  await expect(panel(page, 'Time cursor')).toContainText(time)
  await expect(page.getByLabel('Satellite', { exact: true })).toHaveValue('B03')
})

test('budgets add up, sort, and follow the cursor and the selection', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await visit(page, 'Budgets')
  await expect(page.getByText('The spacecraft is notional')).toBeVisible()
  for (const row of await rowsOf(page, 'Budgets')) {
    const [usedKg, tankKg, , , usedMps, plannedMps] = row.slice(3).map(Number)
    expect(Math.abs(usedMps / 3 - 159.28)).toBeLessThan(0.5)
    expect((usedMps + plannedMps) / 14).toBeCloseTo(159.28, 1)
    expect(usedKg + tankKg).toBeCloseTo(900, 1)
  }

  await press(page, 'Δv planned m/s')
  await page.getByRole('button', { name: /^Δv planned/ }).click()
  const sorted = await rowsOf(page, 'Budgets')
  expect(sorted.map((row) => row[8])).toEqual(
    sorted
      .map((row) => row[8])
      .toSorted()
      .toReversed(),
  )
  await page.getByRole('row', { name: /^C05/ }).click()
  await expect(panel(page, 'Over time')).toContainText('C05')
  await expect(
    page.getByRole('img', { name: 'Propellant over time' }).locator('canvas'),
  ).toBeVisible()

  await page.getByLabel('Scrub').press('Home')
  await expect.poll(async () => (await rowsOf(page, 'Budgets'))[0][3]).toBe('900.00')
  await expect(panel(page, 'Budgets')).toContainText(
    /C05 had 900\.00 kg.*By today's, C05 runs out 20/,
  )
})

test('the old lattice route leads to Deviations, which sets the plan against no burns, and before against after', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  await panel(page, 'Next correction').waitFor()
  await page.evaluate(() => (location.hash = '/lattice'))
  await expect(panel(page, 'Spacing at the cursor')).toContainText(
    /Worst error 0\.0\d\d°.* be 18\.\d+°/,
  )
  await expect(panel(page, 'Before and after a correction')).toContainText(
    '−3.00° in node and +1.6',
  )
  await expect(page.locator('main canvas')).toHaveCount(3)
  await expect(panel(page, 'Deviation over the plan')).toContainText('Relative keeping')
  await press(page, 'Shared drift')
  await expect(page.getByRole('img', { name: 'Node error over time' })).toBeVisible()
})

test('forces are chosen in the scenario, and their effects are shown', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await visit(page, 'Forces')
  await expect(page.locator('main canvas')).toHaveCount(4)
  const buffer = Buffer.from(' 57754.0 1 1 2017 37\n 88069.0 1 1 2100 38\n')
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'leaps.dat', mimeType: 'text/plain', buffer })
  await expect(panel(page, 'Earth data')).toContainText('38 s since 2100-01-01')
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'sw.txt', mimeType: 'text/plain', buffer: Buffer.from(celestrakText()) })
  await expect(panel(page, 'Earth data')).toContainText('observed, 2026-01-01 to 2026-01-10')
  const activity = panel(page, 'Solar activity over the plan')
  await expect(activity).toContainText('built-in mean solar cycle')

  await visit(page, 'Scenario')
  await page.getByLabel('Satellites per plane').fill('2')
  await unfold(page)
  await press(page, 'Precise')
  await expect(page.getByLabel('Drag', { exact: true })).toBeChecked()
  await page.getByLabel('Degree and order').selectOption('36')
  await expect(page.getByRole('button', { name: 'Precise' })).toHaveAttribute(
    'aria-pressed',
    'false',
  )
  await page.getByLabel('Solar flux').fill('150')
  await expect(page.getByLabel('Geomagnetic index')).toHaveAccessibleDescription(/is missing/)
  await page.getByLabel('Solar flux').fill('')
  await press(page, 'Lunisolar')
  await page.getByLabel('Solar pressure').check()
  await expect(page.getByRole('button', { name: 'Full' })).toHaveAttribute('aria-pressed', 'true')
  // The first correction then falls near the equinox, when the Sun is in plane A.
  await page.getByLabel('Epoch, UTC').fill('2025-11-20')
  await press(page, 'Replan')
  await expect(panel(page, 'Warnings')).toContainText('The Sun and Moon pull the planes apart')

  // The past is simulated anew under these forces, so nothing is overdue.
  await expect(page.getByRole('contentinfo')).toContainText('revision 3')
  await expect(panel(page, 'Needs attention')).toBeHidden()
  await visit(page, 'Calendar')
  await press(page, 'List')
  await page.getByRole('row', { name: /^1 Past.*simulated/ }).click()
  await press(page, 'Timeline')
  await expect(page.getByRole('img', { name: /^A0\d in eclipse/ }).first()).toBeVisible()
  await visit(page, 'Forces')
  await expect(activity).toContainText('2026-01-10; daily forecast, 2026-01-11')
})
