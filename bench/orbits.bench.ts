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
