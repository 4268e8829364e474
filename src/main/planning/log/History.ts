/** What a replan has to respect: the log, put in the planner's terms. */
import type { Impulse } from '../../astro/orbits/Impulse'
import type { Funding } from '../fuel/ledger'
import type { ManeuverKey, ManeuverTime } from '../model/Maneuver'
import type { Correction, ScheduleCommitments } from '../scheduling/schedule'

/** A maneuver that the planner may not change. */
export type Commitment = Impulse & {
  /** Null for one that is no part of station-keeping, such as avoiding a collision. */
  readonly key: ManeuverKey | null
  /** An overdue burn was never approved or recorded, and is taken as flown as it was planned. */
  readonly status: 'approved' | 'executed' | 'overdue'
  /** Set if it was sized as a finite burn. As an impulse it would do too much, so it stays one. */
  readonly isFinite?: boolean
  /** What the ledger had in the tank before it. Unset if it is not in the ledger. */
  readonly tankKg?: number
}

export interface SatelliteHistory {
  /** In time order. */
  readonly committed: readonly Commitment[]
  /** When each cancelled or failed burn would have been. */
  readonly missed: readonly ManeuverTime[]
  /** When the operator wants each moved burn. */
  readonly moved: ReadonlyMap<string, ManeuverTime>
  /** What each executed burn took. */
  readonly paid: ReadonlyMap<string, Funding>
  /** What the ledger leaves in the tank. Null while it is as it was loaded. */
  readonly propellantKg: number | null
  /** When the tank was last gauged. Earlier burns are already in that figure. */
  readonly gaugedAt: number
  /** No burn is planned before this. */
  readonly now: number
}

export interface History extends ScheduleCommitments {
  readonly lastEntryId: number
  /** The corrections up to the last that has begun or has a moved burn, whose numbers must stay. */
  readonly kept: readonly Correction[]
  /** No burn is planned before this. */
  readonly now: number
  readonly satellites: ReadonlyMap<string, SatelliteHistory>
  /** Executed burns that were planned for an orbit other than the scenario's. */
  readonly burnsOfOtherOrbits: number
  /** Satellites whose recorded fuel use comes out differently with the scenario's spacecraft. */
  readonly reworkedLedgers: readonly string[]
  /** The dates of an ideal lattice's past that are now flown in other weather than its burns were sized for. */
  readonly datesOfOtherWeather: string | null
}

export const NO_SATELLITE_HISTORY: SatelliteHistory = {
  committed: [],
  missed: [],
  moved: new Map(),
  paid: new Map(),
  propellantKg: null,
  gaugedAt: -Infinity,
  now: -Infinity,
}

export const NO_HISTORY: History = {
  lastEntryId: 0,
  now: -Infinity,
  begun: [],
  kept: [],
  lastCommitted: -Infinity,
  satellites: new Map(),
  burnsOfOtherOrbits: 0,
  reworkedLedgers: [],
  datesOfOtherWeather: null,
}
