import { inSlot, toTle } from '../test/support/orbits'
import { drop, expect, panel, press, rowsOf, test, visit } from './support/fixtures'
import { NOW_MS } from './support/launch'

const DAY_MS = 86_400_000

test('a dropped file becomes a fleet in its slots, and newer data closes the loop', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  await expect(panel(page, 'Next correction')).toBeVisible()
  await drop(page, 'Nothing to see')
  await expect(page.getByRole('alert')).toContainText('there is no orbit here')

  const seenMs = NOW_MS - 9 * DAY_MS
  const sets = [
    inSlot(0, 0, seenMs),
    inSlot(1, 2, seenMs, { aheadDeg: 2.5, OBJECT_NAME: '<b>NAV</b>' }),
    inSlot(2, 0, seenMs),
    inSlot(2, 1, seenMs),
  ]
  const [broken, ...lines] = sets.map((each) => toTle(each)).reverse()
  await drop(page, broken.replace('56.0000', '56.0001') + lines.join(''))
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('Line 3: the checksum')
  await page.getByLabel('Import 70017').click()
  await expect(dialog).toContainText('Adds 2 records and 2 objects')
  await expect(dialog).toContainText('Walker 24/3/1, 2 of 2 objects in slots')
  await page.getByLabel('Role of NAV1').selectOption('no-thruster')
  await expect(dialog).toContainText('No thruster: only tracked')
  await page.getByLabel('Role of NAV1').selectOption('auto')
  await page.getByLabel('Propellant now').fill('55')
  await press(page, 'Import')

  const rows = await rowsOf(page, 'Real satellites')
  expect(rows.map((row) => [row[0], row[1], row.at(-1)])).toEqual([
    ['A01', 'NAV1', 'In its slot'],
    ['B03', 'BNAVB', 'Outside its box'],
  ])
  await page.getByRole('cell', { name: 'BNAVB' }).click()
  await expect(panel(page, 'BNAVB')).toContainText('<b>NAV</b>')
  await expect(panel(page, 'BNAVB')).toContainText(/Position, 1σ\d.* m \(RTN\)/)
  await visit(page, 'Budgets')
  await expect(page.locator('main')).toContainText(/assumed.*Loaded55\.00 kg/)

  await drop(page, toTle(inSlot(0, 0, seenMs + 4 * DAY_MS, { MEAN_MOTION: 1.7045 })))
  await expect(dialog).toContainText('Adds 1 record and 0 objects')
  await press(page, 'Import')
  await panel(page, 'Satellites').getByRole('cell', { name: 'NAV1' }).click()
  await press(page, 'Enter it in the ledger…')
  await press(page, 'Add')
  await expect(panel(page, 'NAV1')).toContainText('Recorded maneuver')
  await expect(panel(page, 'NAV1')).toContainText(/mm\/s along the track, none seen out/)
  await press(page, 'Replan from them')
  await expect(panel(page, 'Needs attention')).toBeHidden()
})

test('the preview and the fleet name a quarantined set, and the picker knows systems', async ({
  start,
}) => {
  const { page } = await start({ webgl: false })
  await expect(panel(page, 'Next correction')).toBeVisible()
  const set = (day, more) =>
    toTle(inSlot(0, 0, Date.UTC(2024, 2, day), { OBJECT_NAME: 'GSAT0101', ...more }))
  const other = toTle(inSlot(1, 2, Date.UTC(2024, 2, 5)))
  await drop(page, [set(1), set(3), set(5), set(5), set(7, { aheadDeg: 45 }), other].join(''))
  const dialog = page.getByRole('dialog')
  const named = /element set of 2024-03-07T00:00:00 is quarantined.*45\.0° ahead/
  await expect(dialog).toContainText('repeat an epoch')
  await expect(dialog).toContainText(named)
  for (const [filter, shown] of [
    ['E,nav*', 2],
    ['Galileo', 1],
    ['700', 2],
    ['J', 0],
    ['', 2],
  ]) {
    await page.getByLabel('Filter objects').fill(filter)
    await expect(dialog).toContainText(`Pick the ${shown} shown`)
  }
  await press(page, 'Import')
  await expect(panel(page, 'GSAT0101')).toContainText(named)
  await expect(panel(page, 'GSAT0101')).toContainText('A01')
})
