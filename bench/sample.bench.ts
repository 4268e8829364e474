import { join } from 'node:path'
import { panel, test } from '../e2e/support/fixtures'
import { repeat, report, timeTrellis } from './measure'

const SAMPLE = 'resources/scenarios/galileo-27.json'

test('the sample', async ({ home, start }) => {
  const workspace = join(home, 'bench.trellis')
  const plans = await repeat(5, () => timeTrellis('plan', SAMPLE, '--workspace', workspace))
  report(
    'Plan, verify and store',
    plans.map((run) => run.seconds),
    's',
    3,
  )
  report(
    'Peak memory',
    plans.map((run) => run.megabytes),
    'MB',
    500,
  )

  const launches = await repeat(5, async () => {
    const { page, startedMs } = await start({ workspace, nowMs: null })
    const secondsUntil = async (locator) => {
      await locator.waitFor()
      return (performance.now() - startedMs) / 1000
    }
    return {
      plan: await secondsUntil(panel(page, 'Next correction')),
      globe: await secondsUntil(page.locator('.globe[aria-busy=false]')),
    }
  })
  report(
    'Launch to the plan on screen',
    launches.map((run) => run.plan),
    's',
    3,
  )
  report(
    'Launch to the last tile of the globe',
    launches.map((run) => run.globe),
    's',
  )
})
