import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { globeDrawn, panel, test, visit } from '../e2e/support/fixtures'
import { repeat, report, timeTrellis } from './measure'

const SAMPLE = JSON.parse(readFileSync('resources/scenarios/galileo-27.json', 'utf8'))

async function timePlan(home, name, changes, targets) {
  const [file, workspace] = [join(home, 'scenario.json'), join(home, 'bench.trellis')]
  writeFileSync(file, JSON.stringify({ ...SAMPLE, ...changes }))
  const runs = await repeat(3, () => timeTrellis('plan', file, '--workspace', workspace))
  report(
    name,
    runs.map((run) => run.seconds),
    's',
    targets.seconds,
  )
  report(
    'Peak memory',
    runs.map((run) => run.megabytes),
    'MB',
    targets.megabytes,
  )
  return workspace
}

test('twelve years in plane', async ({ home }) => {
  const changes = { horizonDays: 4383, forces: 'full', strategy: { kind: 'in-plane' } }
  await timePlan(home, 'Galileo 27, 12 years, full, in-plane', changes, { seconds: 30 })
})

test('a thousand satellites', async ({ home, start }) => {
  const changes = { epoch: new Date().toISOString(), horizonDays: 365, lattice: '1000/25/7' }
  const workspace = await timePlan(home, '1,000 satellites for a year', changes, {
    seconds: 60,
    megabytes: 1000,
  })

  const { page } = await start({ workspace, nowMs: null })
  await globeDrawn(page)
  const views = {
    Calendar: () => page.getByRole('list', { name: 'Burns' }).waitFor(),
    Budgets: () => page.locator('tbody tr').first().waitFor(),
    Overview: () => panel(page, 'Fleet at the cursor').getByText('most pressing').waitFor(),
  }
  const rounds = await repeat(3, async () => {
    const seconds = {}
    for (const [view, shown] of Object.entries(views)) {
      const startedMs = performance.now()
      await visit(page, view)
      await shown()
      seconds[view] = (performance.now() - startedMs) / 1000
    }
    return seconds
  })
  for (const view of Object.keys(views))
    report(
      `Opening ${view}`,
      rounds.map((round) => round[view]),
      's',
      3,
    )
})
