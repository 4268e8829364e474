/** What is asked about a constellation before it is planned, and about other ways to keep it. */
import type { Problem } from './InputError'
import { LIMITS } from './limits'
import type { Warning } from './plan'
import type { Scenario } from './scenario'
import type { Curve, Encounter, StillScene } from './views'

/** The lattice as given, with nothing flown. */
export interface Sketch extends StillScene {
  readonly walker: string
  readonly meanAltitudeKm: number
  /** Null for a lone satellite. */
  readonly closest: Encounter | null
  readonly warnings: readonly Warning[]
}

export type SketchCheck =
  | { readonly problems: readonly Problem[]; readonly sketch: null }
  | { readonly problems: readonly []; readonly sketch: Sketch; readonly scenario: Scenario }

export interface RepeatCycle {
  readonly revolutions: number
  readonly siderealDays: number
  readonly semiMajorAxisKm: number
  readonly altitudeKm: number
}

/** A row of the paper's Tables 1 and 4. */
export interface DesignedSatellite {
  readonly id: string
  readonly plane: number
  readonly slot: number
  /** Osculating, and corrected. */
  readonly semiMajorAxisKm: number
  readonly axisRateKmps: number
  readonly eccentricityRatePerS: number
  readonly inclinationRateRadPerS: number
  /** Null, as is the next, where the orbit is too round to have a perigee. */
  readonly perigeeRateRadPerS: number | null
  readonly meanAnomalyRateRadPerS: number | null
  readonly raanRateRadPerS: number
  /** Of M + ω. */
  readonly phaseRateRadPerS: number
  /** For one plane change across the track's box. Null with no such box, or no node. */
  readonly deltaVMps: number | null
}

/** A row of Tables 2 and 3: a satellite of the first plane, and its lead over the one before. */
export interface Spacing {
  readonly id: string
  readonly years: number
  readonly initialPhaseDeg: number
  readonly uncorrectedPhaseDeg: number
  readonly uncorrectedSpacingDeg: number
  readonly phaseDeg: number
  readonly spacingDeg: number
}

export interface DesignReport extends Pick<Sketch, 'walker' | 'closest' | 'warnings'> {
  readonly elements: Scenario['orbit']['elements']
  /** In those elements. Null if the cycle fits no orbit that is allowed. */
  readonly repeatingAxisKm: number | null
  readonly satellites: readonly DesignedSatellite[]
  readonly spacing: readonly Spacing[]
}

export type Range = readonly [from: number, to: number]

export interface ShapeRanges {
  readonly eccentricity: Range
  readonly inclinationDeg: Range
}

export interface Shape {
  readonly eccentricity: number
  readonly inclinationDeg: number
  readonly nonSecularKm: number
}

export interface ShapeSearch {
  readonly map: readonly Shape[]
  readonly best: Shape
  readonly given: Shape
  /** Whether the best lies on the border of the range, so that a wider one might do better. */
  readonly isOnEdge: boolean
}

/** Means are over the satellites, and rates over the length of the plan. */
export interface StrategyFigures {
  readonly burns: number
  readonly deltaVMpsPerYear: number
  readonly propellantKg: number
  /** Until the first satellite cuts into its reserves. Null if none does in 100 years. */
  readonly lifetimeYears: number | null
  readonly outOfServiceHoursPerYear: number
  readonly maxTrackDeg: number
  readonly maxLatticeDeg: number
  readonly keepsBox: boolean
  readonly warnings: readonly Warning[]
  /** Of the satellite that strays furthest. */
  readonly track: Curve
}

export type StrategyRow = { readonly kind: string } & (
  { readonly refusal: string } | ({ readonly refusal: null } & StrategyFigures)
)

export interface CheaperStrategy {
  readonly kind: string
  readonly deltaVMpsPerYear: number
  readonly presentDeltaVMpsPerYear: number
}

/** Where the search looks unless it is told otherwise. */
export function rangesAround({ eccentricity, inclinationDeg }: Scenario['orbit']): ShapeRanges {
  const around = (value: number, by: number, least: number, most: number): Range => {
    const within = (end: number): number => Number(Math.max(least, Math.min(most, end)).toFixed(4))
    return [within(value - by), within(value + by)]
  }
  return {
    eccentricity: around(eccentricity, 0.02, 0, LIMITS.eccentricity),
    inclinationDeg: around(inclinationDeg, 2, 1, 179),
  }
}
