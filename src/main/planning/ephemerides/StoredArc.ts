import type { Environment } from '../../astro/environment/Environment'
import type { ForceSpec } from '../../astro/forces/ForceModel'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import type { Trajectory } from '../../astro/propagation/Trajectory'
import type { Instant } from '../../astro/time/Instant'

/** Part of a stored flight, with all that it takes to fly it again. */
export interface StoredArc {
  readonly anchors: readonly OrbitState[]
  readonly spec: ForceSpec
}

/** Given to every task about a stored revision: the environment that it was planned in. */
export interface InRevision {
  readonly environment: Environment
}

/** The anchors needed to fly from `from` to `to`. */
export function anchorsOver(
  anchors: readonly OrbitState[],
  from: Instant,
  to: Instant,
): OrbitState[] {
  const first = Math.max(
    0,
    anchors.findLastIndex((anchor) => anchor.epoch <= from),
  )
  return anchors.filter((anchor, index) => index === first || (index > first && anchor.epoch <= to))
}

export function replay({ anchors, spec }: StoredArc, environment: Environment): Trajectory {
  return createPropagator(spec, environment).propagate(anchors[0], anchors.slice(1))
}
