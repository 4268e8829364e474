import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from '../e2e/support/fixtures'
import { dataPath, hasData } from '../test/support/orbits'
import { repeat, report, timeTrellis } from './measure'

test('the whole catalogue', async () => {
  test.skip(!hasData, 'The public data is absent')
  const runs = await repeat(5, () =>
    timeTrellis('inspect', dataPath('omm/celestrak_active_2026-08.csv'), '--json'),
  )
  report(
    'Inspect 16,400 objects',
    runs.map((run) => run.seconds),
    's',
    3,
  )
})

for (const [name, file, runs, targetS] of [
  ['Galileo', 'tle/galileo_2026-08.txt', 3, 8],
  ['Iridium', 'history/iridium_2026-07_08.csv.gz', 1, 60],
  ['OneWeb', 'history/oneweb_2026-07_08_daily.csv.gz', 1, 180],
]) {
  test(`${name} from one file`, async () => {
    test.skip(!hasData, 'The public data is absent')
    test.setTimeout(3000 * runs * targetS + 60_000)
    const clock = process.env.TRELLIS_NOW
    // The day after the files end, so that the whole plan lies ahead.
    process.env.TRELLIS_NOW = '2026-08-23T00:00:00Z'
    const seconds = await repeat(runs, () => {
      const folder = mkdtempSync(join(tmpdir(), 'trellis-import-'))
      try {
        return timeTrellis('import', dataPath(file), '--workspace', join(folder, 'w.trellis'))
          .seconds
      } finally {
        rmSync(folder, { recursive: true })
      }
    }).finally(() => {
      if (clock === undefined) delete process.env.TRELLIS_NOW
      else process.env.TRELLIS_NOW = clock
    })
    report(`Import and plan ${name}`, seconds, 's', targetS)
  })
}
