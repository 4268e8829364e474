/** What some fitted orbits rest on, besides their data. */
import { dragOf } from '../../astro/forces/drag'
import type { Dynamics } from '../../astro/forces/ForceModel'
import { isFlyingLow } from '../../planning/tracking/fitForces'
import { lacksOrientation, propagatorOf } from '../../planning/tracking/fitObservations'
import type { Observation } from '../../planning/tracking/Observation'
import type { FittedOrbit } from '../../planning/tracking/trackOrbit'

interface Fitted {
  readonly id: string
  readonly observations: readonly Observation[]
  readonly orbit: FittedOrbit
}

const MAX_NAMED = 5

export function fitNotes(fitted: readonly Fitted[], dynamics: Dynamics): string[] {
  const { hasDrag, weather } = propagatorOf(dynamics).forces
  const low = fitted.filter(({ observations }) => isFlyingLow(observations))
  const dragged = hasDrag ? low : []
  const epochs = dragged
    .flatMap(({ orbit: { fit } }) => [fit.from, fit.state.epoch])
    .sort((a, b) => a - b)
  const { dragCoefficient, dragAreaM2 } = dragOf(dynamics.body)
  return [
    ...(dragged.length > 0
      ? [`${weather.describeOver(epochs[0], epochs[epochs.length - 1])}.`]
      : []),
    ...noteOn(hasDrag ? [] : low, 'the orbit is low, and these forces have no drag.'),
    ...noteOn(
      dragged.filter(({ orbit }) => orbit.fit.pressure.dragCoefficient === undefined),
      `the data do not determine the drag coefficient, so ${dragCoefficient} is assumed, with ${dragAreaM2} m² and ${dynamics.body.massKg} kg.`,
    ),
    ...noteOn(
      dragged.filter(({ orbit }) => orbit.fit.dragSource === 'bstar'),
      'too few element sets show the decay, so the drag coefficient follows from B*.',
    ),
    ...noteOn(
      dragged.filter(({ orbit }) => orbit.fit.pressure.dragCoefficient === 0),
      'the positions show no decay, so the drag coefficient is held at 0.',
    ),
    ...noteOn(
      dragged.filter(({ orbit }) => dragOf(orbit.dynamics.body).dragAreaM2 !== dragAreaM2),
      `the decay is too fast for a drag area of ${dragAreaM2} m², so the area was raised.`,
    ),
    ...noteOn(
      fitted.filter(({ observations }) => observations.slice(-1).some(lacksOrientation)),
      'no IERS data covers these Earth-fixed positions, so the orbit may be turned about the pole by up to 14″, which its covariance leaves out. Use --eop.',
    ),
  ]
}

function noteOn(objects: readonly Fitted[], text: string): string[] {
  if (objects.length === 0) return []
  const named = objects.slice(0, MAX_NAMED).map(({ id }) => id)
  const more = objects.length > MAX_NAMED ? ` and ${objects.length - MAX_NAMED} more` : ''
  return [`${named.join(', ')}${more}: ${text}`]
}
