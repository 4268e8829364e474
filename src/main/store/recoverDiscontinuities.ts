/** Formats 1 and 2 did not record which anchors begin a coast. What the plan flew tells them. */
import { scale, subtract, type Vector3 } from '../astro/math/vector'
import { inGcrfMps, type Impulse } from '../astro/orbits/Impulse'
import type { OrbitState } from '../astro/orbits/OrbitState'
import { isImpulse } from '../astro/propagation/Ephemeris'
import type { Instant } from '../astro/time/Instant'
import type { Anchor } from '../planning/model/Plan'

/** Each pass gains the ratio of the orbit's speed to the Δv, which is at least tenfold. */
const RTN_PASSES = 12

/** An anchor at the very instant of an impulse or an observation is the state that it left. */
export function recoverDiscontinuities(
  states: readonly OrbitState[],
  impulses: readonly Impulse[],
  observed: readonly OrbitState[],
): Anchor[] {
  const causes = new Map<Instant, (Impulse | OrbitState)[]>()
  for (const cause of [...impulses, ...observed])
    causes.set(cause.epoch, [...(causes.get(cause.epoch) ?? []), cause])
  return states.map((state, index) => {
    const cause = index > 0 ? causes.get(state.epoch)?.shift() : undefined
    if (!cause) return state
    if (!isImpulse(cause)) return { ...state, discontinuity: { kind: 'observation' } }
    return { ...state, discontinuity: { kind: 'impulse', deltaVKmps: inGcrfKmps(cause, state) } }
  })
}

/** RTN axes are those of the state before the impulse, which is found by fixed-point iteration. */
function inGcrfKmps(impulse: Impulse, after: OrbitState): Vector3 {
  let deltaVKmps: Vector3 = [0, 0, 0]
  for (let pass = 0; pass < RTN_PASSES; pass++) {
    const before = { ...after, velocityKmps: subtract(after.velocityKmps, deltaVKmps) }
    deltaVKmps = scale(inGcrfMps(impulse, before), 1e-3)
  }
  return deltaVKmps
}
