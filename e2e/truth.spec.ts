/** A fact reads the same in every view, and nothing is approved or recorded unawares. */
import { inSlot, toTle } from '../test/support/orbits'
import { dialog, drop, expect, panel, press, rowsOf, test, visit } from './support/fixtures'
import { NOW_MS } from './support/launch'

const DAY_MS = 86_400_000

const button = (page, name) => dialog(page).getByRole('button', { name, exact: true })
const figureAfter = async (locator, label) => {
  const pattern = new RegExp(`${label}\\s*(\\d[\\d.]*)`)
  await expect(locator).toContainText(pattern)
  return Number(pattern.exec(await locator.textContent())[1])
}

test('a failed burn and its retry read the same in Calendar, Overview, Budgets and History', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  await page.getByLabel('Satellite', { exact: true }).selectOption('A07')
  await visit(page, 'See its burns')
  const detail = panel(page, 'Correction 4')
  await press(page, 'Timeline')
  const row = detail.getByRole('listitem').filter({ hasText: 'A07' })
  await press(page, 'Approve all…')
  await expect(dialog(page)).toContainText(/on 27 satellites/)
  expect(await figureAfter(dialog(page), 'Propellant in all')).toBeGreaterThan(0)
  await expect(dialog(page).getByRole('img', { name: 'normal' })).toHaveCount(7)
  await button(page, 'Approve').click()
  await expect(row).toContainText('Approved')

  await detail.getByRole('button', { name: /^A07 RAAN burn/ }).click()
  await expect(dialog(page)).toContainText(/Ignition20.*UTC.*Cut-off20.*UTC/)
  await press(page, 'Failed…')
  await page.getByLabel('Reason').fill('Valve did not open')
  await button(page, 'Mark as failed').click()
  await expect(dialog(page)).toContainText('None used')
  await button(page, 'Close').click()
  await expect(row).toContainText('Failed')
  await press(page, 'Replan now')
  await expect(page.getByRole('contentinfo')).toContainText('revision 3')
  await expect(row).not.toContainText('Approved')
  await expect(detail.getByRole('button', { name: /^A07 RAAN burn.*Planned/ })).toHaveClass(
    /unapproved/,
  )
  await detail.getByRole('button', { name: /^A07 RAAN burn.*Failed/ }).press('Enter')
  const tankKg = await figureAfter(dialog(page), 'Left in the tank')
  await button(page, 'Close').click()

  await visit(page, 'Overview')
  await expect(panel(page, 'Warnings')).toContainText(/A07-C04-raan failed.*approve A07-C04-raan-2/)
  await expect(panel(page, 'Next correction')).toContainText('1 failed')
  const warnings = await panel(page, 'Warnings').getByRole('listitem').count()
  await expect(page.getByRole('contentinfo')).toContainText(`${warnings} warning`)

  await visit(page, 'Budgets')
  const budget = (await rowsOf(page, 'Budgets')).find(([id]) => id === 'A07')
  expect(await figureAfter(panel(page, 'Budget of A07'), 'In the tank')).toBeCloseTo(tankKg, 1)
  await visit(page, 'History')
  const [failure, lastFlown] = await rowsOf(page, 'Ledger')
  expect(failure.slice(2, 4)).toEqual(['A07-C04-raan', 'Failed'])
  expect(Number(lastFlown[6])).toBe(tankKg)
  const runsOut = (await rowsOf(page, 'Revisions')).map((cells) => cells[3])
  expect(budget).toContain(runsOut[0])
  expect(runsOut[1]).toBe(runsOut[2])
})

test('the price of tangential burns, and the count of corrections, are the same everywhere', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  const next = panel(page, 'Next correction')
  const price = await figureAfter(next, 'keep the box for')
  const corrections = await figureAfter(next, '4 of')
  await visit(page, 'Scenario')
  expect(await figureAfter(panel(page, 'Next revision'), 'Corrections')).toBe(corrections)
  await visit(page, 'Compare')
  expect(await figureAfter(panel(page, 'Tangential (in-plane)'), 'Δv a year, each')).toBe(price)
})

