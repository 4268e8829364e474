import { expect, globeDrawn, overflowing, press, settled, test } from './support/fixtures'
import { JOURNEYS } from './support/journeys'

const LOOKS = [
  ['dark', [1366, 768]],
  ['light', [1920, 1080]],
]

for (const [name, walk] of Object.entries(JOURNEYS)) {
  for (const [theme, size] of LOOKS) {
    test(`a newcomer can ${name}, at ${size.join('×')} in the ${theme} theme`, async ({
      start,
    }, info) => {
      const { page } = await start({ size })
      if (theme === 'light') await press(page, 'Light theme')
      await walk(page, async (screen) => {
        await settled(page)
        if (await page.locator('.globe').count()) await globeDrawn(page)
        await page.screenshot({ path: info.outputPath(`${screen}.png`) })
        expect(await overflowing(page), screen).toEqual([])
      })
    })
  }
}
