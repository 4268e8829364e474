/** Real satellites: the files that they come in, their fitted orbits, and their slots. */
import type { Problem } from './InputError'
import type { Status, Triple } from './plan'
import type { Curve, LatticePoint, StillScene } from './views'

/** The names that one object goes by. Any of them may be unknown. */
export interface Aliases {
  readonly name?: string
  readonly catalogNumber?: number
  /** Such as `2011-060A`. */
  readonly designator?: string
  /** Such as `E11`. */
  readonly prn?: string
}

export interface FileReport {
  readonly name: string
  readonly format: string
  readonly objects: number
  readonly records: number
  readonly notes: readonly string[]
  /** The first hundred. */
  readonly badRecords: readonly Problem[]
  readonly badRecordCount: number
}

export type ObservationKind = 'elements' | 'positions'

/** Consecutive records that the others contradict. They are stored, but no orbit is fitted to them. */
export interface QuarantinedRun {
  readonly source: ObservationKind
  /** The epochs of the first and the last. */
  readonly from: string
  readonly to: string
  readonly records: number
  /** How far off the first is. */
  readonly reason: string
}

export function describeQuarantine({ source, from, to, records, reason }: QuarantinedRun): string {
  const kind = source === 'elements' ? 'element set' : 'position'
  const [first, last] = [from, to].map((epoch) => epoch.slice(0, 19))
  return records === 1
    ? `The ${kind} of ${first} is quarantined until later data agrees with it. It is ${reason}.`
    : `${records} ${kind}s from ${first} to ${last} are quarantined until later data agrees with them. The first is ${reason}.`
}

export type Nullable<T> = { readonly [Key in keyof T]-?: NonNullable<T[Key]> | null }

export interface FoundObject extends Nullable<Aliases> {
  /** Tells it from the others in the same files. */
  readonly id: string
  readonly records: number
  /** In GCRF. Null for an object that is only named. */
  readonly first: { readonly epoch: string; readonly positionKm: Triple } | null
  readonly lastEpoch: string | null
  /** In a preview, judged together with the records that the fleet has. */
  readonly quarantined: readonly QuarantinedRun[]
}

export interface Inspection {
  readonly files: readonly FileReport[]
  /** About the files taken together. */
  readonly notes: readonly string[]
  readonly objects: readonly FoundObject[]
}

/** An inspection against the fleet that the files would go into. */
export interface ImportPreview extends Inspection {
  /** Names the files that were read, for the import that follows. */
  readonly token: string
  /** The real fleet that already has some of these objects. */
  readonly constellationId: number | null
  readonly objects: readonly (FoundObject & {
    /** Which satellite of that fleet it is, and how many of its records that one lacks. */
    readonly knownAs: string | null
    readonly newRecords: number
  })[]
}

/** What the operator may say of a satellite, other than its slot. */
export const ROLES = {
  auto: 'As the data shows',
  hold: 'Hold it where it is',
  'no-thruster': 'No thruster: only track it',
  none: 'Leave it out of the plan',
} as const

export type Role = keyof typeof ROLES
export const ROLE_NAMES = Object.keys(ROLES) as [Role, ...Role[]]

/** Orbit files carry no fuel figures. Any that are left out are assumed. */
export interface NewFleet {
  readonly name?: string
  /** `satellites` is an id, or else a pick. */
  readonly roles?: readonly { readonly satellites: string; readonly role: Role }[]
  /** Every slot's limit along its orbit: in longitude, on the ground track, or along-track. */
  readonly boxDeg?: number
  readonly horizonDays?: number
  readonly spacecraft?: Partial<
    Record<'dryMassKg' | 'propellantKg' | 'ispS' | 'thrustN' | 'dragAreaM2', unknown>
  >
}

/** As typed. An empty alias is removed. The slot may also be a role. */
export type TrackedEdit = Readonly<Partial<Record<keyof Aliases | 'slot', string>>>

export interface ImportOutcome {
  readonly constellationId: number
  readonly addedObjects: number
  readonly addedRecords: number
  /** Names the new objects that share an id with one that the fleet had, and any whose drag a plan cuts short. */
  readonly notes: readonly string[]
}

/** What a fit can estimate of the spacecraft. */
export type FitParameter = 'reflectivity' | 'yBiasNmps2' | 'radialPressureNmps2' | 'dragCoefficient'

/** One standard deviation, at the epoch of a fit. Only the parameters that it estimated have one. */
export interface FitSigmas extends Partial<Record<FitParameter, number>> {
  readonly positionRtnM: Triple
  readonly velocityRtnMps: Triple
}

/** What gave a drag coefficient: positions, the decay across element sets, or one set's drag term. */
export type DragSource = 'positions' | 'decay' | 'bstar'

