import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { expect, press, test, visit } from '../e2e/support/fixtures'
import { repeat, report, timeTrellis } from './measure'

const { satellites } = JSON.parse(readFileSync('bench/workload.json', 'utf8'))
const BODY = { reflectivity: 1.3, areaM2: 13, massKg: 700 }
const [EPOCH, EPOCH_TT_S, YEAR_S] = ['2007-01-01T00:00:00Z', 220_881_665.184, 365 * 86_400]
const RUNS = 7

const vectorsOf = ({ start }) => ({ positionKm: start.slice(0, 3), velocityKmps: start.slice(3) })
const worstErrorM = (endsKm, forces) =>
  Math.max(
    ...endsKm.map(
      (km, index) =>
        1000 * Math.hypot(...km.map((each, axis) => each - satellites[index][forces][axis])),
    ),
  )

/** The app's own workers, sent the satellites one at a time as each falls idle. */
function startWorkers(count) {
  const workers = Array.from({ length: count }, () => new Worker('./out/main/worker.js'))
  const fly = async (forces) => {
    const startedMs = performance.now()
    const [waiting, endsKm] = [[...satellites.entries()], []]
    await Promise.all(
      workers.map(async (worker) => {
        for (let next; (next = waiting.shift());) {
          const state = { epoch: EPOCH_TT_S, ...vectorsOf(next[1]) }
          const items = [{ state, epochs: [EPOCH_TT_S + YEAR_S], spec: { forces, body: BODY } }]
          worker.postMessage({ task: 'propagate', items, context: 'gcrf' })
          const { value } = await new Promise((resolve) => worker.once('message', resolve))
          endsKm[next[0]] = value[0][0].positionKm
        }
      }),
    )
    return { seconds: (performance.now() - startedMs) / 1000, errorM: worstErrorM(endsKm, forces) }
  }
  return { fly, stop: () => Promise.all(workers.map((worker) => worker.terminate())) }
}

function flyBoost(program) {
  const input = satellites.map(({ start }) => start.join(' ')).join('\n')
  const rows = execFileSync(program, { input, encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.split(' ').map(Number))
  return { seconds: rows.pop()[0], errorM: worstErrorM(rows, 'j2') }
}

test('27 satellites for a year, beside Boost.odeint', async ({ home }) => {
  const program = join(home, 'odeint')
  const built = spawnSync('g++', ['-O3', '-march=native', '-o', program, 'bench/odeint.cpp'])
  test.skip(built.status !== 0, 'This needs g++ and Boost (on Debian, libboost-dev).')

  const [forJ2, forFull, pair] = [startWorkers(1), startWorkers(1), startWorkers(2)]
  // They take turns, so that a busy spell of the machine falls on all alike. The first round warms up.
  const [, ...rounds] = await repeat(RUNS + 1, async () => ({
    boost: flyBoost(program),
    j2: await forJ2.fly('j2'),
    full: await forFull.fly('full'),
    pair: await pair.fly('full'),
  }))
  await Promise.all([forJ2, forFull, pair].map(({ stop }) => stop()))

  const best = (name) => Math.min(...rounds.map((round) => round[name].seconds))
  for (const [name, title, mostM] of [
    ['boost', 'Boost.odeint, j2', 10],
    ['j2', 'j2', 10],
    ['full', 'full', 250],
    ['pair', 'full, two threads', 250],
  ]) {
    const { errorM } = rounds[0][name]
    console.log(
      `${title}: ${((1000 * best(name)) / 27).toFixed(2)} ms a satellite-year at best, error ${errorM.toFixed(1)} m`,
    )
    expect.soft(errorM, title).toBeLessThan(mostM)
  }
  const ratios = {
    j2: best('boost') / best('j2'),
    full: best('full') / best('boost'),
    pair: best('full') / best('pair'),
  }
  console.log(`j2 is ${ratios.j2.toFixed(2)} times as fast as Boost (target 5)`)
  console.log(`full takes ${ratios.full.toFixed(2)} times Boost's time (target at most 6)`)
  console.log(`Two threads are ${ratios.pair.toFixed(2)} times as fast as one (target 1.7)`)
  expect.soft(ratios.j2).toBeGreaterThan(5)
  expect.soft(ratios.full).toBeLessThan(6)
  expect.soft(ratios.pair).toBeGreaterThan(1.7)
})

test('ten times the satellites', async ({ home }) => {
  const timeCopies = (copies) => {
    const states = Array.from({ length: 27 * copies }, (_, index) => ({
      id: `${index}`,
      epoch: EPOCH,
      ...vectorsOf(satellites[index % 27]),
      ...BODY,
    }))
    writeFileSync(join(home, 'states.json'), JSON.stringify({ states }))
    return timeTrellis(
      'propagate',
      join(home, 'states.json'),
      '--days',
      '365',
      '--forces',
      'full',
      '--threads',
      '1',
    )
  }
  const runs = await repeat(3, () => [timeCopies(1), timeCopies(10)])
  report(
    '270 satellites against 27, whole process',
    runs.map(([few, many]) => many.seconds / few.seconds),
    'times',
    11,
  )
  report(
    'Peak memory for 270',
    runs.map(([, many]) => many.megabytes),
    'MB',
    1000,
  )
})

test('twelve years under full forces', async ({ home, start }) => {
  const scenario = {
    ...JSON.parse(readFileSync('resources/scenarios/galileo-27.json', 'utf8')),
    forces: 'full',
    horizonDays: 4383,
  }
  writeFileSync(join(home, 'long.json'), JSON.stringify(scenario))
  report('Plan and verify', [timeTrellis('plan', join(home, 'long.json')).seconds], 's')

  const { page } = await start({ webgl: false })
  await page.getByRole('timer').waitFor()
  await visit(page, 'Scenario')
  await page.getByLabel('Length').fill('4383')
  await press(page, 'Full')
  const runs = await repeat(3, async () => {
    await press(page, 'Replan')
    await page.getByText('Planning and verifying').waitFor()
    const timed = async (work) => {
      const startedMs = performance.now()
      await work()
      return performance.now() - startedMs
    }
    const viewMs = await timed(async () => {
      await visit(page, 'Budgets')
      await page.getByRole('table', { name: 'Budgets' }).waitFor()
    })
    const cancelMs = await timed(async () => {
      await press(page, 'Cancel')
      await page.getByRole('progressbar').waitFor({ state: 'hidden' })
    })
    await visit(page, 'Scenario')
    return { viewMs, cancelMs }
  })
  report(
    'Opening a view during the job',
    runs.map((run) => run.viewMs),
    'ms',
    1000,
  )
  report(
    'Cancelling it',
    runs.map((run) => run.cancelMs),
    'ms',
    1000,
  )
})
