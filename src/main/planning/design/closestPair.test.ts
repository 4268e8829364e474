import { expect, test } from 'vitest'
import { draft } from '../../../../test/support/scenarios'
import { TURN_RAD } from '../../astro/math/angles'
import { distance } from '../../astro/math/vector'
import { toState } from '../../astro/orbits/elements'
import { SCENARIO_SCHEMA } from '../scenario/scenarioSchema'
import { generateSlots } from '../slots/generateSlots'
import { closestPair, collisionWarning } from './closestPair'

const slotsOf = (parts) =>
  generateSlots(
    SCENARIO_SCHEMA.parse({
      ...draft(),
      repeat: undefined,
      box: { alongTrackDeg: 0.05 },
      ...parts,
    }),
    false,
  )
const listOf = (orbits) =>
  slotsOf({ slots: orbits.map((orbit, index) => ({ name: `S${index}`, orbit })) })
const polar = (altitudeKm, raanDeg, meanAnomalyDeg) => ({
  altitudeKm,
  inclinationDeg: 87.9,
  raanDeg,
  meanAnomalyDeg,
})

/** Every pair, at 3,000 instants of one revolution. */
function bruteForceKm(slots) {
  let leastKm = Infinity
  for (let step = 0; step < 3000; step++) {
    const places = slots.map(({ elements, epoch }) => {
      const meanAnomalyRad = elements.meanAnomalyRad + (TURN_RAD * step) / 3000
      return toState({ ...elements, meanAnomalyRad }, epoch).positionKm
    })
    for (const [index, place] of places.entries())
      for (const other of places.slice(0, index))
        leastKm = Math.min(leastKm, distance(place, other))
  }
  return leastKm
}

test.each([
  [
    'a star',
    undefined,
    slotsOf({
      lattice: { planes: 4, satellitesPerPlane: 5, planeSpacingDeg: 43, phaseStepDeg: 29 },
      orbit: polar(780, 10, 20),
    }),
  ],
  [
    'uneven slots',
    'paced',
    listOf(Array.from({ length: 14 }, (_, at) => polar(780, 47 * (at % 4), (at * at * 37) % 360))),
  ],
])('the closest pair of %s is that of a search over every pair', (_, kind, slots) => {
  const closest = closestPair(slots)
  expect(closest.kind).toBe(kind)
  expect(closest.distanceKm / bruteForceKm(slots)).toBeCloseTo(1, 2)
})

test('planes at different heights pass as near as those heights, and are a caution only under a kilometre', () => {
  const apart = closestPair(listOf([polar(1200, 0, 0), polar(1204, 15, 50), polar(1200, 0, 90)]))
  expect(apart).toMatchObject({ kind: 'passing', distanceKm: expect.closeTo(4, 6) })
  expect(collisionWarning(apart)).toBeNull()
  const near = closestPair(listOf([polar(1200, 0, 0), polar(1200.5, 15, 5)]))
  expect(collisionWarning(near)).toMatchObject({
    severity: 'caution',
    message: expect.stringMatching(/drift past.*0\.5 km/),
  })
})

test('a pair that has only just passed does not keep pace', () => {
  const closest = closestPair(listOf([polar(1200, 0, 0.01), polar(1204, 0, 0)]))
  expect(closest.kind).toBe('passing')
  expect(collisionWarning(closest)).toBeNull()
})

test('a pair that keeps meeting is named before a nearer one that only passes', () => {
  const closest = closestPair(
    listOf([polar(1204, 15, 50), polar(1200, 0, 0), polar(1200, 0, 0.06)]),
  )
  expect(collisionWarning(closest)).toMatchObject({
    severity: 'serious',
    message: 'The slots of S1 and S2 pass 7.9 km apart on every revolution.',
  })
})

test.each([
  [19.2, 'caution'],
  [19.28, 'caution'],
  [19.3, undefined],
])(
  'a geostationary slot at %s° E, beside one at 19.2° E in boxes of ±0.05°, warns: %s',
  (longitudeDeg, severity) => {
    const warning = collisionWarning(
      closestPair(listOf([28, 19.2, longitudeDeg].map((at) => ({ longitudeDeg: at })))),
    )
    expect(warning?.severity).toBe(severity)
    if (warning) expect(warning.message).toMatch(/S1 and S2 are collocated/)
  },
)
