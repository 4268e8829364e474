import { spawnSync } from 'node:child_process'
import { expect } from '@playwright/test'

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error(String(process.resourceUsage().maxRSS)))`

/** Runs a command from the start of its process to the end. */
export function timeTrellis(...words) {
  const startedMs = performance.now()
  const { status, stderr } = spawnSync(
    'node',
    ['--import', REPORT_MEMORY, 'bin/trellis.cjs', ...words],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  )
  expect(status, stderr).toBe(0)
  return {
    seconds: (performance.now() - startedMs) / 1000,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
  }
}

export async function repeat(count, run) {
  const results = []
  while (results.length < count) results.push(await run())
  return results
}

/** Prints the median and the range. The benchmark fails if the median is over a target. */
export function report(name, values, unit, target = Infinity) {
  const sorted = values.toSorted((a, b) => a - b)
  const [median, least, most] = [sorted[sorted.length >> 1], sorted[0], sorted.at(-1)]
  const [shown, from, to] = [median, least, most].map((value) => Number(value.toPrecision(3)))
  const goal = target < Infinity ? `, target ${target}` : ''
  console.log(`${name}: ${shown} ${unit} (${from} to ${to} in ${values.length} runs${goal})`)
  expect.soft(median, name).toBeLessThan(target)
}
