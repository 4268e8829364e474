import { currentEnvironment } from '../../src/main/astro/environment/Environment'
import { radians } from '../../src/main/astro/math/angles'
import { toState } from '../../src/main/astro/orbits/elements'
import { createPropagator } from '../../src/main/astro/propagation/NumericalPropagator'

export const propagatorOf = (spec) => createPropagator(spec, currentEnvironment())

/** From a (km) and e, then i, Ω, ω and M in degrees. */
export function orbitAt(epoch, [semiMajorAxisKm, eccentricity, ...anglesDeg]) {
  const [inclinationRad, raanRad, argumentOfPerigeeRad, meanAnomalyRad] = anglesDeg.map(radians)
  const angles = { inclinationRad, raanRad, argumentOfPerigeeRad, meanAnomalyRad }
  return toState({ semiMajorAxisKm, eccentricity, ...angles }, epoch)
}
