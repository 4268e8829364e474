import type { BurnKind, ThrustFrame } from '../../../shared/burnKinds'
import { total } from '../../astro/math/statistics'
import { norm, scale, type Vector3 } from '../../astro/math/vector'
import { massFlowKgPerS, type FiniteBurn } from '../../astro/orbits/FiniteBurn'
import type { GcrfImpulse } from '../../astro/orbits/Impulse'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'

/** What makes a maneuver the same one in every revision of a plan. */
export interface ManeuverKey {
  /** The other four as text, such as `A01-C03-raan`, or `A01-C03-raan-2` for a second attempt. */
  readonly id: string
  readonly satellite: string
  readonly campaign: number
  readonly kind: BurnKind
  /** From 1. A maneuver that makes up for a missed one is the next attempt. */
  readonly attempt: number
}

/** The finite burn that flies a maneuver. */
export interface Firing extends FiniteBurn {
  readonly frame: ThrustFrame
  readonly massKg: number
  /** The maneuver's. The burn is centred on it, unless it has to wait for the one before. */
  readonly epoch: Instant
}

/**
 * A station-keeping maneuver: an impulse, or with `firing` a finite burn. The vector of a finite
 * burn is the Δv that the thruster spends, along its direction at the centre.
 */
export interface Maneuver extends ManeuverKey, GcrfImpulse {
  /** The state at its epoch, were it not made. */
  readonly before: OrbitState
  readonly firing?: Firing
}

/** A maneuver that is still being sized, and so has no key. */
export type Candidate = Omit<Maneuver, keyof ManeuverKey>

/** Which maneuver, and when. */
export type ManeuverTime = ManeuverKey & Pick<Maneuver, 'epoch'>

/** Enough to budget with. A plan may have a million, which are too many to load whole. */
export type ManeuverSummary = ManeuverTime & { readonly deltaVMps: number }

export function maneuverKey(
  satellite: string,
  campaign: number,
  kind: BurnKind,
  attempt: number,
): ManeuverKey {
  const first = `${satellite}-C${String(campaign).padStart(2, '0')}-${kind}`
  return { id: attempt === 1 ? first : `${first}-${attempt}`, satellite, campaign, kind, attempt }
}

/** For the store, which keeps only the id. Everything else is handed the key. */
export function parseManeuverKey(id: string): ManeuverKey {
  const [, satellite, campaign, kind, attempt = '1'] =
    /^(\w+)-C(\d+)-(.+?)(?:-(\d+))?$/.exec(id) ?? []
  return {
    id,
    satellite,
    campaign: Number(campaign),
    kind: kind as BurnKind,
    attempt: Number(attempt),
  }
}

export function keyOf({ id, satellite, campaign, kind, attempt }: ManeuverKey): ManeuverKey {
  return { id, satellite, campaign, kind, attempt }
}

/** Whether two maneuvers of one satellite are attempts at the same thing. */
export function haveSamePurpose(
  a: ManeuverKey,
  b: Pick<ManeuverKey, 'campaign' | 'kind'>,
): boolean {
  return a.campaign === b.campaign && a.kind === b.kind
}

export function candidateAt(before: OrbitState, deltaVKmps: Vector3): Candidate {
  return { epoch: before.epoch, before, deltaVGcrfMps: scale(deltaVKmps, 1000) }
}

/** By the rocket equation. */
export function deltaVMpsOf(firing: Firing): number {
  const flowKgPerS = massFlowKgPerS(firing)
  return (
    (-firing.thrustN / flowKgPerS) * Math.log1p((-flowKgPerS * firing.durationS) / firing.massKg)
  )
}

export function summaryOf(maneuver: Maneuver): ManeuverSummary {
  return { ...keyOf(maneuver), epoch: maneuver.epoch, deltaVMps: norm(maneuver.deltaVGcrfMps) }
}

export function totalDeltaVMps(maneuvers: readonly Maneuver[]): number {
  return total(maneuvers, ({ deltaVGcrfMps }) => norm(deltaVGcrfMps))
}

/** Each satellite once, in the order of its first maneuver. */
export function satellitesOf(maneuvers: readonly Pick<ManeuverKey, 'satellite'>[]): string[] {
  return [...new Set(maneuvers.map(({ satellite }) => satellite))]
}
