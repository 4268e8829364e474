import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { History, SatelliteHistory } from '../log/History'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import type { SecularMotion } from '../slots/secularMotion'
import type { Slot } from '../slots/Slot'
import type { TrackGrid } from '../slots/TrackGrid'
import type { ManeuverTime } from './Maneuver'

/** A satellite's orbit at the start of a plan. */
export interface InitialOrbit {
  readonly semiMajorAxisKm: number
  readonly initial: OrbitState
  readonly motion: SecularMotion
}

/** A satellite in its slot, with all that it takes to plan its burns on any thread. */
export interface PlacedSatellite extends InitialOrbit {
  /** An absolute one has its rates by now. */
  readonly slot: Slot
  readonly grid: TrackGrid
  /** Of its ground track, positive eastward. */
  readonly driftRadPerS: number
  /** The slots' rate of M + ω, which it is measured against. */
  readonly slotRateRadPerS: number
  readonly history: SatelliteHistory
  /** The times that the fleet's constraints give its burns, by id. */
  readonly placements: ReadonlyMap<string, ManeuverTime>
}

/** A fleet in its slots, before any correction is scheduled. */
export interface PlacedFleet {
  readonly scenario: ResolvedScenario
  readonly history: History
  readonly satellites: readonly PlacedSatellite[]
  /** How the slots move. */
  readonly motion: SecularMotion
  /** That of the satellite which drifts fastest, since the fleet is corrected together. */
  readonly driftRadPerS: number
}

export function fastestDrifting({ satellites }: Pick<PlacedFleet, 'satellites'>): PlacedSatellite {
  return satellites.reduce((a, b) => (Math.abs(b.driftRadPerS) > Math.abs(a.driftRadPerS) ? b : a))
}
