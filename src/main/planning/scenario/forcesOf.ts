import type { Scenario } from '../../../shared/scenario'
import { ForceModel, type ForceSpec } from '../../astro/forces/ForceModel'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { Trajectory } from '../../astro/propagation/Trajectory'
import type { Instant } from '../../astro/time/Instant'
import { exhaustSpeedMps, spacecraftOf } from '../fuel/rocket'
import { memberOf } from './members'

/** Part of a stored flight, with all that it takes to fly it again. */
export interface Stretch {
  readonly anchors: readonly OrbitState[]
  readonly spec: ForceSpec
}

/** With no satellite named, for the spacecraft that the fleet has in common. */
export function forceSpecOf(scenario: Scenario, satellite = ''): Required<ForceSpec> {
  const spacecraft = spacecraftOf(scenario, satellite)
  const { areaM2, dryMassKg, propellantKg } = spacecraft
  const { reflectivity = spacecraft.reflectivity, yBiasNmps2 } = memberOf(scenario, satellite) ?? {}
  const engine = { exhaustSpeedMps: exhaustSpeedMps(spacecraft), dryMassKg }
  return {
    forces: scenario.forces,
    body: { reflectivity, yBiasNmps2, areaM2, massKg: dryMassKg + propellantKg, engine },
  }
}

export function forcesOf(scenario: Scenario, satellite?: string): ForceModel {
  return new ForceModel(forceSpecOf(scenario, satellite))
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

export function trajectoryOf({ anchors, spec }: Stretch): Trajectory {
  return Trajectory.fromAnchors(anchors, new ForceModel(spec))
}
