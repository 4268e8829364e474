/** What a newcomer does first, from the sample's Overview and with no manual. `look` is called at each screen. */
import { inSlot, toTle } from '../../test/support/orbits'
import { confirm, dialog, expect, panel, press, rowsOf, visit } from './fixtures'
import { NOW_MS } from './launch'

export const JOURNEYS = {
  'import a fleet and approve its first burn': async (page, look) => {
    await expect(panel(page, 'Sample')).toContainText('This is a sample')
    await look('sample')
    // The second drifts to the edge of its box within weeks.
    const sets = [
      inSlot(0, 0, NOW_MS),
      inSlot(1, 2, NOW_MS, { aheadDeg: 1.2, MEAN_MOTION: 1.70481 }),
      inSlot(2, 0, NOW_MS),
    ]
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      press(page, 'Import your fleet…'),
    ])
    await chooser.setFiles({
      name: 'fleet.tle',
      mimeType: 'text/plain',
      buffer: Buffer.from(sets.map((each) => toTle(each)).join('')),
    })
    await expect(dialog(page)).toContainText('3 of 3 objects in slots')
    await look('import')
    await confirm(page, 'Import')
    await expect(panel(page, 'Satellites')).toContainText('3 of 3 objects in slots')
    await look('fleet')

    await visit(page, 'See its first burns')
    const [[, id]] = await rowsOf(page, 'Burns')
    await page.getByLabel(`Pick ${id}`).check()
    await look('calendar')
    await press(page, 'Approve 1…')
    await expect(dialog(page)).toContainText(/Funding.*assumed/)
    await page.getByLabel('Acknowledge: Funding').check()
    await look('approval')
    await confirm(page, 'Approve')
    await expect(page.getByRole('row', { name: id })).toContainText('Approved')
  },

  'record a failed burn and replan': async (page, look) => {
    await visit(page, 'See its burns')
    await page.getByLabel('Pick A07-C04-raan').check()
    await press(page, 'Mark 1 as failed…')
    await page.getByLabel('Reason').fill('Valve did not open')
    await look('failure')
    await confirm(page, 'Mark as failed')
    await expect(page.getByRole('row', { name: 'A07-C04-raan' })).toContainText('Failed')

    await press(page, 'Replan now')
    const summary = panel(page, 'Replan summary')
    await expect(summary).toContainText(
      /Revision 3.*Retry of A07 added.*\d+ burns of correction 4 need approval/,
    )
    await look('summary')
    await visit(page, 'Open the retry')
    await expect(dialog(page)).toContainText('Burn A07-C04-raan-2')
    await look('retry')
    await confirm(page, 'Close')

    await visit(page, 'History')
    await expect(page.getByRole('row', { name: /A07-C04-raan.*Failed/ })).toBeVisible()
    await look('history')
  },

  'design a 550 km fleet and find its lifetime': async (page, look) => {
    await visit(page, 'Design one')
    await page.getByLabel('Walker pattern').fill('12/3/1')
    await page.getByLabel('Altitude', { exact: true }).fill('550')
    await expect(panel(page, '12 slots')).toContainText('550.0 km up')
    await look('design')
    await press(page, 'Go on to plan it')
    await expect(panel(page, 'New constellation')).toContainText(/Satellites12.*Δv in plane/)
    await look('form')
    await press(page, 'Plan')
    await expect(panel(page, 'Fleet at the cursor')).toContainText('12 on station')
    await look('planned')

    await visit(page, 'Budgets')
    await expect(panel(page, 'Budgets')).toContainText(/Lifetime\s*\d+\.\d years/)
    await look('lifetime')
  },
}
