import { expect, test } from 'vitest'
import { planOf, resolved } from '../../../../test/support/scenarios'
import { surveyScenario } from '../planner/survey'

function problemsOf(changes) {
  try {
    surveyScenario(resolved(changes))
    return []
  } catch (error) {
    return error.problems
  }
}

test.each([
  [{ horizon: 3 }, 'horizon', /not a known field.*horizonDays/],
  [{ orbit: { eccentricty: 0 } }, 'orbit.eccentricty', /not a known field.*eccentricity/],
  [{ name: '  ' }, 'name', /must be a name/],
  [{ box: undefined }, 'box', /is missing; give an object with trackDeg/],
  [{ box: { trackDeg: '3' } }, 'box.trackDeg', /from 0.001 to 30, not "3"/],
  [{ lattice: { planes: 2.5 } }, 'lattice.planes', /whole number/],
  [{ lattice: { configuration: 3 } }, 'lattice.configuration', /from 0 to 2/],
  [{ forces: 'drag' }, 'forces', /must be "j2"/],
  [{ epoch: '2026-02-30T00:00:00Z' }, 'epoch', /not on the calendar/],
  [
    { orbit: { semiMajorAxisKm: 550 } },
    'orbit.semiMajorAxisKm',
    /inside the Earth.*at least 6,479 km/,
  ],
  [{ orbit: { eccentricity: 0.8 } }, 'orbit.eccentricity', /inside the Earth; use at most 0.7811/],
  [{ orbit: { inclinationDeg: 0 } }, 'orbit.inclinationDeg', /equatorial/],
  [
    { repeat: { revolutions: 2, siderealDays: 1 } },
    'repeat',
    /use 17 in 10, or .* near 2656\d\.\d+ km/,
  ],
  [{ repeat: { revolutions: 30, siderealDays: 1 } }, 'repeat', /use 17 in 10.*inside the Earth/],
  [{ box: { trackDeg: 0.01 } }, 'box.trackDeg', /use at least 0.072/],
  [{ horizonDays: 18_264 }, 'horizonDays', /to 18,263/],
  [
    { lattice: { planes: 200, satellitesPerPlane: 101 } },
    'lattice.satellitesPerPlane',
    /20,000.*at most 100/,
  ],
  [
    { lattice: { planes: 200, satellitesPerPlane: 100 }, horizonDays: 9000 },
    'horizonDays',
    /1,000,000; plan at most 2,458/,
  ],
])('%j is refused at %s', (changes, field, message) => {
  expect(problemsOf(changes)).toEqual([{ field, message: expect.stringMatching(message) }])
})

test('every field at fault is named at once', () => {
  const problems = problemsOf({
    horizonDays: 0,
    spacecraft: { ispS: -1, thrustN: null },
    orbit: { eccentricity: 0.85 },
  })
  expect(problems.map(({ field }) => field)).toEqual([
    'horizonDays',
    'spacecraft.ispS',
    'spacecraft.thrustN',
    'orbit.eccentricity',
  ])
})

test('the semi-major axis that a refusal suggests does close the cycle', async () => {
  const repeat = { revolutions: 13, siderealDays: 7 }
  const [, axis] = /near ([\d.]+) km/.exec(problemsOf({ repeat })[0].message)
  const plan = await planOf({ horizonDays: 1, repeat, orbit: { semiMajorAxisKm: Number(axis) } })
  expect(Math.abs(plan.driftRadPerDay)).toBeLessThan(3e-6)
})

test('the box that a refusal suggests does plan, though the Sun and Moon part the planes', async () => {
  const lattice = { planes: 6, satellitesPerPlane: 1, configuration: 1 }
  const changes = { horizonDays: 10, lattice, forces: 'full' }
  const [{ message }] = problemsOf({ ...changes, box: { trackDeg: 0.01 } })
  const trackDeg = Number(/at least ([\d.]+)°/.exec(message)[1])
  expect(trackDeg).toBeLessThan(0.1)
  expect((await planOf({ ...changes, box: { trackDeg } })).campaigns.length).toBeGreaterThan(0)
})
