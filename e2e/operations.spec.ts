import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import {
  confirm,
  dialog,
  expect,
  panel,
  press,
  rowsOf,
  saved,
  test,
  visit,
} from './support/fixtures'
import { NOW_MS } from './support/launch'

test("an operator's day: approve, export, record, replan, restart, review @smoke", async ({
  start,
  home,
}) => {
  const app = await start({ webgl: false })
  let { page } = app
  await visit(page, 'See its burns')
  const detail = panel(page, 'Correction 4')
  await press(page, 'Timeline')

  await press(page, 'Export…')
  await expect(dialog(page).getByRole('status')).toContainText('No burn is approved yet')
  await expect(dialog(page).getByRole('button', { name: 'Save' })).toBeDisabled()
  await confirm(page, 'Include all burns')
  const drafts = unzipSync(await saved(app, home, () => confirm(page, 'Save')))
  expect(strFromU8(drafts['B03.opm']).split('\n')[1]).toMatch(/^COMMENT NOT APPROVED/)

  await press(page, 'Approve all…')
  await page.getByLabel('Signed by').fill('day shift')
  await confirm(page, 'Approve')
  await expect(detail.getByRole('listitem').filter({ hasText: 'Approved' })).toHaveCount(27)

  await press(page, 'Export…')
  const messages = unzipSync(await saved(app, home, () => confirm(page, 'Save')))
  expect(Object.keys(messages)).toHaveLength(27)
  const opm = strFromU8(messages['B03.opm'])
  expect(opm).toContain('COMMENT B03-C04-raan: approved')
  const [, ignition] = /MAN_EPOCH_IGNITION = (\S+)/.exec(opm)

  await press(page, 'Record…')
  const choose = (text) =>
    dialog(page)
      .locator('input[type=file]')
      .setInputFiles({ name: 'log.csv', mimeType: 'text/csv', buffer: Buffer.from(text) })
  await choose('Burn;Δv (m/s)\nB03-C04-raan;161,5\nB04-C04-raan;fast')
  await expect(page.getByRole('alert')).toContainText('log.csv:3')
  await choose(`Burn;Time;Δv (m/s);Note\nB03-C04-raan;${ignition};161,5;<b>ran hot</b>`)
  await expect(
    dialog(page).getByRole('row', { name: /^B03-C04-raan.*161\.5000 Executed/ }),
  ).toBeVisible()
  await confirm(page, 'Record 1 burn')

  await detail.getByRole('button', { name: /^C01 RAAN burn/ }).click()
  await press(page, 'Failed…')
  await page.getByLabel('Reason').fill('Valve did not open')
  await confirm(page, 'Mark as failed')
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText(
    'Failed · day shift: Valve did not open',
  )
  await confirm(page, 'Close')

  await expect(panel(page, 'Needs attention')).toContainText('the last 2 entries')
  await press(page, 'Replan now')
  await expect(page.getByRole('contentinfo')).toContainText('revision 3')
  await expect(panel(page, 'Needs attention')).toBeHidden()
  await expect(detail.getByRole('button', { name: /^C01 RAAN burn/ })).toHaveCount(2)

  ;({ page } = await start({ webgl: false }))
  await page.getByLabel('Satellite', { exact: true }).selectOption('B03')
  await visit(page, 'History')
  const [latest, ...earlier] = await rowsOf(page, 'Ledger')
  expect(latest.slice(2, 5)).toEqual(['B03-C04-raan', 'Executed', '161.5000'])
  expect(new Set(earlier.map((row) => row[3]))).toEqual(new Set(['Simulated']))
  const tankKg = (700 + Number(earlier[0][6])) * Math.exp(-161.5 / 3138.128) - 700
  expect(Number(latest[6])).toBeCloseTo(tankKg, 2)
  await page.getByRole('cell', { name: 'B03-C04-raan' }).click()
  await expect(panel(page, 'Ledger')).toContainText('by day shift: <b>ran hot</b>')
  await press(page, 'What changed in revision 3')
  await expect(page.getByRole('row', { name: /^C01-C04-raan-2 Added/ })).toBeVisible()
  await confirm(page, 'Close')

  await visit(page, 'Budgets')
  const budget = panel(page, 'Budget of B03')
  await expect(budget).toContainText('In the tank')
  expect(Number(/In the tank([\d.]+)/.exec(await budget.textContent())[1])).toBeCloseTo(tankKg, 1)
})

