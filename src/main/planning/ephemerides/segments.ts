/** A flight as the segments of an ephemeris: one for each coast, flown whole from where it begins. */
import type { ForceSpec } from '../../astro/forces/ForceModel'
import { norm, subtract } from '../../astro/math/vector'
import type { RtnImpulse } from '../../astro/orbits/Impulse'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { isImpulse } from '../../astro/propagation/Ephemeris'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import { later, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import type { Anchor } from '../model/Plan'
import type { Span } from './geometry'
import type { InRevision } from './StoredArc'

/** The degree of Lagrange interpolation that exports declare. A segment needs one state more than this. */
export const INTERPOLATION_DEGREE = 7

/** In steps. A state closer than this to the end of its segment would make the interpolation oscillate. */
const MIN_END_GAP = 0.25
const TIME_TAG_RESOLUTION_S = 1e-6

export interface EphemerisRequest extends Span {
  readonly stepS: number
  readonly spec: ForceSpec
  /** Where the first coast begins, at or before `from`. */
  readonly initial: OrbitState
  /** What begins each later coast: a stored state, or an impulse once the flight has left the plan. */
  readonly restarts: readonly (Anchor | RtnImpulse)[]
  /** A stored state of the first coast, at or before `from`, to check the flight against. */
  readonly checkpoint?: OrbitState
}

export interface SampledFlight {
  /** In time order. One ends and the next begins at the same instant. */
  readonly segments: readonly (readonly OrbitState[])[]
  /** The furthest that it passed from a stored state. Zero with the plan's own Earth data. */
  readonly missKm: number
}

/**
 * Each coast repeats the plan's verification flight step for step, so a state does not depend on
 * the span that is asked for. A span of no length gives that one state.
 */
export function sampleSegments(
  request: EphemerisRequest,
  { environment }: InRevision,
): SampledFlight {
  const { initial, restarts, checkpoint, from, to } = request
  const propagator = createPropagator(request.spec, environment)
  const segments: OrbitState[][] = []
  let coast = propagator.coast(initial)
  const missOf = (stored: OrbitState): number =>
    norm(subtract(coast.stateAt(stored.epoch).positionKm, stored.positionKm))
  const sampleUntil = (end: Instant): void => {
    const start = Math.max(from, coast.origin.epoch) as Instant
    if (end - start > TIME_TAG_RESOLUTION_S)
      segments.push(epochsOver(start, end, request).map((epoch) => coast.stateAt(epoch)))
  }

  let missKm = checkpoint ? missOf(checkpoint) : 0
  for (const restart of restarts) {
    sampleUntil(restart.epoch)
    if (isImpulse(restart)) {
      coast = propagator.coast(
        propagator.forces.afterImpulse(coast.stateAt(restart.epoch), restart),
      )
    } else {
      if (restart.discontinuity?.kind === 'impulse') missKm = Math.max(missKm, missOf(restart))
      coast = propagator.coast(restart)
    }
  }
  sampleUntil(to)
  return { segments: from === to ? [[coast.stateAt(to)]] : segments, missKm }
}

/** Both ends, and the steps between. A short coast divides the step, to have enough to interpolate. */
function epochsOver(start: Instant, end: Instant, { from, stepS }: EphemerisRequest): Instant[] {
  const onStep = (sizeS: number): Instant[] => {
    const first = Math.ceil((start - from) / sizeS + MIN_END_GAP)
    const last = Math.floor((end - from) / sizeS - MIN_END_GAP)
    const inner = Array.from({ length: Math.max(0, last - first + 1) }, (_, step) =>
      roundToMillisecond(later(from, (first + step) * sizeS)),
    )
    return [start, ...new Set(inner.filter((epoch) => epoch > start && epoch < end)), end]
  }
  const epochs = onStep(stepS)
  if (epochs.length > INTERPOLATION_DEGREE) return epochs
  return onStep(stepS / Math.ceil((INTERPOLATION_DEGREE * stepS) / (end - start)))
}
