import { expect, test } from 'vitest'
import { readStates } from './readStates'

const state = {
  id: 'a',
  epoch: '2026-01-01',
  positionKm: [7000, 0, 0],
  velocityKmps: [0, 7.5, 0],
  massKg: 100,
}
const burn = { ignition: '2026-01-02', durationS: 60, thrustN: 1, ispS: 200, frame: 'velocity' }
const read = (changes, forces) => readStates({ states: [{ ...state, ...changes }] }, forces)

test('a direction is made a unit vector, and is forward if the frame is the velocity', () => {
  const {
    states: [{ burns }],
  } = read({ burns: [burn, { ...burn, frame: 'rtn', direction: [0, 3, -4] }] }, 'j2')
  expect(burns.map(({ direction }) => direction)).toEqual([
    [1, 0, 0],
    [0, expect.closeTo(0.6, 12), -0.8],
  ])
})

test("chosen forces override the document's own", () => {
  const outcomeOf = (chosen) => {
    const { states, overriddenForces } = readStates({ forces: 'j2+moon', states: [state] }, chosen)
    return [states[0].spec.forces, overriddenForces]
  }
  expect([undefined, 'moon+j2', 'j2'].map(outcomeOf)).toEqual([
    ['j2+moon', undefined],
    ['moon+j2', undefined],
    ['j2', 'j2+moon'],
  ])
})

test.each([
  [{}, undefined, /forces is missing; give it here or with --forces/],
  [{}, 'j2+drag', /states\.0\.dragAreaM2 is missing; drag needs/],
  [{ dragAreaM2: 1, massKg: undefined }, 'j2+drag', /states\.0\.massKg is missing; drag needs/],
  [{ dragAreaM2: 1 }, 'precise', /reflectivity is missing; solar pressure needs/],
  [
    { dragAreaM2: 1, positionKm: [6490, 0, 0], velocityKmps: [0, 7.9, 0] },
    'j2+drag',
    /positionKm is below 120 km/,
  ],
  [{ burns: [burn], massKg: undefined }, 'j2', /massKg is missing; a burn needs/],
  [
    { burns: [{ ...burn, ignition: '2025-12-31' }] },
    'j2',
    /burns\.0\.ignition is before the state's epoch/,
  ],
  [{ burns: [{ ...burn, frame: 'rtn' }] }, 'j2', /burns\.0\.direction must be three numbers/],
  [{ burns: [{ ...burn, direction: [1, 1, 0] }] }, 'j2', /direction must be \[1, 0, 0\] or/],
  [
    { burns: [burn, { ...burn, thrustN: 4000 }] },
    'j2',
    /burns\.1\.durationS brings the propellant used to 122\.4 kg/,
  ],
])('refuses %j under %s', (changes, forces, message) => {
  expect(() => read(changes, forces)).toThrow(message)
})