export interface FitReport {
  readonly source: ObservationKind
  readonly from: string
  readonly epoch: string
  readonly records: number
  readonly rmsM: number
  readonly rejected: number
  /** These two are null unless the data could tell them. */
  readonly reflectivity: number | null
  readonly yBiasNmps2: number | null
  readonly radialPressureNmps2?: number
  /** For a low orbit that was fitted with drag. The coefficient holds for this area and mass. */
  readonly drag?: {
    readonly dragCoefficient: number
    readonly dragAreaM2: number
    readonly massKg: number
    readonly source: DragSource | 'assumed'
  }
  readonly sigma?: FitSigmas
}

/** A change of orbit that the data shows, between two times. */
export interface MeasuredManeuver {
  readonly from: string
  readonly to: string
  readonly riseKm: number
  readonly turnDeg: number
  /** How far along its orbit it moved, for a relocation that began and ended between two records. */
  readonly shiftDeg?: number
  readonly deltaVMps: number
  /** Its part along the track, positive if that raises the orbit, and the size of its part out of the plane. */
  readonly alongTrackMps: number
  readonly outOfPlaneMps: number
  /** The standard error of the Δv, from the scatter of the data. */
  readonly sigmaMps: number
}

/** The same, set against the plan and the log. */
export interface ObservedManeuver extends MeasuredManeuver {
  /** The burn of the plan that falls in its window. */
  readonly burn: string | null
  /** `open` is a burn that was flown and awaits its record. A `disputed` one was recorded otherwise. */
  readonly standing: 'recorded' | 'disputed' | 'open' | 'unrecorded'
  /** Whether the ledger can take it: the satellite is in the plan, and the plan had begun. */
  readonly canEnter: boolean
}

/** To the day, or to the second if the two times are within two days. */
export function describeWindow({ from, to }: Pick<ObservedManeuver, 'from' | 'to'>): string {
  const length = Date.parse(to) - Date.parse(from) < 2 * 86_400_000 ? 19 : 10
  return `between ${from.slice(0, length)} and ${to.slice(0, length)}`
}

export interface TrackedSatellite extends Nullable<Aliases> {
  readonly id: string
  readonly slot: string | null
  /** Its place in the roster's `planes`, counted from 0. */
  readonly plane: number | null
  /** Whether the operator chose its slot, or that it has none. */
  readonly isPinned: boolean
  readonly role: Role
  /** Its slot's limits in words, and its limit on `aheadDeg` if it has one. */
  readonly box: string | null
  readonly boxDeg: number | null
  /** For a satellite with no slot, if it comes down within 25 years with no burn. */
  readonly reentry: string | null
  readonly status: Status
  /** Why it has no slot, or else how it stands in it now. */
  readonly reason: string
  /** From its slot at its last data; with no slot, from the nearest. Null with no orbit. */
  readonly aheadDeg: number | null
  /** From its slot now. Null with no slot, or if its data is too old to tell. */
  readonly aheadNowDeg: number | null
  readonly raanDeg: number | null
  readonly inclinationDeg: number | null
  readonly driftDegPerYear: number | null
  /** With no further burn. Null if it stays inside until `foreseenUntil`, or if that is null too. */
  readonly leavesBox: string | null
  readonly foreseenUntil: string | null
  readonly fit: FitReport | null
  readonly maneuvers: readonly ObservedManeuver[]
  readonly quarantined?: readonly QuarantinedRun[]
}

export function describeStanding({ reason, reentry, fit }: TrackedSatellite): string {
  if (!reentry || !fit) return reason
  const basis = fit.drag?.source === 'assumed' ? ', with the assumed drag' : ''
  return `${reason}; re-enters about ${reentry.slice(0, 10)}${basis}`
}

/** Mean elements, on the equator of date. Ω is 0 for an equatorial plane. */
export interface FleetPlane {
  readonly name: string
  readonly raanDeg: number
  readonly inclinationDeg: number
  readonly altitudeKm: number
  /** How many, vacant ones included. */
  readonly slots: number
}

/** A new fleet as it would be stored, for the operator to correct. */
export interface FleetProposal extends Pick<Roster, 'summary' | 'planes' | 'satellites'> {
  readonly name: string
  readonly horizonDays: number
  readonly forces: string
}

export interface Roster {
  /** The structure, in a line. */
  readonly summary: string
  readonly planes: readonly FleetPlane[]
  readonly satellites: readonly TrackedSatellite[]
  readonly slots: readonly {
    readonly id: string
    readonly plane: number
    readonly isVacant: boolean
    readonly point: LatticePoint
  }[]
  /** Satellites whose orbit or slot the plan does not have yet. */
  readonly unplanned: readonly string[]
  /** Every object with recent data, at the time of the newest. */
  readonly scene: StillScene
}

/** One satellite over time. Deviations are along the orbit, ahead of its slot. */
export interface TrackedHistory {
  readonly observedDeg: Curve['points']
  readonly unattendedDeg: Curve['points']
  /** Its semi-major axis, against the latest. */
  readonly axisKm: Curve['points']
  readonly residualsM: Curve['points']
  readonly rejectedM: Curve['points']
}

/** More objects than this are not imported unless they are picked. */
export const MAX_UNPICKED = 1000
