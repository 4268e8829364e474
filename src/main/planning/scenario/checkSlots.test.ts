import { expect, test } from 'vitest'
import { problemsIn } from '../../../shared/InputError'
import { checkScenario } from './checkScenario'

const spacecraft = { dryMassKg: 900, propellantKg: 100, ispS: 220, thrustN: 1 }
const COMMON = {
  name: 'Test',
  epoch: '2027-01-01',
  horizonDays: 30,
  strategy: { kind: 'in-plane' },
  spacecraft,
}
const LOW = { orbit: { altitudeKm: 700, inclinationDeg: 53 }, box: { alongTrackDeg: 0.1 } }
const GEO = { orbit: { longitudeDeg: 19.2 }, box: { alongTrackDeg: 0.05 } }
const SUN = { orbit: { altitudeKm: 700, localTimeOfAscendingNode: '10:30' }, box: LOW.box }
const GEO_STATE = { epoch: '2027-01-01', positionKm: [42164, 0, 0], velocityKmps: [0, 3.0747, 0] }

const changed = (base, { orbit, box, ...rest }) => ({
  orbit: { ...base.orbit, ...orbit },
  box: { ...base.box, ...box },
  ...rest,
})
const problemsOf = (parts) => problemsIn(() => checkScenario({ ...COMMON, ...parts }))
const listed = (...slots) => ({
  box: LOW.box,
  slots: slots.map((slot, index) => ({ name: `S${index}`, ...slot })),
})

const OF_ONE_SLOT = [
  [LOW, { orbit: { altitudeKm: undefined } }, 'orbit.semiMajorAxisKm', /missing.*altitudeKm/],
  [LOW, { orbit: { inclinationDeg: undefined } }, 'orbit.inclinationDeg', /missing/],
  [LOW, { orbit: { semiMajorAxisKm: 7078 } }, 'orbit.altitudeKm', /keep one/],
  [LOW, { orbit: { altitudeKm: 50 } }, 'orbit.altitudeKm', /only 50 km up; use at least 10\d km/],
  [LOW, { orbit: { altitudeKm: 99_000 } }, 'orbit.altitudeKm', /the limit is 100,000/],
  [
    LOW,
    { orbit: { altitudeKm: undefined }, repeat: { revolutions: 2000, days: 1 } },
    'repeat',
    /inside the Earth; use fewer/,
  ],
  [LOW, { orbit: { raanRateDegPerDay: -4 } }, 'orbit.phaseRateDegPerDay', /both/],
  [LOW, { box: { longitudeDeg: 1 } }, 'box.longitudeDeg', /for a geostationary slot/],
  [LOW, { box: { latitudeDeg: 1 } }, 'box.latitudeDeg', /use inclinationDeg/],
  [LOW, { box: { localTimeMinutes: 5 } }, 'box.localTimeMinutes', /needs a local time/],
  [LOW, { box: { alongTrackKm: 50 } }, 'box.alongTrackKm', /same thing as alongTrackDeg/],
  // Landsat 8 flies 233 revolutions in 16 days.
  [
    SUN,
    { orbit: { altitudeKm: 699.6 }, box: { trackKm: 5 } },
    'repeat',
    /233 revolutions in 16 days/,
  ],
  [SUN, { orbit: { raanDeg: 40 } }, 'orbit.raanDeg', /keep one/],
  [SUN, { orbit: { inclinationDeg: 97 } }, 'orbit.inclinationDeg', /use 98\.19/],
  [SUN, { orbit: { altitudeKm: 7000 } }, 'orbit.altitudeKm', /too high.*5,97\d km/],
  [
    SUN,
    { orbit: { altitudeKm: undefined }, repeat: { revolutions: 2, days: 1 } },
    'repeat',
    /too high/,
  ],
  [
    SUN,
    { orbit: { raanRateDegPerDay: 0.9, phaseRateDegPerDay: 5242 } },
    'orbit.raanRateDegPerDay',
    /0\.9856/,
  ],
  [
    GEO,
    { orbit: { localTimeOfAscendingNode: '06:00' } },
    'orbit.localTimeOfAscendingNode',
    /keep one/,
  ],
  [GEO, { orbit: { meanAnomalyDeg: 3 } }, 'orbit.meanAnomalyDeg', /keep one/],
  [GEO, { orbit: { phaseRateDegPerDay: 361 } }, 'orbit.phaseRateDegPerDay', /turns with the Earth/],
  [GEO, { orbit: { inclinationDeg: 120 } }, 'orbit.inclinationDeg', /under 90/],
  [GEO, { orbit: { altitudeKm: 36_000 } }, 'orbit.altitudeKm', /not geostationary.*35,78\d km/],
  [GEO, { repeat: { revolutions: 2, days: 1 } }, 'repeat', /one revolution a sidereal day/],
  [GEO, { box: { raanDeg: 1 } }, 'box.raanDeg', /equatorial/],
  [GEO, { box: { longitudeDeg: 0.1 } }, 'box.longitudeDeg', /same thing as alongTrackDeg/],
  [GEO, { orbit: { eccentricity: 0.001 } }, 'box.alongTrackDeg', /eccentricity .* ±0\.115°/],
  [GEO, { orbit: { inclinationDeg: 1 }, box: { latitudeDeg: 0.1 } }, 'box.latitudeDeg', /±1\.00°/],
]

