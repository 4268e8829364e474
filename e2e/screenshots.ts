/** Takes the pictures in docs/images. Run it with `npm run screenshots`. */
import { readFileSync } from 'node:fs'
import { dataPath, hasData, inSlot, toTle } from '../test/support/orbits'
import { drop, globeDrawn, openView, panel, press, settled, test } from './support/fixtures'

const madeUp = () =>
  Array.from({ length: 24 }, (_, index) =>
    toTle(inSlot(index >> 3, index % 8, Date.now(), { aheadDeg: Math.sin(index) })),
  ).join('')

test('screenshots', async ({ start }) => {
  const { page } = await start({ isFirstRun: true, nowMs: null })
  const take = async (name) => {
    await page.mouse.move(0, 0)
    await settled(page)
    await page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' })
  }
  await globeDrawn(page)
  await page.getByText('Tangential burns keep').waitFor()
  await take('overview')
  await press(page, 'Map')
  await page.locator('[aria-label=Map][aria-busy=false]').waitFor()
  await take('map')
  await press(page, 'Globe')
  for (const view of ['Calendar', 'Budgets', 'Compare', 'Design']) {
    await openView(page, view)

    if (view === 'Design') await globeDrawn(page)
    await take(view.toLowerCase())
  }
  await drop(page, hasData ? readFileSync(dataPath('tle/galileo_2026-08.txt'), 'utf8') : madeUp())
  await press(page, 'Import')
  await panel(page, 'Satellites').waitFor({ timeout: 120_000 })
  await globeDrawn(page)
  await take('fleet')
})
