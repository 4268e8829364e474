/** A flight as the segments of an ephemeris: one for each coast, flown whole from where it begins. */
import { ForceModel, type ForceSpec } from '../../astro/forces/ForceModel'
import { norm, subtract, type Vector3 } from '../../astro/math/vector'
import { fromRtn, type OrbitState } from '../../astro/orbits/OrbitState'
import { CoastArc } from '../../astro/propagation/CoastArc'
import { later, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import type { Anchor } from '../model/Plan'
import type { Span } from './geometry'

/** Of Lagrange polynomials, which need one state more than this in every segment. */
export const INTERPOLATION_DEGREE = 7

/** The least gap between the end of a segment and a state inside it, in steps. */
const LEAST_END_GAP = 0.25
const TIME_TAG_RESOLUTION_S = 1e-6

export interface RtnImpulse {
  readonly epoch: Instant
  readonly deltaVRtnKmps: Vector3
}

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
export function sampleSegments(request: EphemerisRequest): SampledFlight {
  const { initial, restarts, checkpoint, from, to } = request
  const forces = new ForceModel(request.spec)
  const segments: OrbitState[][] = []
  let coast = new CoastArc(initial, forces)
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
    if ('deltaVRtnKmps' in restart) {
      const before = coast.stateAt(restart.epoch)
      coast = new CoastArc(
        forces.afterImpulse(before, fromRtn(before, restart.deltaVRtnKmps)),
        forces,
      )
    } else {
      if (restart.discontinuity?.kind === 'impulse') missKm = Math.max(missKm, missOf(restart))
      coast = new CoastArc(restart, forces)
    }
  }
  sampleUntil(to)
  return { segments: from === to ? [[coast.stateAt(to)]] : segments, missKm }
}

/** Both ends, and the steps between. A short coast divides the step, to have enough to interpolate. */
function epochsOver(start: Instant, end: Instant, { from, stepS }: EphemerisRequest): Instant[] {
  const onStep = (sizeS: number): Instant[] => {
    const first = Math.ceil((start - from) / sizeS + LEAST_END_GAP)
    const last = Math.floor((end - from) / sizeS - LEAST_END_GAP)
    const inner = Array.from({ length: Math.max(0, last - first + 1) }, (_, step) =>
      roundToMillisecond(later(from, (first + step) * sizeS)),
    )
    return [start, ...new Set(inner.filter((epoch) => epoch > start && epoch < end)), end]
  }
  const epochs = onStep(stepS)
  if (epochs.length > INTERPOLATION_DEGREE) return epochs
  return onStep(stepS / Math.ceil((INTERPOLATION_DEGREE * stepS) / (end - start)))
}
