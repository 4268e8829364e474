import { expect, panel, press, rowsOf, test, unfold, visit } from './support/fixtures'

test('a cheaper strategy is pointed out, compared and adopted', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await expect(panel(page, 'Next correction')).toContainText('Tangential burns keep the box')
  await visit(page, 'Compare them')
  await expect(panel(page, 'Plane change (raan)')).toContainText(/In use.*Δv a year, each5\d\d/)
  const cheap = panel(page, 'Tangential (in-plane)')
  await expect(cheap).toContainText(/mm\/s.*Over 100 years.*Keeps the box/)
  await cheap.getByRole('button', { name: 'Adopt and replan' }).click()
  await expect(cheap).toContainText('In use')

  await visit(page, 'Overview')
  await expect(panel(page, 'Next correction')).toContainText(/4 of \d+.*mm\/s/)
  await expect(panel(page, 'Warnings')).toContainText('None.')
})

test('a design follows what is typed, and goes on to be planned', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await expect(panel(page, 'Next correction')).toBeVisible()
  await visit(page, 'Design')
  await unfold(page)
  await page.getByLabel('Walker pattern').fill('5/2/0')
  await expect(panel(page, 'Design')).toContainText('needs T a multiple of P')
  await page.getByLabel('Walker pattern').fill('4/2/0')
  await expect(panel(page, '4 slots')).toContainText('These slots collide')
  await page.getByLabel('Walker pattern').fill('6/3/1')
  await expect(page.getByLabel('Configuration number')).toHaveValue('2')
  await expect(panel(page, '6 slots')).toContainText('Closest pair')

  await page.getByLabel('Near an altitude of').fill('19130')
  await page.getByRole('row', { name: /^17 8 / }).click()
  await expect(page.getByLabel('Semi-major axis', { exact: true })).toHaveValue(/^255\d\d\./)
  await press(page, 'Eccentricity and inclination')
  await panel(page, 'Studies').getByRole('button', { name: 'Search' }).click()
  await expect(panel(page, 'Studies')).toContainText(/Best0\.\d+ km at e/)
  await press(page, 'Drift and spacing')
  await press(page, 'Work them out')
  await press(page, 'After five years')
  expect((await rowsOf(page, 'After five years')).map((row) => Math.round(Number(row[5])))).toEqual(
    [180, 180],
  )

  await press(page, 'Go on to plan it')
  await expect(page.getByLabel('Satellites per plane')).toHaveValue('2')
  await expect(page.getByLabel('Name')).toHaveValue('Walker 6/3/1')
  await page.getByRole('button', { name: 'Plan', exact: true }).click()
  await expect(panel(page, 'Fleet at the cursor')).toContainText('6 on station')
  await expect(page.getByText(/overdue/)).toHaveCount(0)

  await visit(page, 'Design')
  await page.getByLabel('Start from').selectOption('Polar star, 6 × 11')
  await expect(panel(page, '66 slots')).toContainText('Closest pair')
  await page.getByLabel('Start from').selectOption('Geostationary at 120° E')
  await expect(panel(page, '1 slot')).toContainText(/35\s78\d\.\d km up/)
  await expect(panel(page, 'Studies')).toContainText('fixes the orbit')
  await press(page, 'Go on to plan it')
  await page.getByLabel('Name').waitFor()
  await unfold(page)
  const [strategy, burns] = ['Strategy', 'Burns'].map((name) =>
    page.getByRole('combobox', { name }),
  )
  await strategy.selectOption('in-plane')
  await expect(burns).toHaveValue('impulse')
  await strategy.selectOption('optimal')
  await expect(burns).toHaveValue('finite')
  await page.getByLabel('Length').fill('40')
  await expect(panel(page, 'New constellation')).toContainText(
    /Burns in 40 days.*Δv out of plane\d\.\d+ m\/s/,
  )
  await press(page, 'Plan')
  await expect(page.getByRole('contentinfo')).toContainText('Geostationary at 120° E')
  await visit(page, 'Calendar')
  await page
    .getByRole('button', { name: /^Correction .*out of plane/ })
    .first()
    .click()
  await expect(page.getByText('Out of plane, each')).toBeVisible()
  await visit(page, 'Budgets')
  await expect(panel(page, 'Budget of A01')).toContainText(/m\/s out of plane.*lower bound/)

  await page.getByLabel('Constellation', { exact: true }).selectOption('Galileo 27')
  await visit(page, 'Overview')
  await expect(panel(page, 'Fleet at the cursor')).toContainText('27 on station')
  const again = await start({ webgl: false })
  await expect(again.page.getByRole('contentinfo')).toContainText('Galileo 27')
})
