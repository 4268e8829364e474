import { expect, globeDrawn, panel, press, rowsOf, settled, test, visit } from './support/fixtures'
import { NOW_MS } from './support/launch'

const DAY_SEA = [42, 91, 140]
const NIGHT_SEA = [13, 27, 42]

/** Counts the pixels of a screenshot of the globe that are near each colour. */
async function countColours(page, colours) {
  const png = await page.locator('.globe .canvas canvas').screenshot()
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

/** The pixels of the third plane's orbit, which is drawn at 60% over space. */
const thirdOrbit = async (page) => (await countColours(page, [[146, 126, 96]]))[0]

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

  const [day, night, onStation] = await countColours(page, [DAY_SEA, NIGHT_SEA, [86, 240, 0]])
  // The Earth is most of the picture, and part of it is in darkness.
  expect(day).toBeGreaterThan(20_000)
  expect(night).toBeGreaterThan(1000)
  expect(onStation).toBeGreaterThan(150)

  await press(page, 'True scale')
  await expect.poll(async () => (await countColours(page, [DAY_SEA]))[0]).toBeLessThan(day / 5)
})

test('labels do not collide, match the tiles and lead to a card, on the globe and on the map', async ({
  start,
}) => {
  const { page } = await start()
  await globeDrawn(page)
  const labels = page.getByRole('list', { name: 'Labels' }).getByRole('listitem')
  await expect(labels.filter({ hasText: /burn/ }).first()).toBeVisible()
  for (const picture of ['Globe', 'Map']) {
    await press(page, picture)
    await expect(panel(page, picture)).toHaveAttribute('aria-busy', 'false')
    await settled(page)
    const boxes = await labels.evaluateAll((all) =>
      all.map((each) => ({ ...each.getBoundingClientRect().toJSON(), text: each.innerText })),
    )
    const collide = (a, b) =>
      a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
    expect(boxes.filter((a) => boxes.some((b) => collide(a, b)))).toEqual([])
    const named = boxes.filter(({ text }) => !text.includes('burn'))
    expect(named.length).toBeGreaterThan(15)
    expect(await page.locator('.tiles button').allInnerTexts()).toEqual(
      expect.arrayContaining(named.map(({ text }) => text)),
    )
  }

  // Followed on the map, the selected satellite is at the centre.
  await press(page, 'Box of A01')
  await panel(page, 'Map').hover()
  await expect(page.getByRole('tooltip')).toContainText(/A01.*On station.*° E in a ±3° box/)
  await expect(page.getByRole('list', { name: 'Key' })).toContainText(/Reference track.*Box, ±3°/)
})

test('views share one globe, and none shows what another drew', async ({ start }) => {
  const { page } = await start()
  await globeDrawn(page)
  const canvas = await page.locator('.globe .canvas canvas').elementHandle()
  await visit(page, 'Design')
  await page.getByLabel('Walker pattern').fill('4/2/1')
  await panel(page, '4 slots').waitFor()
  await globeDrawn(page)
  expect(await canvas.evaluate((element) => element.isConnected)).toBe(true)
  await expect.poll(() => thirdOrbit(page)).toBe(0)

  await visit(page, 'Overview')
  await panel(page, 'Next correction').waitFor()
  await expect.poll(() => thirdOrbit(page)).toBeGreaterThan(80)
})

test('a change is drawn however late the next frame comes', async ({ start }) => {
  const { page } = await start()
  await globeDrawn(page)
  await visit(page, 'Design')
  await panel(page, '27 slots').waitFor()
  await globeDrawn(page)
  await expect.poll(() => thirdOrbit(page)).toBeGreaterThan(0)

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
  await expect.poll(() => thirdOrbit(page)).toBe(0)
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
