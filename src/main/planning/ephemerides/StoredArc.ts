import type { Environment } from '../../astro/environment/Environment'
import type { ForceSpec } from '../../astro/forces/ForceModel'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import type { Trajectory } from '../../astro/propagation/Trajectory'
import type { Instant } from '../../astro/time/Instant'
import type { Anchor } from '../model/Plan'

/** Part of a stored flight, with all that it takes to fly it again. */
export interface StoredArc {
  readonly anchors: readonly Anchor[]
  readonly spec: ForceSpec
}

/** Given to every task about a stored revision: the environment that it was planned in. */
export interface InRevision {
  readonly environment: Environment
}

/** The anchors needed to fly from `from` to `to`. */
export function anchorsOver(anchors: readonly Anchor[], from: Instant, to: Instant): Anchor[] {
  const first = Math.max(
    0,
    anchors.findLastIndex((anchor) => anchor.epoch <= from),
  )
  return anchors.filter((anchor, index) => index === first || (index > first && anchor.epoch <= to))
}

export function replay({ anchors, spec }: StoredArc, environment: Environment): Trajectory {
  // Every anchor within a burn carries it.
  const firings = new Map(
    anchors.flatMap(({ firing }) => (firing ? [[firing.ignition, firing]] : [])),
  )
  return createPropagator(spec, environment).propagate(anchors[0], anchors.slice(1), [
    ...firings.values(),
  ])
}
