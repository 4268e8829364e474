import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import checks from '../../../../test/support/nrlmsise00Checks.json'
import { LOW_ORBITS } from '../../../../test/support/orekit'
import { plainDensityKgPerM3 } from '../../../../test/support/plainAtmosphere'
import { toFrame } from '../frames/frames'
import { kernel } from '../propagation/kernel/kernel'
import { parseUtc } from '../time/Instant'
import { Atmosphere } from './Atmosphere'
import { AtmosphereDay } from './AtmosphereDay'
import { RATE } from './atmosphereTerms'
import { BUILT_IN_EARTH_DATA } from './earthData'
import { spaceWeatherOf } from './spaceWeather'

/** The kernel, given the model's own rounded angles. */
function kernelDensityKgPerM3({ day, utS, heightKm, latitudeDeg, longitudeDeg, ...activity }) {
  const localHours = (utS / 3600 + longitudeDeg / 15 + 24) % 24
  const anglesRad = [
    RATE.degree * latitudeDeg,
    RATE.degree * longitudeDeg,
    RATE.hour * localHours,
    RATE.second * utS,
  ]
  AtmosphereDay.of(day, activity).load()
  return kernel().density(heightKm, ...anglesRad.flatMap((rad) => [Math.cos(rad), Math.sin(rad)]))
}

const atmosphereIn = (weather) =>
  new Atmosphere(BUILT_IN_EARTH_DATA, spaceWeatherOf(BUILT_IN_EARTH_DATA, weather))

test.each([
  ['kernel', kernelDensityKgPerM3],
  ['plain reference', plainDensityKgPerM3],
])('the %s gives the published densities, from 125 to 1,500 km', (_, densityOf) => {
  const errors = checks.rows.map(
    ([day, utS, heightKm, latitudeDeg, longitudeDeg, f107Mean, f107, ap, kgPerM3]) =>
      Math.abs(
        densityOf({ day, utS, heightKm, latitudeDeg, longitudeDeg, f107Mean, f107, ap }) / kgPerM3 -
          1,
      ),
  )
  expect(errors).toHaveLength(60)
  expect(Math.max(...errors)).toBeLessThan(1e-6)
})

test('the kernel agrees with the plain reference at every height, latitude and activity allowed', () => {
  const between = (min, max) =>
    fc.integer({ min: 100 * min, max: 100 * max }).map((each) => each / 100)
  const inputs = fc.record({
    day: fc.integer({ min: 1, max: 366 }),
    utS: between(0, 86_399),
    heightKm: fc.oneof(between(120, 124), between(124, 460), between(460, 3000)),
    latitudeDeg: between(-90, 90),
    longitudeDeg: between(-180, 180),
    f107Mean: between(50, 400),
    f107: between(-40, 80),
    ap: between(0, 400),
  })
  fc.assert(
    fc.property(inputs, (given) => {
      const each = { ...given, f107: given.f107Mean + given.f107 }
      expect(kernelDensityKgPerM3(each) / plainDensityKgPerM3(each)).toBeCloseTo(1, 9)
    }),
    { seed: 1, numRuns: 300 },
  )
})

test("at a position and a time, the densities are Orekit's with mean solar time", () => {
  const errors = LOW_ORBITS.densities.map(({ utc, gcrfKm, f107, ap, kgPerM3 }) => {
    const state = toFrame('itrf', {
      epoch: parseUtc(utc),
      positionKm: gcrfKm,
      velocityKmps: [0, 0, 0],
    })
    return Math.abs(
      atmosphereIn({ f107, ap }).densityKgPerM3(state.epoch, ...state.positionKm) / kgPerM3 - 1,
    )
  })
  expect(Math.max(...errors)).toBeLessThan(1e-3)
})

test('two atmospheres share the kernel without mixing their weather, over the pole too', () => {
  const [quiet, stormy] = [
    { f107: 70, ap: 4 },
    { f107: 230, ap: 50 },
  ].map(atmosphereIn)
  const read = (atmosphere) =>
    atmosphere.densityKgPerM3(parseUtc('2026-03-01T06:00:00Z'), 0, 0, 6800)
  const [first, second, third] = [quiet, stormy, quiet].map(read)
  expect(third).toBe(first)
  expect(second / first).toBeGreaterThan(10)
})
