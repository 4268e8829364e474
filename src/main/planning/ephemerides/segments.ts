/** A flight as the segments of an ephemeris: one for each coast or finite burn, flown whole from where it begins. */
import type { ForceSpec } from '../../astro/forces/ForceModel'
import { distance } from '../../astro/math/vector'
import type { RtnImpulse } from '../../astro/orbits/Impulse'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Ephemeris } from '../../astro/propagation/Ephemeris'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import { later, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import type { Anchor } from '../model/Plan'
import type { Span } from './geometry'
import type { InRevision } from './StoredArc'

/** The degree of Lagrange interpolation that exports declare. A segment needs one state more than this. */
export const INTERPOLATION_DEGREE = 7

/** In steps. A state closer than this to the end of its segment would make the interpolation oscillate. */
const MIN_END_GAP = 0.25
/** The same in seconds, for an arc so short that its steps are rounded together. */
const MIN_GAP_S = 4e-4
const TIME_TAG_RESOLUTION_S = 1e-6

/** What begins an arc: a stored state, or once the flight has left the plan, an impulse or a change of thrust. */
export type Restart = Anchor | RtnImpulse | Pick<Anchor, 'epoch' | 'firing'>

export interface EphemerisRequest extends Span {
  readonly stepS: number
  readonly spec: ForceSpec
  /** Where the first arc begins, at or before `from`. */
  readonly initial: Anchor
  readonly restarts: readonly Restart[]
  /** A stored state of the first arc, at or before `from`, to check the flight against. */
  readonly checkpoint?: OrbitState
}

export interface SampledFlight {
  /** In time order. One ends and the next begins at the same instant. */
  readonly segments: readonly (readonly OrbitState[])[]
  /** The furthest that it passed from a stored state. Zero with the plan's own Earth data. */
  readonly missKm: number
}

/**
 * Each arc repeats the plan's verification flight step for step, so a state does not depend on
 * the span that is asked for. A span of no length gives that one state.
 */
export function sampleSegments(
  request: EphemerisRequest,
  { environment }: InRevision,
): SampledFlight {
  const { initial, restarts, checkpoint, from, to } = request
  const propagator = createPropagator(request.spec, environment)
  const segments: OrbitState[][] = []
  const arcFrom = (origin: Anchor): Ephemeris =>
    propagator.propagate(origin, [], origin.firing ? [origin.firing] : [])
  const originOf = (restart: Restart): Anchor => {
    if ('positionKm' in restart) return restart
    const { epoch, positionKm, velocityKmps, massKg } = arc.stateAt(restart.epoch)
    const state = { epoch, positionKm, velocityKmps, massKg }
    return 'deltaVRtnMps' in restart
      ? propagator.forces.afterImpulse(state, restart)
      : { ...state, ...restart }
  }
  let origin = initial
  let arc = arcFrom(origin)
  const missOf = (stored: OrbitState): number =>
    distance(arc.stateAt(stored.epoch).positionKm, stored.positionKm)
  const sampleUntil = (end: Instant): void => {
    const start = Math.max(from, origin.epoch) as Instant
    if (end - start > TIME_TAG_RESOLUTION_S)
      segments.push(epochsOver(start, end, request).map((epoch) => arc.stateAt(epoch)))
  }

  let missKm = checkpoint ? missOf(checkpoint) : 0
  for (const restart of restarts) {
    sampleUntil(restart.epoch)
    origin = originOf(restart)
    if (origin === restart && origin.discontinuity?.kind !== 'observation')
      missKm = Math.max(missKm, missOf(origin))
    arc = arcFrom(origin)
  }
  sampleUntil(to)
  return { segments: from === to ? [[arc.stateAt(to)]] : segments, missKm }
}

/** Both ends, and the steps between. A short arc divides the step, to have enough to interpolate. */
function epochsOver(start: Instant, end: Instant, { from, stepS }: EphemerisRequest): Instant[] {
  const onStep = (sizeS: number): Instant[] => {
    const first = Math.ceil((start - from) / sizeS + MIN_END_GAP)
    const last = Math.floor((end - from) / sizeS - MIN_END_GAP)
    const inner = Array.from({ length: Math.max(0, last - first + 1) }, (_, step) =>
      roundToMillisecond(later(from, (first + step) * sizeS)),
    )
    return [
      start,
      ...new Set(inner.filter((epoch) => Math.min(epoch - start, end - epoch) > MIN_GAP_S)),
      end,
    ]
  }
  const epochs = onStep(stepS)
  if (epochs.length > INTERPOLATION_DEGREE) return epochs
  return onStep(stepS / Math.ceil((INTERPOLATION_DEGREE * stepS) / (end - start)))
}
