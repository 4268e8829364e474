import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { globeDrawn, panel, test, visit } from '../e2e/support/fixtures'
import { repeat, report, timeTrellis } from './measure'

const templateOf = (name) => JSON.parse(readFileSync(`resources/scenarios/${name}.json`, 'utf8'))
const SAMPLE = templateOf('galileo-27')

async function timePlan(home, name, scenario, targets) {
  const [file, workspace] = [join(home, 'scenario.json'), join(home, 'bench.trellis')]
  writeFileSync(file, JSON.stringify(scenario))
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
  const changes = { ...SAMPLE, horizonDays: 4383, forces: 'full', strategy: { kind: 'in-plane' } }
  await timePlan(home, 'Galileo 27, 12 years, full, in-plane', changes, {
    seconds: 8,
    megabytes: 1000,
  })
})

for (const [name, seconds] of [
  ['geostationary', 10],
  ['sun-synchronous', 60],
  ['polar-star', 60],
  ['electric-walker', 60],
]) {
  test(`the ${name} template`, async ({ home }) => {
    await timePlan(home, name, templateOf(name), { seconds, megabytes: 1000 })
  })
}

test('optimising grows no worse than linearly', async ({ home }) => {
  const secondsFor = (lattice, horizonDays) => {
    const file = join(home, 'scenario.json')
    writeFileSync(file, JSON.stringify({ ...templateOf('electric-walker'), lattice, horizonDays }))
    return timeTrellis('plan', file).seconds
  }
  const baseS = secondsFor('6/6/1', 45)
  report('Four times the satellites', [secondsFor('24/6/1', 45) / baseS], 'times as long', 4.4)
  report('Four times the days', [secondsFor('6/6/1', 180) / baseS], 'times as long', 4.4)
})

test('a thousand satellites', async ({ home, start }) => {
  const changes = {
    ...SAMPLE,
    epoch: new Date().toISOString(),
    horizonDays: 365,
    lattice: '1000/25/7',
  }
  const workspace = await timePlan(home, '1,000 satellites for a year', changes, {
    seconds: 60,
    megabytes: 1000,
  })

  const { page } = await start({ workspace, nowMs: null })
  await globeDrawn(page)
  const views = {
    Calendar: () => page.locator('table[aria-label=Burns] td').first().waitFor(),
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