test.each(OF_ONE_SLOT.map(([base, ...rest]) => [...rest, base]))(
  '%j is refused at %s, alone or in a list',
  (changes, field, pattern, base) => {
    const [parts, message] = [changed(base, changes), expect.stringMatching(pattern)]
    expect(problemsOf(parts)).toEqual([{ field, message }])
    expect(problemsOf(listed(LOW, parts))).toEqual([{ field: `slots.1.${field}`, message }])
  },
)

test.each([
  [
    'lattice.configuration',
    { ...LOW, lattice: { planes: 3, satellitesPerPlane: 2, configuration: 1, phaseStepDeg: 9 } },
  ],
  [
    'lattice.planeSpacingDeg',
    { ...LOW, lattice: { planes: 1, satellitesPerPlane: 2, planeSpacingDeg: 30 } },
  ],
  ['lattice', { ...listed(LOW), lattice: '4/2/1' }],
  ['orbit', { ...listed(LOW), orbit: LOW.orbit }],
  ['slots.1.name', listed(LOW, { ...GEO, name: 'S0' })],
  ['slots.1.box', listed(LOW, { ...LOW, box: {} })],
  ['slots.0.repeat', listed({ ...LOW, repeat: { revolutions: 2, days: 1 } })],
  [
    'slots.0.orbit.phaseRateDegPerDay',
    listed(changed(LOW, { orbit: { raanRateDegPerDay: -4, phaseRateDegPerDay: 600 } })),
  ],
  [
    'box.latitudeDeg',
    { ...listed({ orbit: LOW.orbit }, { orbit: SUN.orbit }), box: { ...LOW.box, latitudeDeg: 1 } },
  ],
  ['strategy.kind', { ...listed(LOW), strategy: { kind: 'lambert' } }],
  ['strategy.kind', { ...GEO, strategy: {} }],
  ['strategy.kind', { ...SUN, strategy: { kind: 'raan' } }],
  ['orbit.altitudeKm', { ...changed(LOW, { orbit: { altitudeKm: 110 } }), forces: 'j2+drag' }],
  ['spacecraft.longestBurnS', { ...LOW, spacecraft: { ...spacecraft, longestBurnS: 0.9 } }],
  [
    'spacecraft.longestBurnS',
    {
      ...LOW,
      spacecraft: { ...spacecraft, longestBurnS: 5 },
      spacecraftOverrides: [{ satellite: 'A01', thrustN: 0.1 }],
    },
  ],
])('a clash between parts is refused at %s', (field, parts) => {
  expect(problemsOf(parts).map((problem) => problem.field)).toEqual([field])
})

test('a real satellite is judged against its own slot, which needs rates unless it is geostationary', () => {
  const fieldsOf = (slot, other) =>
    problemsOf({
      ...listed(other, GEO),
      fleet: [{ satellite: 'X', slot, states: [GEO_STATE] }],
    }).map(({ field }) => field)
  const moving = changed(LOW, { orbit: { raanRateDegPerDay: -4.2, phaseRateDegPerDay: 5251 } })
  expect(fieldsOf('S1', moving)).toEqual([])
  expect(fieldsOf('S0', moving)).toEqual(['fleet.0.states.0'])
  expect(fieldsOf('S1', LOW)).toEqual(['slots.0.orbit.phaseRateDegPerDay'])
})

test.each([LOW, GEO, SUN, listed(LOW, GEO, SUN)])(
  'a checked scenario passes again as it was stored',
  (parts) => {
    const stored = JSON.parse(JSON.stringify(checkScenario({ ...COMMON, ...parts })))
    expect(checkScenario(stored)).toEqual(stored)
  },
)
