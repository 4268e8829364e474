import { describe, expect, test } from 'vitest'
import { DYNAMICS, fly, sample, START, startOf } from '../../../../test/support/flights'
import { dataFile, hasData } from '../../../../test/support/orbits'
import { add, subtract } from '../../astro/math/vector'
import { readOrbitFile } from '../../formats/orbits/readOrbitFile'
import { correlate } from './correlate'
import { stateOf } from './Observation'
import { determineOrbit } from './trackOrbit'

const HOUR_S = 3600
const fit = (observations) => determineOrbit({ observations, burns: [], dynamics: DYNAMICS })

function expectBracketed(orbit, [ignition, cutoff], mps, mostS) {
  expect(orbit.failure).toBeUndefined()
  expect(orbit.quarantined).toEqual([])
  expect(orbit.changes).toHaveLength(1)
  const [{ from, to, deltaVMps }] = orbit.changes
  expect(from - ignition).toBeLessThanOrEqual(0)
  expect(to - cutoff).toBeGreaterThanOrEqual(0)
  expect(to - from).toBeLessThanOrEqual(mostS)
  expect(orbit.fit.from).toBeGreaterThanOrEqual(to)
  expect(Math.abs(deltaVMps / mps - 1)).toBeLessThan(0.1)
}

describe.each([
  ['states', true],
  ['bare positions', false],
])('in %s', (_, hasVelocities) => {
  test.each([
    ['medium', 900, 30, 24.001, [0, 0.05, 0]],
    ['medium', 900, 30, 0.9, [0, -0.05, 0]],
    ['medium', 900, 30, 28.9, [0, 0.05, 0]],
    ['medium', 300, 48, 21.3, [0, 0.005, 0], 7200],
    ['medium', 30, 12, 7.77, [0.2, 0, 0]],
    ['medium', 3600, 72, 40.5, [0, 0, 150]],
    ['medium', 900, 48, 30.1, [0, 20, 0]],
    ['low', 60, 12, 7.21, [0, 0.3, 0]],
    ['low', 240, 24, 20.02, [0, 1.6, 0]],
    ['low', 10, 3, 1.234, [0, 0, 2]],
    ['geostationary', 600, 96, 50.05, [0, 0, 2]],
    ['geostationary', 1800, 96, 70.2, [0, 0.03, 0]],
    ['eccentric', 300, 48, 30.01, [0, 0.5, 0]],
  ])(
    'a %s orbit sampled every %i s for %i h brackets a burn at %d h of %j m/s',
    (orbit, stepS, hours, hour, mps, mostS = Math.max(5 * stepS, 1800)) => {
      const epoch = START + hour * HOUR_S
      const path = fly(startOf(orbit), [[epoch, mps]])
      const found = fit(sample(path, stepS, hours * HOUR_S, hasVelocities))
      expectBracketed(found, [epoch, epoch], Math.hypot(...mps), hasVelocities ? stepS : mostS)
    },
  )

  test('two burns half a revolution apart are told apart', () => {
    const epochs = [20.1, 27.1].map((hour) => START + hour * HOUR_S)
    const path = fly(startOf('medium'), [
      [epochs[0], [0, 0.1, 0]],
      [epochs[1], [0, -0.1, 0]],
    ])
    const { changes } = fit(sample(path, 900, 48 * HOUR_S, hasVelocities))
    expect(changes.map(({ from, to }, at) => from <= epochs[at] && epochs[at] <= to)).toEqual([
      true,
      true,
    ])
    expect(changes.map(({ riseKm }) => riseKm)).toEqual([
      expect.closeTo(1.61, 1),
      expect.closeTo(-1.61, 1),
    ])
  })

  test('a burn in a gap is bracketed by the gap, and a gap alone is no burn', () => {
    const epoch = START + 40 * HOUR_S
    const gapped = (burns) =>
      sample(fly(startOf('medium'), burns), 900, 72 * HOUR_S, hasVelocities).filter(
        (each) => Math.abs(each.epoch - epoch) > 6 * HOUR_S,
      )
    expectBracketed(
      fit(gapped([[epoch + 1000, [0, 0.1, 0]]])),
      [epoch, epoch + 1000],
      0.1,
      13 * HOUR_S,
    )
    expect(fit(gapped([])).changes).toEqual([])
  })

  test.each([0.2, 3, 50])('a record that is %d km out is no burn, and is named', (km) => {
    const positions = sample(fly(startOf('medium')), 900, 30 * HOUR_S, hasVelocities)
    for (const at of [0, 40, 41, 80, 120]) positions[at].positionKm[0] += km
    const { changes, quarantined } = fit(positions)
    expect(changes).toEqual([])
    expect(quarantined.reduce((sum, { records }) => sum + records, 0)).toBe(5)
  })
})

