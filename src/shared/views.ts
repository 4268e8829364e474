/** What the console's views ask about a plan. Times are Unix milliseconds. */
import { SERIES_NAMES, type BoxQuantity, type MeanAngle } from './box'
import type { Problem } from './InputError'
import type { Status, Triple } from './plan'
import type { WeatherSpan } from './weather'

/** The day's work, and then the views that study a plan or change it. */
export const VIEW_GROUPS = {
  Operations: ['Overview', 'Fleet', 'Calendar', 'Budgets', 'History'],
  Analysis: ['Deviations', 'Forces', 'Compare', 'Design', 'Scenario'],
} as const
export const VIEWS = Object.values(VIEW_GROUPS).flat()

export interface ConstellationEntry {
  readonly id: number
  readonly name: string
  readonly uid: string
  /** Its latest plan. */
  readonly planId: number
  readonly revision: number
  readonly isArchived: boolean
  /** True unless something in it was approved or really recorded. */
  readonly canDelete: boolean
}

export interface JobProgress {
  readonly title: string
  readonly stage: string
  readonly fraction: number
}

export interface WorkspaceSummary {
  readonly path: string
  /** Those in use. */
  readonly constellations: readonly ConstellationEntry[]
  readonly archived: readonly ConstellationEntry[]
  readonly job: JobProgress | null
  /** Who signs entries unless the operator says otherwise. */
  readonly operator: string
  readonly canMakePdf: boolean
}

export interface Encounter {
  readonly satellites: readonly [string, string]
  readonly distanceKm: number
  /** Absent in a lattice. Of listed slots, `passing` ones drift past each other and `paced` ones do not. */
  readonly kind?: 'paced' | 'passing' | 'collocated'
}

export interface ScenarioPreview {
  readonly satellites: number
  /** If it is fewer than all, the figures are estimates. */
  readonly flownSatellites: number
  readonly nodalPeriodS: number
  readonly driftDegPerDay: number
  readonly intervalDays: number | null
  /** For the optimiser, the corrections are the burns of one satellite over the first days of the plan. */
  readonly trial: {
    readonly satellite: string
    readonly days: number
    readonly inPlaneDeltaVMps: number
    readonly outOfPlaneDeltaVMps: number
  } | null
  readonly corrections: number
  readonly correctionDeltaVMps: number
  readonly capacityDeltaVMps: number
  readonly closest: Encounter | null
}

export type ScenarioCheck =
  | { readonly problems: readonly Problem[]; readonly preview: null }
  | { readonly problems: readonly []; readonly preview: ScenarioPreview }

export interface SatelliteStatus {
  readonly id: string
  readonly status: Status
  readonly reason: string
  readonly trackDeg: number
  /** From its slot, along the orbit. */
  readonly phaseDeg: number
  /** For each limit of its box. Longitude and latitude are the furthest of that day. */
  readonly deviationsDeg: Readonly<Partial<Record<BoxQuantity, number>>>
}

export const QUANTITIES = [...SERIES_NAMES, 'deltaVMps', 'propellantKg'] as const
export type Quantity = (typeof QUANTITIES)[number]

export interface Curve {
  readonly satellite: string
  readonly points: readonly (readonly [timeMs: number, value: number])[]
}

export type SharedDriftCurves = Readonly<Record<MeanAngle, Curve['points']>>

export interface NamedPoints {
  readonly name: string
  readonly points: readonly (readonly [x: number, y: number])[]
}

/** When each satellite is in the Earth's shadow, penumbra included. */
export type Eclipses = Readonly<
  Partial<Record<string, readonly (readonly [fromMs: number, toMs: number])[]>>
>

export interface EarthSummary {
  readonly taiMinusUtcS: number
  readonly since: string
  readonly orientation: { readonly from: string; readonly to: string } | null
  /** The dates that the space-weather files serve. Empty if there are none. */
  readonly spaceWeather: readonly WeatherSpan[]
}

/** A point a day, as [timeMs, value]. F10.7 is that of the day before, in sfu. */
export interface ActivitySpan extends WeatherSpan {
  readonly f107: Curve['points']
  readonly ap: Curve['points']
}

export interface SolarActivityCurves {
  readonly hasDrag: boolean
  readonly spans: readonly ActivitySpan[]
}

export interface PathSample {
  readonly timeMs: number
  readonly positionKm: Triple
  readonly velocityKmps: Triple
}

/** Enough to draw the fleet over a short span by interpolation alone. Vectors are inertial. */
export interface GlobePaths {
  readonly fromMs: number
  readonly toMs: number
  /** Whether the fleet is too large for the span that was asked for. */
  readonly isCutShort: boolean
  readonly earthAngleRad: number
  readonly earthRateRadPerS: number
  /** A unit vector, at the middle of the span. */
  readonly sunDirection: Triple
  /** In the order of the plan's satellites. */
  readonly paths: readonly (readonly PathSample[])[]
  /** One for each plane. */
  readonly orbitsKm: readonly (readonly Triple[])[]
}

/** A fleet at one instant, for the globe and the (Ω, M) plot. A plane of −1 is none. */
export interface StillScene {
  readonly satellites: readonly { readonly id: string; readonly plane: number }[]
  readonly points: readonly LatticePoint[]
  readonly ephemeris: GlobePaths
  readonly apogeeRadiusKm: number
}

export type GroundLine = readonly (readonly [longitudeDeg: number, latitudeDeg: number])[]

/** A geostationary box is one closed line, in `westEdge`, and has no reference. With no limit on the track there are no edges. */
export interface GroundTrack {
  /** The points of `flown` are evenly spaced in time, from the one to the other. */
  readonly fromMs: number
  readonly toMs: number
  /** That of its slot, from node to node. */
  readonly periodS: number
  readonly flown: GroundLine
  readonly reference: GroundLine
  readonly westEdge: GroundLine
  readonly eastEdge: GroundLine
}

export type LatticePoint = readonly [raanDeg: number, phaseDeg: number]

/** The fleet in the order of the plan's satellites, and its worst error in node or phase. */
export interface LatticeSpacing {
  readonly points: readonly LatticePoint[]
  readonly errorDeg: number
}

/** Each list is in the order of the plan's satellites. */
export interface LatticeSnapshot {
  readonly corrected: readonly LatticePoint[]
  /** Where they would be with no burns, and in an ideal lattice with equal semi-major axes. */
  readonly uncorrected: readonly LatticePoint[]
  readonly correctedErrorDeg: number
  readonly uncorrectedErrorDeg: number
  /** The first re-entry with no burns, once the time has reached it. The uncorrected fleet stops just before. */
  readonly reentry: { readonly satellite: string; readonly timeMs: number } | null
}

/** The fleet when a correction is due, without and with its burns. */
export interface LatticeShift {
  readonly before: readonly LatticePoint[]
  readonly after: readonly LatticePoint[]
  readonly raanShiftDeg: number
  readonly phaseShiftDeg: number
}
