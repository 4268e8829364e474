// Runs npm scripts side by side. Each argument is a lane: scripts with commas between, run in turn.
// All of them are run, so that one failure does not hide another.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'

/**
 * Each line of its output begins with the script's name.
 * @param {string} script
 * @returns {Promise<{ script: string, passed: boolean, seconds: number }>}
 */
async function run(script) {
  const startedMs = performance.now()
  const child = spawn(`npm run -s ${script}`, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] })
  for (const stream of [child.stdout, child.stderr])
    createInterface(stream).on('line', (line) => console.log(`[${script}] ${line}`))
  const [code] = await once(child, 'close')
  return { script, passed: code === 0, seconds: (performance.now() - startedMs) / 1000 }
}

const lanes = await Promise.all(
  process.argv.slice(2).map(async (lane) => {
    const results = []
    for (const script of lane.split(',')) results.push(await run(script))
    return results
  }),
)
for (const { script, passed, seconds } of lanes.flat()) {
  console.log(`${script} ${passed ? 'passed' : 'FAILED'} in ${seconds.toFixed(0)} s`)
  if (!passed) process.exitCode = 1
}
