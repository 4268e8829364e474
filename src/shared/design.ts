/** What is asked about a constellation before it is planned, and about other ways to keep it. */
import type { Limit } from './box'
import type { Problem } from './InputError'
import { LIMITS } from './limits'
import type { Warning } from './plan'
import type { Scenario } from './scenario'
import type { Curve, Encounter, StillScene } from './views'

/** The lattice as given, with nothing flown. */
export interface Sketch extends StillScene {
  /** Null for a star or a list of slots. */
  readonly walker: string | null
  /** Of the first slot, as is the inclination. Where they were left out, they follow from J2 alone. */
  readonly meanAltitudeKm: number
  readonly inclinationDeg: number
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
  /** In those elements. Null if there is no cycle, or it fits no orbit that is allowed. */
  readonly repeatingAxisKm: number | null
  /** Of the first slot: as given, or else as they follow under the scenario's forces. */
  readonly semiMajorAxisKm: number
  readonly inclinationDeg: number
  /** Empty, as is the spacing, where the paper's tables do not apply. */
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
  readonly limits: readonly LimitFigures[]
  /** Null unless the burns were optimised. */
  readonly lowerBoundDeltaVMpsPerYear: number | null
}

/** One limit of the box, for the satellite that uses most of it. Values are in the field's unit. */
export interface LimitFigures extends Limit {
  readonly satellite: string
  readonly worst: number
  readonly isPassed: boolean
  /** Its deviation; for longitude and latitude, each day's least and greatest. */
  readonly curves: readonly Curve['points'][]
}

export type StrategyRow = { readonly kind: string } & (
  { readonly refusal: string } | ({ readonly refusal: null } & StrategyFigures)
)

export interface CheaperStrategy {
  readonly kind: string
  readonly deltaVMpsPerYear: number
  readonly presentDeltaVMpsPerYear: number
}

export type StudyName = 'cycles' | 'shape' | 'tables'

/** Why a study has nothing to work on in a scenario, if so. */
export function objectionTo(study: StudyName, { slots, orbit }: Scenario): Problem | null {
  const what = {
    cycles: 'no one repeat cycle to choose',
    shape: 'no one inclination to search for',
    tables: 'no lattice whose drift and spacing to work out',
  }[study]
  if (slots)
    return { field: 'slots', message: `gives each slot its own orbit, so there is ${what}` }
  if (orbit.longitudeDeg !== undefined)
    return { field: 'orbit.longitudeDeg', message: `fixes the orbit, so there is ${what}` }
  if (study !== 'shape' || orbit.localTimeOfAscendingNode === undefined) return null
  return {
    field: 'orbit.localTimeOfAscendingNode',
    message: 'fixes the inclination, so there is none to search for',
  }
}

/** Where the search looks unless it is told otherwise. */
export function rangesAround({ eccentricity, inclinationDeg = 0 }: Scenario['orbit']): ShapeRanges {
  const around = (value: number, by: number, least: number, most: number): Range => {
    const within = (end: number): number => Number(Math.max(least, Math.min(most, end)).toFixed(4))
    return [within(value - by), within(value + by)]
  }
  return {
    eccentricity: around(eccentricity, 0.02, 0, LIMITS.eccentricity),
    inclinationDeg: around(inclinationDeg, 2, 1, 179),
  }
}

/** `watched` means that a limit was passed which the strategy does not hold. */
export function boxOutcomeOf({ keepsBox, limits }: StrategyFigures): 'kept' | 'watched' | 'left' {
  if (!keepsBox) return 'left'
  return limits.some(({ isPassed }) => isPassed) ? 'watched' : 'kept'
}

/** The kinds of design that the forms have a set of fields for. */
export const ORBIT_KINDS = {
  walker: 'Walker constellation',
  star: 'Polar star',
  'sun-synchronous': 'Sun-synchronous',
  geostationary: 'Geostationary',
  single: 'One satellite',
} as const
export type OrbitKind = keyof typeof ORBIT_KINDS
