import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../e2e/support/fixtures'
import { KILLS } from '../test/support/killing/kills'

const TOTAL = Number(process.env.TRELLIS_KILLS ?? 1000)
const SHARES = { 'entries and replans': 0.45, imports: 0.1, migrations: 0.2, restores: 0.25 }
/** One for each core of the machine that the figures are taken on. */
const LANES = 2

for (const [name, kill] of Object.entries(KILLS)) {
  const each = Math.ceil((TOTAL * SHARES[name]) / LANES)
  test(`${LANES * each} kills during ${name} lose nothing`, async ({ home }) => {
    const startedMs = performance.now()
    const tallies = await Promise.all(
      Array.from({ length: LANES }, (_, lane) => {
        mkdirSync(join(home, `${lane}`))
        return kill(join(home, `${lane}`), each, 1_000_003 * (lane + 1))
      }),
    )
    const sum = (key) => tallies.reduce((total, tally) => total + tally[key], 0)
    const counts = Object.keys(tallies[0]).map((key) => `${sum(key)} ${key}`)
    const secondsEach = (performance.now() - startedMs) / 1000 / sum('kills')
    console.log(`${name}: ${counts.join(', ')}; ${secondsEach.toFixed(2)} s a kill`)
    expect(sum('kills')).toBe(LANES * each)
  })
}
