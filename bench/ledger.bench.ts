import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { panel, press, test, visit } from '../e2e/support/fixtures'
import { repeat, report, timeTrellis } from './measure'

const ENTRIES = 100_000

/** Small uses of propellant, spread over the fleet and over three years. */
function fill(workspace) {
  const database = new Sqlite(workspace)
  database.exec(`
    WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < ${ENTRIES})
    INSERT INTO entries (constellation_id, logged_utc, operator, reason, simulated, kind, satellite,
      epoch_tt_s, delta_v_mps)
    SELECT 1, '2026-01-01T00:00:00.000Z', 'bench', 'Wheel unloading ' || i, 0, 'attitude-control',
      char(65 + i % 3) || '0' || (1 + i / 3 % 9),
      (SELECT start_tt_s FROM plans) + (i * 7919 % ${ENTRIES}) * 946.0, 0.001 + i % 7 * 0.0001
    FROM n`)
  database.close()
}

/** The time from one frame to the next, while scrolling by `stepPx` a frame. */
function scrollFrames(table, stepPx) {
  return table.evaluate(async (scroller, step) => {
    const framesMs = []
    for (let last = await new Promise(requestAnimationFrame); framesMs.length < 300;) {
      scroller.scrollTop += step
      const time = await new Promise(requestAnimationFrame)
      framesMs.push(time - last)
      last = time
    }
    return framesMs
  }, stepPx)
}

test('100,000 ledger entries', async ({ home, start }) => {
  const workspace = join(home, 'bench.trellis')
  timeTrellis('plan', 'resources/scenarios/galileo-27.json', '--workspace', workspace)
  fill(workspace)
  const commands = await repeat(5, () => timeTrellis('budget', '--workspace', workspace))
  report(
    'trellis budget, as a whole process',
    commands.map((run) => run.seconds),
    's',
  )

  const { page } = await start({ workspace, webgl: false })
  await panel(page, 'Fleet at the cursor').getByText('Track deviation').waitFor()
  const untilBudgets = () =>
    page.evaluate(async () => {
      const startedMs = performance.now()
      location.hash = '/budgets'
      while (!document.querySelector('table[aria-label=Budgets] td'))
        await new Promise(requestAnimationFrame)
      return performance.now() - startedMs
    })
  let written = 0
  const openings = await repeat(5, async () => {
    const elapsedMs = await untilBudgets()
    // A new entry each time keeps the accounts from being served as they were last worked out.
    await visit(page, 'History')
    await press(page, 'Add an entry…')
    await page.getByLabel('Or propellant, kg').fill(`0.0${++written}`)
    await press(page, 'Add')
    await page.getByRole('dialog').waitFor({ state: 'hidden' })
    return elapsedMs
  })
  report('Budgets on screen', openings, 'ms', 300)

  await press(page, 'Fleet')
  await page.getByText(/^100.005 in all/).waitFor()
  const framesMs = await scrollFrames(page.getByRole('group', { name: 'Ledger' }), 60)
  report('Frame while scrolling the ledger', framesMs, 'ms', 20)
  report(
    'The slowest twentieth of those frames',
    framesMs.toSorted((a, b) => b - a).slice(0, 15),
    'ms',
    100,
  )
})
