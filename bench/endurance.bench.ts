import { availableParallelism } from 'node:os'
import { VIEWS } from '../src/shared/views'
import { expect, globeDrawn, openView, press, test } from '../e2e/support/fixtures'
import { runtime } from '../e2e/support/launch'
import { repeat, report } from './measure'

const MINUTE_MS = 60_000

test.skip(() => runtime().kind !== 'electron', 'These measure the desktop app.')

const metrics = (electron) => electron.evaluate(({ app }) => app.getAppMetrics())

test('an idle window', async ({ start }) => {
  test.setTimeout(9 * MINUTE_MS)
  const { page, electron } = await start({ webgl: 'unforced', nowMs: null })
  await globeDrawn(page)
  await page.waitForTimeout(10_000)
  await metrics(electron)
  const loads = await repeat(7, async () => {
    await page.waitForTimeout(MINUTE_MS)
    const cores = availableParallelism()
    return cores * (await metrics(electron)).reduce((sum, { cpu }) => sum + cpu.percentCPUUsage, 0)
  })
  report('Idle on the overview, all processes', loads, '% of a core', 5)
})

test('ten minutes of playback and switching views', async ({ start }) => {
  test.setTimeout(15 * MINUTE_MS)
  const { page, electron } = await start({ webgl: 'unforced', nowMs: null })
  await globeDrawn(page)
  const session = await page.context().newCDPSession(page)
  await press(page, 'Play')
  const rounds = []
  for (const endMs = Date.now() + 10 * MINUTE_MS; Date.now() < endMs;) {
    for (const view of [...VIEWS.slice(1), 'Overview']) {
      await openView(page, view)
      // Playback never lets a view go idle, so this sets the operator's pace.
      await page.waitForTimeout(400)
      await expect(page.getByText(/^Loading…$|^Planning with each strategy$/)).toHaveCount(0)
    }
    await page.waitForTimeout(10_000)
    await session.send('HeapProfiler.collectGarbage')
    rounds.push({
      heapMb: (await session.send('Runtime.getHeapUsage')).usedSize / 2 ** 20,
      allMb:
        (await metrics(electron)).reduce((sum, { memory }) => sum + memory.workingSetSize, 0) /
        1024,
    })
  }
  console.log(
    rounds.map(({ heapMb, allMb }) => `${heapMb.toFixed(0)}/${allMb.toFixed(0)}`).join(' '),
  )
  // The first rounds load code and fill caches.
  const [early, late] = [rounds.slice(3, 6), rounds.slice(-3)]
  const growth = (key) => late.map((round, index) => (100 * round[key]) / early[index][key] - 100)
  report("Growth of the page's heap", growth('heapMb'), '%', 15)
  report('Growth of all processes', growth('allMb'), '%', 15)
})
