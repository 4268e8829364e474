/** Takes the pictures in docs/images. Run it with `npm run screenshots`. */
import { globeDrawn, test } from './support/fixtures'

test('screenshots', async ({ start }) => {
  const { page } = await start()
  await globeDrawn(page)
  await page.screenshot({ path: 'docs/images/overview.png' })
})
