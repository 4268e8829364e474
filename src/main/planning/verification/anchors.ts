import { scale } from '../../astro/math/vector'
import { isLit } from '../../astro/orbits/FiniteBurn'
import { inGcrfMps } from '../../astro/orbits/Impulse'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { isImpulse } from '../../astro/propagation/Ephemeris'
import type { Join, Trajectory } from '../../astro/propagation/Trajectory'
import type { Firing } from '../model/Maneuver'
import type { Anchor, Discontinuity } from '../model/Plan'

/** The most instants at which satellites are compared, and the most saved to restart from: enough for a chart. */
export const [MAX_LATTICE_SAMPLES, CHECKPOINTS] = [240, 60]

/** States from which any part of a flight can be picked up again quickly. */
export function anchorsOf(
  { origins, joins }: Trajectory,
  firings: readonly Firing[],
  samples: readonly OrbitState[],
): Anchor[] {
  const checkpoints = samples.filter(
    (_, index) => index > 0 && index % (MAX_LATTICE_SAMPLES / CHECKPOINTS) === 0,
  )
  const arcStarts = origins.map((state, index): Anchor =>
    index === 0 ? state : { ...state, discontinuity: discontinuityOf(joins[index - 1], state) },
  )
  return [...arcStarts, ...checkpoints]
    .sort((a, b) => a.epoch - b.epoch)
    .map((anchor) => {
      const firing = firings.find((each) => isLit(each, anchor.epoch))
      return firing ? { ...anchor, firing } : anchor
    })
}

function discontinuityOf({ cause }: Join, state: OrbitState): Discontinuity {
  if (typeof cause === 'string') return { kind: cause }
  return isImpulse(cause)
    ? { kind: 'impulse', deltaVKmps: scale(inGcrfMps(cause, state), 1e-3) }
    : { kind: 'observation' }
}
