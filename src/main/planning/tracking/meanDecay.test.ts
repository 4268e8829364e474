import { expect, test } from 'vitest'
import { propagatorOf } from '../../../../test/support/propagation'
import { meanElementsOf } from '../slots/meanElements'
import { EARTH } from '../../astro/environment/earth'
import { toState } from '../../astro/orbits/elements'
import { reentryDuring } from '../../astro/propagation/ReentryError'
import { parseUtc, YEAR_S } from '../../astro/time/Instant'
import { meanDecay } from '../../astro/estimation/meanDecay'

const epoch = parseUtc('2026-02-01')

test.each([
  [340, 0.001, 97],
  [320, 0.001, 28],
  [450, 0.03, 52],
])(
  'from %d km with e = %d at %d°, the time to re-entry is within a twentieth of the numerical one',
  (heightKm, eccentricity, inclinationDeg) => {
    const propagator = propagatorOf({
      forces: 'j2+drag',
      spaceWeather: { f107: 150, ap: 15 },
      body: { reflectivity: 1.3, areaM2: 13, massKg: 730 },
    })
    const elements = {
      semiMajorAxisKm: EARTH.radiusKm + heightKm,
      eccentricity,
      inclinationRad: (inclinationDeg * Math.PI) / 180,
      raanRad: 2,
      argumentOfPerigeeRad: 1,
      meanAnomalyRad: 0,
    }
    const state = toState(elements, epoch)
    const flown = reentryDuring(() => propagator.coast(state).stateAt(epoch + 2 * YEAR_S))
    const mean = meanElementsOf(state, { elements, epoch, isEquatorial: false }, propagator)
    const quick = [...meanDecay({ ...mean, epoch }, propagator.forces)].at(-1).epoch
    expect(Math.abs((quick - epoch) / (flown - epoch) - 1)).toBeLessThan(0.05)
  },
)
