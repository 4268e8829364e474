import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, panel, press, rowsOf, test, unfold, visit } from './support/fixtures'

const SAMPLE = 'resources/scenarios/galileo-27.json'

test('errors stand beside their fields, and a replan outlives a restart', async ({ start }) => {
  let { page } = await start({ webgl: false })
  await panel(page, 'Next correction').waitFor()
  await visit(page, 'Scenario')
  await unfold(page)
  const eccentricity = page.getByLabel('Eccentricity')
  await eccentricity.fill('0.85')
  await expect(eccentricity).toHaveAccessibleDescription(/inside the Earth; use at most 0\.78/)
  await press(page, 'Replan')
  await expect(eccentricity).toBeFocused()

  const name = '<img src=x> & "Co"'
  await eccentricity.fill('0')
  await page.getByLabel('Name', { exact: true }).fill(name)
  await page.getByLabel('Propellant').fill('250')
  await page.getByLabel(/^Thrust/).fill('20')
  await visit(page, 'Budgets')
  await visit(page, 'Scenario')
  await unfold(page)
  await page.getByLabel('Trim after a plane change').uncheck()
  await expect(page.getByText('Some corrections will be unfunded')).toBeVisible()
  await press(page, 'Replan')
  await expect(panel(page, 'Warnings')).toContainText(
    /leaves its ±3° ground track box on 20.*cannot pay for correction 7/,
  )
  await press(page, 'Switch to finite burns…')
  await expect(page.getByRole('combobox', { name: 'Burns' })).toHaveValue('finite')

  const listCorrections = async () => {
    await expect(page.getByRole('contentinfo')).toContainText(`${name} · revision 3`)
    await visit(page, 'Calendar')
    await press(page, 'List')
    return rowsOf(page, 'Corrections')
  }
  const before = await listCorrections()
  expect(before.filter((row) => row[1].includes('unfunded'))).toHaveLength(8)
  ;({ page } = await start({ webgl: false }))
  expect(await listCorrections()).toEqual(before)
})

test('an empty workspace leads to the form, which loads a file and can be cancelled @smoke', async ({
  start,
  home,
}) => {
  const workspace = join(home, 'empty.trellis')
  writeFileSync(workspace, '')
  const { page } = await start({ workspace, webgl: false })
  await visit(page, 'into the form')
  const picker = panel(page, 'New constellation').locator('input[type=file]')
  await picker.setInputFiles({
    name: 'bad.json',
    mimeType: 'text/plain',
    buffer: Buffer.from('{\n"name" 1}'),
  })
  await expect(page.getByRole('alert')).toContainText('bad.json:2: this is not valid JSON')
  await picker.setInputFiles(SAMPLE)
  await expect(page.getByLabel('Epoch, UTC')).toHaveValue('2026-01-01T00:00:00.000Z')

  await page.getByLabel('Satellites per plane').fill('600')
  await page.getByLabel('Length').fill('18000')
  await press(page, 'Plan')
  await expect(page.getByRole('progressbar')).toBeVisible()
  await press(page, 'Cancel')
  await expect(page.getByRole('alert')).toHaveText('Cancelled. Nothing was changed.')

  await visit(page, 'Overview')
  execFileSync('node', ['bin/trellis.cjs', 'plan', SAMPLE, '--workspace', workspace])
  await expect(page.getByRole('contentinfo')).toContainText('Galileo 27 · revision 1')

  await visit(page, 'Scenario')
  const lighter = join(home, 'lighter.json')
  writeFileSync(lighter, readFileSync(SAMPLE, 'utf8').replace('900', '123'))
  execFileSync('node', ['bin/trellis.cjs', 'plan', lighter, '--workspace', workspace])
  await expect(page.getByLabel('Propellant')).toHaveValue('123')
})
