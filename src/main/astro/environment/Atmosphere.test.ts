import { expect, test } from 'vitest'
import checks from '../../../../test/support/nrlmsise00Checks.json'
import { kernel } from '../propagation/kernel/kernel'
import { AtmosphereDay } from './AtmosphereDay'
import { RATE } from './atmosphereTerms'

/** The kernel, given the model's own rounded angles. */
function densityOf(day, utS, heightKm, latitudeDeg, longitudeDeg, f107Mean, f107, ap) {
  const localHours = (utS / 3600 + longitudeDeg / 15 + 24) % 24
  const anglesRad = [
    RATE.degree * latitudeDeg,
    RATE.degree * longitudeDeg,
    RATE.hour * localHours,
    RATE.second * utS,
  ]
  AtmosphereDay.of(day, { f107, f107Mean, ap }).load()
  return kernel().density(heightKm, ...anglesRad.flatMap((rad) => [Math.cos(rad), Math.sin(rad)]))
}

test('the densities are those of the published model, from 125 to 1,500 km', () => {
  const errors = checks.rows.map((row) => Math.abs(densityOf(...row) / row.at(-1) - 1))
  expect(errors).toHaveLength(60)
  expect(Math.max(...errors)).toBeLessThan(1e-6)
})