test('old orbits are warned of wherever a burn is shown, and must be acknowledged to approve', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  await expect(panel(page, 'Next correction')).toBeVisible()
  const seenMs = NOW_MS - 120 * DAY_MS
  // The last was inside its box when it was seen, and has drifted out since.
  const sets = [
    inSlot(0, 0, seenMs),
    inSlot(1, 2, seenMs, { aheadDeg: 2.5 }),
    inSlot(2, 0, seenMs, { aheadDeg: 1.2, MEAN_MOTION: 1.70481 }),
  ]
  await drop(page, sets.map((each) => toTle(each)).join(''))
  await press(page, 'Import')
  const standings = (await rowsOf(page, 'Real satellites')).map((cells) => cells.at(-1))
  expect(standings).toEqual(['In its slot', 'Outside its box', 'Outside its box'])
  await expect(page.getByRole('contentinfo')).toContainText('Outside the box: 2 of 3')

  await visit(page, 'Deviations')
  const lattice = panel(page, 'Spacing at the cursor')
  expect(await figureAfter(lattice, 'it would be')).toBe(await figureAfter(lattice, 'Worst error'))
  await visit(page, 'Overview')
  await expect(panel(page, 'Fleet at the cursor')).toContainText('2 outside the box')
  await expect(panel(page, 'Warnings')).toContainText('120 days old')

  await visit(page, 'See its burns')
  await expect(panel(page, 'Needs attention')).toContainText('120 days old')
  await page
    .getByRole('button', { name: /^NAV\d+-C01-in-plane/ })
    .first()
    .click()
  await expect(dialog(page)).toContainText('120 days old')
  await press(page, 'Approve…')
  await page.getByLabel('Acknowledge: Age of the orbit data').check()
  await expect(button(page, 'Approve')).toBeDisabled()
  await page.getByLabel('Acknowledge: Funding').check()
  await button(page, 'Approve').click()
  const steps = page.getByRole('list', { name: 'Steps' })
  await expect(steps).toContainText(/In a replay of .*Acknowledged: The orbit data of NAV\d+/)

  await button(page, 'Record…').click()
  const acknowledgement = page.getByLabel('It was flown like this')
  await page.getByLabel('Achieved Δv').fill('15')
  await acknowledgement.check()
  await page.getByLabel('Achieved Δv').fill('14')
  await expect(dialog(page)).toContainText('14.0000')
  await expect(button(page, 'Record')).toBeDisabled()
  await acknowledgement.check()
  await button(page, 'Record').click()
  await expect(steps).toContainText(/Acknowledged: The record is \d+% over the plan/)
})

test('a constellation is archived, brought back and deleted, and stays deleted', async ({
  start,
}) => {
  let { page } = await start({ webgl: false })
  await expect(panel(page, 'Next correction')).toBeVisible()
  await expect(page.getByRole('note')).toContainText('Replay. The clock is stopped at 2026-12-01')
  await press(page, 'Archive or delete')
  await page.getByRole('button', { name: /^Archive Galileo/ }).click()
  await expect(page.locator('main')).toContainText('no constellation in use')
  await page.getByRole('button', { name: /^Bring back Galileo/ }).click()
  await expect(page.getByRole('contentinfo')).toContainText('revision 2')
  await page.getByRole('button', { name: /^Delete Galileo/ }).click()
  await button(page, 'Delete for good').click()
  await expect(dialog(page)).toContainText('This workspace has none')

  ;({ page } = await start({ webgl: false, nowMs: null }))
  await expect(page.locator('main')).toContainText('no constellation yet')
  await expect(page.getByRole('note')).toBeHidden()
  const clock = page.getByRole('contentinfo').locator('time')
  await expect(clock).not.toHaveText(await clock.innerText())
})
