/** Maneuvers in public element sets, against their operators' logs. */
import { describe, expect, test } from 'vitest'
import { maximum, median, total } from '../src/main/astro/math/statistics'
import { readOrbitFile } from '../src/main/formats/orbits/readOrbitFile'
import { detectManeuvers } from '../src/main/planning/tracking/detectManeuvers'
import { historyOfElementSets } from '../src/main/planning/tracking/orbitHistory'
import { trellis } from './support/cli'
import { dataFile, dataPath, hasData } from './support/orbits'
import { scratch } from './support/scratch'

/** The catalogue number, and the span of the element sets. */
const LOGGED = {
  'Sentinel-3A': ['41335', '2016-03-01', '2022-09-30'],
  'Jason-3': ['41240', '2016-01-27', '2022-10-04'],
}

const holds = (maneuver, { id, time }) =>
  maneuver.id === id && maneuver.from <= time && time <= maneuver.to

function loggedBurns() {
  return Object.entries(LOGGED).flatMap(([name, [id, first, last]]) =>
    String(dataFile(`maneuvers/${name}_burns.csv`).bytes)
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','))
      .map(([, , time, , , along, cross]) => ({ id, time, along: +along, cross: +cross }))
      .filter(({ time }) => time > first && time < last),
  )
}

/** The errors are against the sum of the burns that a maneuver brackets. */
function score(maneuvers, burns) {
  const wanted = burns.filter(({ along, cross }) => Math.hypot(along, cross) > 0.003)
  const matches = maneuvers.flatMap((maneuver) => {
    const inside = burns.filter((burn) => holds(maneuver, burn))
    const cross = total(inside, (burn) => Math.abs(burn.cross))
    const along = total(inside, (burn) => burn.along)
    return inside.length > 0 ? { ...maneuver, along, cross } : []
  })
  const spread = (errors) => ({ median: median(errors), worst: maximum(errors, Number) })
  return {
    wanted: wanted.length,
    found: wanted.filter((burn) => maneuvers.some((each) => holds(each, burn))).length,
    reported: maneuvers.length,
    falseAlarms: maneuvers.length - matches.length,
    alongTrackMps: spread(matches.map((each) => Math.abs(each.alongTrackMps - each.along))),
    outOfPlaneMps: spread(
      matches
        .filter(({ cross, outOfPlaneMps }) => cross > 0.1 || outOfPlaneMps > 0)
        .map((each) => Math.abs(each.outOfPlaneMps - each.cross)),
    ),
  }
}

function countsIn(file) {
  return readOrbitFile(dataFile(`history/${file}`)).objects.map(({ aliases, observations }) => ({
    name: aliases.name,
    count: detectManeuvers(historyOfElementSets(observations)).length,
  }))
}

describe.skipIf(!hasData)('on real data, which is skipped when absent', { tags: 'sweep' }, () => {
  test('the burns of Sentinel-3A and Jason-3 are found and measured', () => {
    const files = Object.keys(LOGGED).map((name) => dataPath(`maneuvers/${name}.tle.gz`))
    const { stdout } = trellis('fit', ...files, '--json')
    const { maneuvers } = JSON.parse(stdout)
    const [developed, heldOut] = [true, false].map((isWanted) => {
      const isIn = (time) => (time > '2019' && time < '2022') === isWanted
      return score(
        maneuvers.filter(({ to }) => isIn(to)),
        loggedBurns().filter(({ time }) => isIn(time)),
      )
    })
    console.log(JSON.stringify({ developed, heldOut }))
    expect(developed).toMatchObject({ wanted: 28, found: 28, falseAlarms: 0 })
    expect(developed.alongTrackMps.worst).toBeLessThan(0.001)
    expect(developed.outOfPlaneMps.worst).toBeLessThan(0.15)
    expect(heldOut.found / heldOut.wanted).toBeGreaterThan(0.85)
    expect(heldOut.falseAlarms / heldOut.reported).toBeLessThan(0.1)
    expect(heldOut.alongTrackMps.median).toBeLessThan(0.0005)

    const states = scratch().write('states.json', stdout)
    expect(trellis('propagate', states, '--days', '1').status).toBe(0)
  })

  test('no Flock, which has no thruster, is seen to burn', () => {
    const flocks = countsIn('planet_2026-07_08.csv.gz').filter(({ name }) => /FLOCK/.test(name))
    expect(flocks.length).toBeGreaterThan(80)
    expect(flocks.filter(({ count }) => count > 0)).toEqual([])
  })

  test('every Astra is seen to keep its station', () => {
    const astras = countsIn('geo_2026-07_08.csv.gz').filter(({ name }) => /ASTRA/.test(name))
    expect(astras.length).toBeGreaterThan(8)
    expect(astras.filter(({ count }) => count === 0)).toEqual([])
  })
})