test('a burn is moved only after its effect is shown', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await visit(page, 'See its burns')
  await press(page, 'Timeline')
  const burn = page.getByRole('button', { name: /^A05 RAAN burn/ })
  await burn.click()
  await press(page, 'Move…')
  const choices = page.getByLabel('Opportunity')
  await expect(choices.getByRole('option')).toHaveCount(49)
  await choices.selectOption({ index: 48 })
  await expect(dialog(page)).toContainText('It would leave the box')
  await choices.selectOption({ index: 20 })
  await expect(dialog(page)).not.toContainText('would leave the box')
  const [time] = /\d{4}-\S+ \d\d/.exec(await choices.getByRole('option').nth(20).innerText())
  await confirm(page, 'Move and replan')
  await expect(burn).toHaveAccessibleName(new RegExp(time))
})

test('a gauging moves the budget and the ranking, until it is reversed', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await page.getByLabel('Satellite', { exact: true }).selectOption('C07')
  await visit(page, 'History')
  await press(page, 'Add an entry…')
  await page.getByLabel('Kind').selectOption('Gauging')
  await page.getByLabel('Found in the tank').fill('400')
  await confirm(page, 'Add')
  await visit(page, 'Budgets')
  await expect(panel(page, 'Budgets')).toContainText(/Limits the fleet\s*C07/)
  await expect(panel(page, 'Budget of C07')).toContainText('Short by')

  await page
    .getByLabel('As of')
    .fill(new Date(NOW_MS - 340 * 86_400_000).toISOString().slice(0, 10))
  await page.getByLabel('As of').press('Enter')
  await expect(panel(page, 'Budget of C07')).toContainText(/In the tank\s*900\.00 kg/)
  await press(page, 'Now')

  await visit(page, 'History')
  await page.getByRole('group', { name: 'Ledger' }).press('Home')
  await press(page, 'Reverse…')
  await page.getByLabel('Reason').fill('Wrong satellite')
  await confirm(page, 'Reverse')
  await expect(page.getByRole('cell', { name: /^Gauging, reversed by/ })).toBeVisible()
  await visit(page, 'Budgets')
  await expect(panel(page, 'Budget of C07')).toContainText('Available')
})

test('overdue burns are put to the operator, and a conflict is named on the calendar', async ({
  start,
  home,
}) => {
  const workspace = join(home, 'old.trellis')
  execFileSync('node', [
    'bin/trellis.cjs',
    'plan',
    'resources/scenarios/galileo-27.json',
    '--workspace',
    workspace,
  ])
  const { page } = await start({ workspace, webgl: false })
  await visit(page, 'Settle correction 1')
  await press(page, 'Record…')
  await confirm(page, 'Record 54 burns')
  await expect(panel(page, 'Correction 1')).toContainText('executed')
  await expect(panel(page, 'Needs attention')).toContainText('Settle correction 2')

  await visit(page, 'Scenario')
  await press(page, 'Add a blackout')
  const blackout = page.getByRole('group', { name: 'blackout 1' })
  await blackout.getByLabel('Called').fill('Antenna repair')
  await blackout.getByLabel('From').fill('2026-06-01')
  await blackout.getByLabel('To, UTC').fill('2026-05-01')
  await expect(blackout.getByLabel('To, UTC')).toHaveAccessibleDescription(/must come after/)
  await blackout.getByLabel('To, UTC').fill('2026-07-17')
  await blackout.getByLabel('For').fill('A03')
  await press(page, 'Replan')
  await expect(panel(page, 'Warnings')).toContainText('cannot meet the constraints')
  await visit(page, 'Settle correction 2')
  await expect(page.getByRole('button', { name: /^Correction 2.*1 conflict/ })).toBeVisible()
  await expect(panel(page, 'Correction 2')).toContainText(
    'A03-C02-raan: Inside the blackout "Antenna repair"',
  )
})
