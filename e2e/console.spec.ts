/** Finding things, charts, forms and the burn table. */
import {
  confirm,
  dialog,
  expect,
  panel,
  press,
  rowsOf,
  saved,
  settled,
  test,
  unfold,
  visit,
} from './support/fixtures'
import { NOW_MS } from './support/launch'

async function search(page, text) {
  await page.keyboard.press('Control+k')
  await page.getByLabel('Search for').fill(text)
  await page.keyboard.press('Enter')
}

test('Ctrl-K finds a view, a satellite, a burn and an action', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await panel(page, 'Next correction').waitFor()
  await search(page, 'lifetime')
  await expect(panel(page, 'Budget of A01')).toBeVisible()
  await search(page, 'c05')
  await expect(panel(page, 'Budget of C05')).toBeVisible()
  await search(page, 'b03 c06 raan')
  await expect(dialog(page)).toContainText('Burn B03-C06-raan')
  await confirm(page, 'Close')
  await expect(panel(page, 'Correction 6')).toBeVisible()
  await search(page, 'export')
  await expect(dialog(page).getByLabel('What')).toBeVisible()
  await confirm(page, 'Close')
  await search(page, '<b>nothing')
  await expect(dialog(page)).toContainText('Nothing matches “<b>nothing”')
})

test('charts share one window, zoom, pan, and save what they show', async ({ start, home }) => {
  const app = await start({ webgl: false })
  const { page } = app
  const timeWindow = page.getByLabel('Time window of the charts')
  const chart = page.getByRole('img', { name: 'Propellant over time' })
  const tools = page.getByRole('group', { name: /^Tools for .* over time/ })
  const save = (format) =>
    saved(app, home, () => tools.getByRole('button', { name: `Save as ${format}` }).click())

  await visit(page, 'Budgets')
  await timeWindow.selectOption('90 days')
  await chart.press('+')
  await expect(timeWindow.locator('option:checked')).toHaveText('45.0 days')
  await chart.hover()
  await page.mouse.wheel(0, 100)
  await expect(timeWindow.locator('option:checked')).toHaveText('56.3 days')
  expect((await save('PNG')).subarray(1, 4).toString()).toBe('PNG')

  await timeWindow.selectOption('30 days')
  await visit(page, 'Deviations')
  const savedDays = async () => {
    await settled(page)
    const [heading, ...rows] = (await save('CSV'))
      .toString()
      .trim()
      .split('\r\n')
      .map((line) => line.split(','))
    expect(heading.join()).toBe('Series,Time (UTC),"Track, east (°)"')
    const own = rows.filter(([name]) => name === 'A01')
    for (const [, , deg] of own) expect(Math.abs(deg)).toBeLessThan(3.01)
    return [own[0], own.at(-1)].map(([, time]) => (Date.parse(time) - NOW_MS) / 86_400_000)
  }
  const [from, to] = await savedDays()
  expect(from).toBeGreaterThanOrEqual(-7.5)
  expect(to).toBeLessThanOrEqual(22.5)
  expect(to - from).toBeGreaterThan(20)

  const track = page.getByRole('img', { name: 'Track, east over time' })
  const { x, y, width, height } = await track.boundingBox()
  await page.mouse.move(x + 0.8 * width, y + height / 2)
  await page.mouse.down()
  await page.mouse.move(x + 0.3 * width, y + height / 2, { steps: 4 })
  await page.mouse.up()
  expect((await savedDays())[0]).toBeGreaterThan(5)
  await expect(page.getByRole('button', { name: 'Now' })).toHaveAttribute('aria-pressed', 'true')
  await track.dblclick()
  await expect(timeWindow.locator('option:checked')).toHaveText('Whole plan')
})

test('achieved values are typed in m/s or percent, and a range of burns is picked', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  await visit(page, 'See its burns')
  const rows = await rowsOf(page, 'Burns')
  const [first, second, third] = rows.map(([, id]) => id)
  await page.getByLabel(`Pick ${first}`).check()
  await page.getByLabel(`Pick ${third}`).click({ modifiers: ['Shift'] })
  await press(page, 'Approve 3…')
  await confirm(page, 'Approve')
  await expect(page.getByRole('row', { name: /Approved/ })).toHaveCount(3)

  await page.getByLabel(`Achieved by ${first}`).fill('158,5')
  await expect(page.getByRole('alert')).toContainText(`${first}: Give the achieved Δv in m/s`)
  await page.getByLabel(`Achieved by ${first}`).fill('158.5')
  await page.getByLabel(`Achieved by ${second}`).fill('98%')
  await visit(page, 'Budgets')
  await visit(page, 'Calendar')
  await press(page, 'Record 2…')
  await confirm(page, 'Record 2 burns')
  await expect(page.getByRole('row', { name: /Executed/ })).toHaveCount(2)
  const achieved = (await rowsOf(page, 'Burns')).map((row) => Number(row[4]))
  expect(achieved[0]).toBe(158.5)
  expect(achieved[1]).toBeCloseTo(0.98 * rows[1][3], 3)
})

test('the form shows what its kind of orbit needs, and keeps what was typed', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await visit(page, 'New constellation')
  await visit(page, 'into the form')
  await page.getByLabel('Propellant').fill('31')
  expect(await page.locator('form :is(input[type=text], select):visible').count()).toBeLessThan(18)
  await expect(page.getByLabel('Station longitude')).toHaveCount(0)

  await page.getByLabel('Kind of orbit').selectOption('Geostationary')
  await expect(page.getByLabel('Station longitude')).toBeVisible()
  await expect(page.getByLabel('Altitude')).toHaveCount(0)
  await expect(page.getByLabel('Propellant')).toHaveValue('31')
  await expect(page.getByLabel('Dry mass')).toHaveValue('1500')

  await visit(page, 'New constellation')
  await press(page, 'Galileo 27')
  await page.getByLabel('Altitude').fill('23222')
  await expect(page.getByLabel('Semi-major axis')).toHaveValue('')
  await unfold(page)
  await expect(page.getByLabel('Elements')).toHaveValue('mean')
})

test('the month shows a blackout and its conflict, and the status bar opens a warning that names the satellite', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  await panel(page, 'Next correction').waitFor()
  await visit(page, 'Scenario')
  await press(page, 'Add a blackout')
  for (const [label, text] of Object.entries({
    Called: 'Antenna repair',
    From: '2026-11-01',
    'To, UTC': '2027-01-20',
    For: 'B02',
  }))
    await page.getByRole('group', { name: 'blackout 1' }).getByLabel(label).fill(text)
  await press(page, 'Replan')
  await expect(panel(page, 'Replan summary')).toContainText(/\d conflicts?\. Open B02-C04/)

  await page
    .getByRole('contentinfo')
    .getByRole('button', { name: /warning/ })
    .click()
  const warning = dialog(page)
    .getByRole('listitem')
    .filter({ hasText: 'cannot meet the constraints' })
  await expect(warning.getByRole('button', { name: 'B02', exact: true })).toBeVisible()
  await warning.getByRole('button', { name: /^Open / }).click()
  await expect(page.getByLabel('Satellite', { exact: true })).toHaveValue('B02')

  await press(page, 'Month')
  await expect(page.locator('.day', { hasText: 'conflict' }).first()).toContainText(
    /B02: Antenna repair.*\d+ burns/,
  )
  await press(page, 'Schedule')
  await expect(
    page
      .getByRole('list', { name: 'Schedule' })
      .getByRole('listitem')
      .filter({ hasText: 'Conflict' }),
  ).toHaveText(/^B02/)
})
