/** The fit against real orbits, from the few figures that are kept in the project. */
import { expect, test } from 'vitest'
import { fitted, later } from './fixtures/galileo-positions.json'
import { trellisJson } from './support/cli'
import { toSp3 } from './support/orbits'
import { scratch } from './support/scratch'

test('three days of real Galileo positions foretell those of a week later', () => {
  const { write } = scratch()
  const fit = trellisJson('fit', write('galileo.sp3', toSp3(fitted)))
  const { trajectories } = trellisJson(
    'propagate',
    write('states.json', fit),
    ...['--forces', 'full', '--frame', 'itrf', '--at', later.map(([time]) => `${time} GPS`).join()],
  )
  expect(trajectories.map(({ id }) => id)).toEqual(['E01', 'E04', 'E11'])
  for (const [index, { id, samples }] of trajectories.entries()) {
    const missesM = samples.map(
      ({ positionKm }, at) =>
        1000 * Math.hypot(...positionKm.map((km, axis) => km - later[at][1][id][axis])),
    )
    // Without IERS data, polar motion and UT1 set both errors.
    expect(fit.states[index].rmsM).toBeLessThan(60)
    expect(missesM).toHaveLength(later.length)
    expect(Math.max(...missesM)).toBeLessThan(500)
  }
})
