import type { FailedCheck } from '../../../shared/approval'
import type { EntryKind } from '../../../shared/operations'
import type { Vector3 } from '../../astro/math/vector'
import type { Impulse } from '../../astro/orbits/Impulse'
import type { Instant } from '../../astro/time/Instant'
import type { ManeuverKey } from '../model/Maneuver'

export interface FramedDeltaV {
  readonly frame: 'gcrf' | 'rtn'
  readonly mps: Vector3
}

export function impulseOf(epoch: Instant, { frame, mps }: FramedDeltaV): Impulse {
  return frame === 'gcrf' ? { epoch, deltaVGcrfMps: mps } : { epoch, deltaVRtnMps: mps }
}

/** Who made an entry, and why. */
export interface Signature {
  readonly operator: string
  readonly reason: string
}

export interface NewEntry extends Signature {
  readonly kind: EntryKind
  readonly satellite: string
  /** When it happened or is to happen. */
  readonly epoch: Instant
  readonly simulated?: boolean
  /** For a step in a burn's life: the burn, and the plan in which the operator saw it. */
  readonly burn?: ManeuverKey
  readonly planId?: number
  readonly deltaVMps?: number
  readonly vector?: FramedDeltaV
  readonly commandedDeltaVMps?: number
  /** What a gauging found in the tank, or what another use took from it. */
  readonly propellantKg?: number
  readonly ratio?: number
  readonly reverses?: number
  readonly failedChecks?: readonly FailedCheck[]
}

export interface Entry extends NewEntry {
  /** Rises with every entry. */
  readonly id: number
  readonly loggedAt: string
  readonly replayedAt?: string
}

/** A step in a burn's life. */
export type BurnEntry = Entry & { readonly burn: ManeuverKey }
