import { expect, globeDrawn, panel, press, rowsOf, test, visit } from './support/fixtures'
import { NOW_MS } from './support/launch'

/** Counts the pixels of a screenshot of the globe that are near each colour. */
async function countColours(page, colours) {
  const png = await page.locator('.globe canvas').screenshot()
  return page.evaluate(
    async ([bytes, wanted]) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]))
      const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')
      context.drawImage(bitmap, 0, 0)
      // The middle only, clear of the legend and the buttons.
      const { data } = context.getImageData(
        bitmap.width / 4,
        bitmap.height / 8,
        bitmap.width / 2,
        bitmap.height * 0.75,
      )
      return wanted.map((colour) => {
        let count = 0
        for (let at = 0; at < data.length; at += 4) {
          count += Number(
            colour.every((level, channel) => Math.abs(data[at + channel] - level) < 16),
          )
        }
        return count
      })
    },
    [[...png], colours],
  )
}

test('the first run plans the sample and draws it, with nothing from outside @smoke', async ({
  start,
}) => {
  const { page, requests } = await start({ isFirstRun: true })
  await globeDrawn(page)
  const next = panel(page, 'Next correction')
  await expect(next).toContainText('4 of 14')
  await expect(next.getByRole('timer')).toHaveText(/^1[23] d \d\d:\d\d:\d\d$/)
  await expect(panel(page, 'Fleet at the cursor')).toContainText('27 on station')
  expect(requests.some((url) => /NaturalEarthII.*\.jpg$/.test(url))).toBe(true)

  const [ocean, ...planes] = await countColours(page, [
    [42, 66, 94],
    [111, 195, 255],
    [201, 162, 255],
    [242, 207, 155],
  ])
  expect(ocean).toBeGreaterThan(500)
  for (const pixels of planes) expect(pixels).toBeGreaterThan(80)

  await press(page, 'Earth-fixed')
  await press(page, 'Track of A01')
  await expect
    .poll(async () => (await countColours(page, [[42, 66, 94]]))[0])
    .toBeGreaterThan(5 * ocean)
})

test('views share one globe, and none shows what another drew', async ({ start }) => {
  const { page } = await start()
  await globeDrawn(page)
  const canvas = await page.locator('.globe canvas').elementHandle()
  const thirdPlane = async () => (await countColours(page, [[242, 207, 155]]))[0]

  await visit(page, 'Design')
  await page.getByLabel('Walker pattern').fill('4/2/1')
  await panel(page, '4 slots').waitFor()
  await globeDrawn(page)
  expect(await canvas.evaluate((element) => element.isConnected)).toBe(true)
  await expect.poll(thirdPlane).toBe(0)

  await visit(page, 'Overview')
  await panel(page, 'Next correction').waitFor()
  await expect.poll(thirdPlane).toBeGreaterThan(80)
})

test('a change is drawn however late the next frame comes', async ({ start }) => {
  const { page } = await start()
  await globeDrawn(page)
  await visit(page, 'Design')
  await panel(page, '27 slots').waitFor()
  await globeDrawn(page)
  const thirdPlane = async () => (await countColours(page, [[242, 207, 155]]))[0]
  await expect.poll(thirdPlane).toBeGreaterThan(0)

  // As on a loaded machine or in a hidden window, timers run while no frame is given.
  const resumeFrames = await page.evaluateHandle(async () => {
    const [request, held] = [window.requestAnimationFrame, []]
    window.requestAnimationFrame = (callback) => held.push(callback)
    await new Promise(request)
    return () => {
      window.requestAnimationFrame = request
      for (const callback of held) request(callback)
    }
  })
  await page.getByLabel('Walker pattern').fill('4/2/1')
  await panel(page, '4 slots').waitFor()
  // This delay is what is under test: a render loop that stopped on a timer would not outlast it.
  await resumeFrames.evaluate((resume) =>
    new Promise((done) => setTimeout(done, 2000)).then(resume),
  )
  await expect.poll(thirdPlane).toBe(0)
})

test('the cursor plays, scrubs, jumps to the next burn and returns to now', async ({ start }) => {
  const { page } = await start()
  await globeDrawn(page)
  const cursor = panel(page, 'Time cursor').locator('time')
  const cursorMs = async () => Date.parse(await cursor.innerText())

  await page.getByLabel('Speed').selectOption('1 h/s')
  await press(page, 'Play')
  await expect.poll(cursorMs).toBeGreaterThan(NOW_MS + 3_600_000)
  await press(page, 'Pause')

  await press(page, 'Now')
  await press(page, 'Next burn')
  await expect.poll(cursorMs).toBeGreaterThan(NOW_MS + 12 * 86_400_000)
  await expect(panel(page, 'Fleet at the cursor')).toContainText(/Track deviation\s*0\.9\d\d° E/)

  await page.getByLabel('Scrub').press('Home')
  await expect(panel(page, 'Fleet at the cursor')).toContainText(/Track deviation\s*0\.000°/)
  await press(page, 'Now')
  await expect.poll(async () => Math.abs((await cursorMs()) - NOW_MS)).toBeLessThan(60_000)
})

test('without WebGL the rest still works', async ({ start }) => {
  const { page } = await start({ webgl: false })
  await expect(page.getByText('The globe cannot be drawn')).toBeVisible()
  await expect(panel(page, 'Next correction')).toContainText(/159\.\d\d m\/s/)
  await visit(page, 'Budgets')
  expect(await rowsOf(page, 'Budgets')).toHaveLength(27)
})
