import { currentEnvironment } from '../../src/main/astro/environment/Environment'
import { createPropagator } from '../../src/main/astro/propagation/NumericalPropagator'

export const propagatorOf = (spec) => createPropagator(spec, currentEnvironment())
