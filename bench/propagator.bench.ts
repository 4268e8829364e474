import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { BUILT_IN_EARTH_DATA } from '../src/main/astro/environment/earthData'
import { CASES, LOW_ORBITS, OREKIT_BODY, ORIENTATION_2007, vectorsOf } from '../test/support/orekit'
import { expect, press, test, visit } from '../e2e/support/fixtures'
import { repeat, report, timeTrellis } from './measure'

const { satellites } = JSON.parse(readFileSync('bench/workload.json', 'utf8'))
const [EPOCH, EPOCH_TT_S, DAY_S] = ['2007-01-01T00:00:00Z', 220_881_665.184, 86_400]
const RUNS = 7

const molniya = CASES.find(({ name }) => name === 'molniya')
const dragged = LOW_ORBITS.drag.find(({ name }) => name === 'leo550-medium')
const degree36 = LOW_ORBITS.gravity.find(({ degree }) => degree === 36)
/** Six planes of eight, by turning one satellite's orbit about the pole and its start along it. */
const lowFleet = Array.from({ length: 48 }, (_, index) => {
  const [nodeRad, phaseRad] = [(index % 6) * (Math.PI / 3), Math.floor(index / 6) * (Math.PI / 4)]
  const { positionKm: r, velocityKmps: v } = vectorsOf(dragged.start)
  const rate = Math.hypot(...v) / Math.hypot(...r)
  const turn = ([x, y, z]) => [
    x * Math.cos(nodeRad) - y * Math.sin(nodeRad),
    x * Math.sin(nodeRad) + y * Math.cos(nodeRad),
    z,
  ]
  const along = (a, b, factor) =>
    a.map((each, axis) => each * Math.cos(phaseRad) + factor * b[axis] * Math.sin(phaseRad))
  return { start: [...turn(along(r, v, 1 / rate)), ...turn(along(v, r, -rate))] }
})

const galileo = (forces) => ({
  forces,
  days: 365,
  orbits: satellites.map((each) => ({ ...each, endKm: each[forces] })),
})
const low = (forces, orbits) => ({
  forces,
  days: 1,
  orbits,
  earth: { ...BUILT_IN_EARTH_DATA, orientation: ORIENTATION_2007 },
})
/** An orbit with `endKm` has Orekit's answer to be compared with. */
const FLIGHTS = {
  j2: galileo('j2'),
  full: galileo('full'),
  molniya: {
    forces: 'full',
    days: 365,
    orbits: Array(4).fill({ ...molniya, endKm: molniya.endKm.full }),
  },
  drag: low('full+drag', lowFleet.with(0, { ...dragged, endKm: dragged.firstDayKm })),
  fine: low('egm2008:36+sun+moon+pressure+shadow+drag', lowFleet),
  field: low('egm2008:36', [{ ...degree36, endKm: degree36.firstDayKm }]),
}

const worstErrorM = (endsKm, { orbits }) =>
  Math.max(
    ...orbits.flatMap(({ endKm }, index) =>
      endKm ? 1000 * Math.hypot(...endKm.map((km, axis) => km - endsKm[index][axis])) : [],
    ),
  )

/** The app's own workers, sent the satellites one at a time as each falls idle. */
function startWorkers(count, flight) {
  const workers = Array.from({ length: count }, () => new Worker('./out/main/worker.js'))
  const send = async (worker, batch) => {
    worker.postMessage({ task: 'propagateState', context: 'gcrf', ...batch })
    return (await new Promise((resolve) => worker.once('message', resolve))).value
  }
  const ready = Promise.all(
    workers.map((worker) => send(worker, { items: [], earth: flight.earth })),
  )
  const spec = {
    forces: flight.forces,
    body: OREKIT_BODY,
    spaceWeather: { f107: dragged.f107, ap: dragged.ap },
  }
  const fly = async () => {
    await ready
    const startedMs = performance.now()
    const [waiting, endsKm] = [[...flight.orbits.entries()], []]
    await Promise.all(
      workers.map(async (worker) => {
        for (let next; (next = waiting.shift());) {
          const state = { epoch: EPOCH_TT_S, ...vectorsOf(next[1].start) }
          const epochs = [EPOCH_TT_S + flight.days * DAY_S]
          const [{ states }] = await send(worker, { items: [{ state, burns: [], epochs, spec }] })
          endsKm[next[0]] = states[0].positionKm
        }
      }),
    )
    return {
      eachMs: (performance.now() - startedMs) / endsKm.length,
      errorM: worstErrorM(endsKm, flight),
    }
  }
  return { fly, stop: () => Promise.all(workers.map((worker) => worker.terminate())) }
}

function flyBoost(program) {
  const input = satellites.map(({ start }) => start.join(' ')).join('\n')
  const rows = execFileSync(program, { input, encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.split(' ').map(Number))
  return {
    eachMs: (1000 * rows.pop()[0]) / satellites.length,
    errorM: worstErrorM(rows, FLIGHTS.j2),
  }
}

test('one satellite-year or day, beside Boost.odeint', async ({ home }) => {
  const program = join(home, 'odeint')
  const built = spawnSync('g++', ['-O3', '-march=native', '-o', program, 'bench/odeint.cpp'])
  test.skip(built.status !== 0, 'This needs g++ and Boost (on Debian, libboost-dev).')

  const pools = [
    ...Object.entries(FLIGHTS).map(([name, flight]) => [name, startWorkers(1, flight)]),
    ['pair', startWorkers(2, FLIGHTS.full)],
  ]
  // They take turns, so that a busy spell of the machine falls on all alike.
  const rounds = await repeat(RUNS, async () => {
    const round = { boost: flyBoost(program) }
    // A thread runs slowly for a while after it has stood idle, so each is warmed again first.
    for (const [name, pool] of pools) round[name] = (await repeat(3, pool.fly)).at(-1)
    return round
  })
  await Promise.all(pools.map(([, { stop }]) => stop()))

  const best = (name) => Math.min(...rounds.map((round) => round[name].eachMs))
  for (const [name, title, base, most, mostM, errorOf = name] of [
    ['boost', 'Boost.odeint, a Galileo year under j2', 'boost', 1, 10],
    ['j2', 'A Galileo year under j2', 'boost', 1 / 6.4, 10],
    ['full', 'A Galileo year under full', 'boost', 2, 160],
    ['pair', 'The same on two threads', 'full', 1 / 1.7, 160],
    ['molniya', 'A Molniya year under full', 'full', 6, 1500],
    ['drag', 'A day at 550 km under full+drag', 'boost', 0.25, 10],
    [
      'fine',
      'The same under egm2008:36 (the error is of that field alone)',
      'boost',
      0.8,
      1,
      'field',
    ],
  ]) {
    const [ratio, { errorM }] = [best(name) / best(base), rounds[0][errorOf]]
    console.log(
      `${title}: ${best(name).toFixed(2)} ms at best, ${ratio.toFixed(3)} of ${base} (target ${most.toFixed(3)}), error ${errorM.toFixed(2)} m`,
    )
    expect.soft(ratio, title).toBeLessThanOrEqual(most)
    expect.soft(errorM, title).toBeLessThan(mostM)
  }
})

test('ten times the satellites', async ({ home }) => {
  const timeCopies = (copies) => {
    const states = Array.from({ length: 27 * copies }, (_, index) => ({
      id: `${index}`,
      epoch: EPOCH,
      ...vectorsOf(satellites[index % 27].start),
      ...OREKIT_BODY,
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
