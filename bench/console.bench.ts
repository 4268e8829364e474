import { join } from 'node:path'
import { globeDrawn, press, settled, test } from '../e2e/support/fixtures'
import { JOURNEYS } from '../e2e/support/journeys'
import { dataPath, hasData } from '../test/support/orbits'
import { repeat, report, timeTrellis } from './measure'

const NOW = '2026-08-23T00:00:00Z'

/** For each view, what is on screen once it can be worked with. */
const READY = {
  Fleet: ['table[aria-label="Real satellites"] td'],
  Calendar: ['table[aria-label=Burns] td', 'ul[aria-label=Schedule] button'],
  Budgets: ['table[aria-label=Budgets] td', '[aria-label="Propellant over time"] canvas'],
  History: ['table[aria-label=Revisions] td', '[aria-label="Propellant over time"] canvas'],
  Deviations: ['[aria-label="Deviation over the plan"] canvas'],
  Forces: ['[aria-label="Solar activity over the plan"] canvas'],
  Compare: ['main [role=status] button'],
  Design: ['[aria-label=Design] input'],
  Scenario: ['#name'],
  Overview: ['[aria-label="Fleet at the cursor"] h3', '[aria-label=Globe] canvas'],
}

/** From the change of route to the frame that shows them. */
function timeToOpen(page, view) {
  return page.evaluate(
    async ([route, selectors]) => {
      const [startedMs, last] = [performance.now(), document.querySelector('main > *')]
      location.hash = route
      while (last.isConnected || !selectors.every((each) => document.querySelector(each)))
        await new Promise(requestAnimationFrame)
      await new Promise(requestAnimationFrame)
      return performance.now() - startedMs
    },
    [`/${view.toLowerCase()}`, READY[view]],
  )
}

/** The time from frame to frame, and how much of it the page's own thread is at work. */
async function reportFrames(page, name) {
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const workMs = async () => {
    const { metrics } = await session.send('Performance.getMetrics')
    return 1000 * metrics.find((each) => each.name === 'TaskDuration').value
  }
  const beforeMs = await workMs()
  const framesMs = await page.evaluate(async () => {
    const timesMs = []
    while (timesMs.length <= 120) timesMs.push(await new Promise(requestAnimationFrame))
    return timesMs.slice(1).map((timeMs, index) => timeMs - timesMs[index])
  })
  report(`${name}, frame`, framesMs, 'ms')
  report(
    `${name}, work of the page in a frame`,
    [((await workMs()) - beforeMs) / framesMs.length],
    'ms',
  )
}

test('the console with OneWeb', async ({ home, start }) => {
  test.skip(!hasData, 'The public data is absent')
  const workspace = join(home, 'oneweb.trellis')
  const clock = process.env.TRELLIS_NOW
  process.env.TRELLIS_NOW = NOW
  timeTrellis(
    'import',
    dataPath('history/oneweb_2026-07_08_daily.csv.gz'),
    '--workspace',
    workspace,
  )
  process.env.TRELLIS_NOW = clock ?? ''

  const { page } = await start({ workspace, nowMs: Date.parse(NOW) })
  await globeDrawn(page)
  await settled(page)
  const rounds = await repeat(3, async () => {
    const round = {}
    for (const view of Object.keys(READY)) {
      const startedMs = performance.now()
      const openMs = await timeToOpen(page, view)
      await settled(page)
      round[view] = { openMs, wholeMs: performance.now() - startedMs }
      if (await page.locator('.globe').count()) await globeDrawn(page)
    }
    return round
  })
  for (const view of Object.keys(READY)) {
    report(
      `${view} opens`,
      rounds.map((round) => round[view].openMs),
      'ms',
      1000,
    )
    report(
      `${view} has its last answer`,
      rounds.map((round) => round[view].wholeMs),
      'ms',
    )
  }

  await press(page, 'Play')
  await reportFrames(page, 'Globe in play')

  // Emulated WebGL also slows the drawing of the rest of the window, which a machine with none is spared.
  const plain = await start({ workspace, nowMs: Date.parse(NOW), webgl: false })
  await press(plain.page, 'Map')
  await plain.page.locator('[aria-label=Map][aria-busy=false]').waitFor()
  await settled(plain.page)
  await press(plain.page, 'Play')
  await reportFrames(plain.page, 'Map in play')
})

for (const [name, walk] of Object.entries(JOURNEYS)) {
  test(`a newcomer can ${name}`, async ({ start }) => {
    const { page } = await start()
    await globeDrawn(page)
    const startedMs = performance.now()
    await walk(page, async () => undefined)
    // Half of the two minutes is left for reading and typing.
    report(`To ${name}`, [(performance.now() - startedMs) / 1000], 's', 60)
  })
}
