/** Ephemerides made up for tests, whose burns are known. */
import { toState } from '../../src/main/astro/orbits/elements'
import { parseUtc } from '../../src/main/astro/time/Instant'
import { propagatorOf } from './propagation'

export const START = parseUtc('2026-02-01')
export const DYNAMICS = { forces: 'full', body: { reflectivity: 1.3, areaM2: 13, massKg: 730 } }
export const ORBITS = {
  low: { semiMajorAxisKm: 6800, eccentricity: 0.001, inclinationRad: 0.9 },
  medium: { semiMajorAxisKm: 29600, eccentricity: 0.001, inclinationRad: 1 },
  geostationary: { semiMajorAxisKm: 42164, eccentricity: 0.0002, inclinationRad: 0.001 },
  eccentric: { semiMajorAxisKm: 26560, eccentricity: 0.7, inclinationRad: 1.1 },
}

export function startOf(orbit, meanAnomalyRad = 0) {
  return toState({ raanRad: 2, argumentOfPerigeeRad: 0, meanAnomalyRad, ...ORBITS[orbit] }, START)
}

/** `burns` are each an epoch and a Δv in RTN, in m/s. The world's solar pressure is not the model's. */
export function fly(initial, burns = []) {
  const propagator = propagatorOf({ ...DYNAMICS, body: { ...DYNAMICS.body, reflectivity: 1.5 } })
  const impulses = burns.map(([epoch, deltaVRtnMps]) => ({ epoch, deltaVRtnMps }))
  return propagator.propagate(initial, impulses)
}

/** Rounded to the millimetre, as SP3 is. */
export function sample(path, stepS, spanS, hasVelocities, from = START) {
  return Array.from({ length: Math.floor(spanS / stepS) + 1 }, (_, index) => {
    const { epoch, positionKm, velocityKmps } = path.stateAt(from + index * stepS)
    return {
      epoch,
      frame: 'gcrf',
      positionKm: positionKm.map((km) => Number(km.toFixed(6))),
      ...(hasVelocities && { velocityKmps: velocityKmps.map((kmps) => Number(kmps.toFixed(9))) }),
    }
  })
}