test('bare positions after a burn that is too late to measure are named, and not fitted', () => {
  const path = fly(startOf('medium'), [[START + 29.6 * HOUR_S, [0, 0.2, 0]]])
  const { changes, quarantined } = fit(sample(path, 900, 30 * HOUR_S, false))
  expect(changes).toEqual([])
  expect(quarantined).toMatchObject([{ from: '2026-02-02T05:45:00.000Z', records: 2 }])
})

test('a burn in the last step of an ephemeris is not taken for an outlier', () => {
  const epoch = START + 29.9 * HOUR_S
  const found = fit(sample(fly(startOf('medium'), [[epoch, [0, 0.05, 0]]]), 900, 30 * HOUR_S, true))
  expectBracketed(found, [epoch, epoch], 0.05, 900)
})

test('hourly states of a low orbit bracket a burn', () => {
  const epoch = START + 15.5 * HOUR_S
  const found = fit(sample(fly(startOf('low'), [[epoch, [0, 1, 0]]]), HOUR_S, 24 * HOUR_S, true))
  expectBracketed(found, [epoch, epoch], 1, HOUR_S)
})

/** 1.6 m/s over 13 minutes, as the space station is reboosted. */
const reboost = (ignition) =>
  Array.from({ length: 78 }, (_, at) => [ignition + 10 * at + 5, [0, 1.6 / 78, 0]])

test('a long burn is bracketed from ignition to cut-off, where the sampling quickens', () => {
  const ignition = START + 9 * HOUR_S + 60
  const path = fly(startOf('low'), reboost(ignition))
  const positions = [
    ...sample(path, 240, 9 * HOUR_S, true),
    ...sample(path, 2, 780, true, ignition),
    ...sample(path, 240, 6 * HOUR_S, true, ignition + 1020),
  ]
  expectBracketed(fit(positions), [ignition + 5, ignition + 775], 1.6, 1300)
})

describe.skipIf(!hasData)(
  'on real ephemerides, which are skipped when absent',
  { tags: 'sweep' },
  () => {
    const objectsOf = (...names) =>
      correlate(names.flatMap((name) => readOrbitFile(dataFile(name)).objects))

    test("a reboost added to NASA's ephemeris of the space station is bracketed", () => {
      const states = objectsOf('ccsds/oem/ISS.OEM_J2K_EPH_first360.xml')[0].observations.map(
        stateOf,
      )
      const ignition = states[200].epoch + 100
      const [coast, boosted] = [[], reboost(ignition)].map((burns) => fly(states[200], burns))
      const positions = states.map((state) => {
        if (state.epoch < ignition) return { ...state, frame: 'gcrf' }
        const [a, b] = [coast, boosted].map((path) => path.stateAt(state.epoch))
        const moved = (key) => add(state[key], subtract(b[key], a[key]))
        return {
          ...state,
          frame: 'gcrf',
          positionKm: moved('positionKm'),
          velocityKmps: moved('velocityKmps'),
        }
      })
      expectBracketed(fit(positions), [ignition, ignition + 780], 1.6, 1500)
    })

    test.each([
      ['ccsds/oem/ISS.OEM_J2K_EPH_first360.xml'],
      ['ccsds/oem/ISS.resampled.truncated.txt'],
      ['ephemeris/GFZOP_RSO_L65_G_20240218_220000_20240219_120000_v03.sp3.gz'],
    ])('%s has no burn and no outlier', (name) => {
      expect(fit(objectsOf(name)[0].observations)).toMatchObject({ changes: [], quarantined: [] })
    })
  },
)
