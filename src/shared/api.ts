/** The one map of what the console may ask of the main process, whichever host carries it. */
import { z } from 'zod'
import type * as Design from './design'
import type * as Ops from './operations'
import type * as Tracking from './tracking'
import { ROLE_NAMES } from './tracking'
import type * as View from './views'
import { APPROVAL_CHECKS, type ApprovalReview } from './approval'
import type { ColumnReading } from './burnLog'
import type { Catalog } from './catalog'
import type { Outcome } from './Failure'
import { numberFrom, text, triple } from './fields'
import type { Problem } from './InputError'
import { LIMITS } from './limits'
import { CSV_TABLES, DATE_ORDERS, EXPORT_FORMATS, OTHER_USES } from './operations'
import type { BurnReport, PlanReport } from './plan'
import { THEMES, type Preferences } from './preferences'
import type { Scenario } from './scenario'
import type * as Schedule from './schedule'
import { QUANTITIES } from './views'

const planId = z.int().positive()
const campaign = z.int().positive()
const satellite = z.string().max(16)
const timeMs = z.number().min(0).max(Date.UTC(2300, 0))
/** Checked by the operation, which answers field by field. */
const draft = z.unknown()
const edit = { draft, constellationId: z.int().nullable() }
const file = { fileName: z.string().max(1024), base64: z.base64() }
const burn = z.string().max(64)
const move = { planId, id: burn, steps: z.int() }
const signature = { operator: text('a name', 120), reason: z.string().trim().max(2000) }
const epoch = z.string().max(64).optional()
const range = (least: number, most: number): z.ZodTuple<[z.ZodNumber, z.ZodNumber], null> =>
  z.tuple([numberFrom(least, most), numberFrom(least, most)])
const amounts = {
  deltaVMps: numberFrom(0, 10_000).optional(),
  deltaVRtnMps: triple(10_000).optional(),
}
/** If given, records are refused unless this names every burn whose record is far from its plan. */
const acknowledged = z.array(burn).optional()

const exportRequest = z.strictObject({
  format: z.enum(EXPORT_FORMATS),
  xml: z.boolean().optional(),
  table: z.enum(CSV_TABLES).optional(),
  campaign: campaign.optional(),
  satellite: satellite.optional(),
  approvedOnly: z.boolean().optional(),
  from: epoch,
  to: epoch,
  stepS: numberFrom(1, 86_400).optional(),
})
export type ExportRequest = z.output<typeof exportRequest>

export const preferencesSchema = z
  .strictObject({
    theme: z.enum(THEMES),
    route: z.string().max(200),
    constellation: z.string().max(64),
  })
  .partial()

/** A request's schema, and the type of its response, which exists only for the compiler. */
interface ChannelSpec<Shape extends z.ZodRawShape, Response> {
  readonly request: z.ZodObject<Shape, z.core.$strict>
  readonly response?: Response
}

function takes<Shape extends z.ZodRawShape>(
  shape: Shape,
): { gives<Response>(): ChannelSpec<Shape, Response> } {
  return { gives: () => ({ request: z.strictObject(shape) }) }
}

const newFleet = {
  token: z.string().max(64),
  picked: z.array(z.string()).max(LIMITS.satellites),
  slots: z.union([z.enum(['any', 'inferred']), z.strictObject({ planId })]),
  name: text('a name', 120).optional(),
  roles: z
    .array(z.strictObject({ satellites: z.string().max(120), role: z.enum(ROLE_NAMES) }))
    .max(LIMITS.satellites)
    .optional(),
  boxDeg: z.number().optional(),
  horizonDays: z.number().optional(),
  spacecraft: z
    .partialRecord(z.enum(['dryMassKg', 'propellantKg', 'ispS', 'thrustN', 'dragAreaM2']), draft)
    .optional(),
}

export const CHANNELS = {
  'workspace.describe': takes({}).gives<View.WorkspaceSummary>(),
  'constellation.archive': takes({
    constellationId: z.int(),
    isArchived: z.boolean(),
  }).gives<null>(),
  'constellation.delete': takes({
    constellationId: z.int(),
    operator: signature.operator,
  }).gives<null>(),
  'catalog.get': takes({}).gives<Catalog>(),
  'clock.replayTime': takes({}).gives<number | null>(),
  'preferences.get': takes({}).gives<Preferences>(),
  'preferences.set': takes(preferencesSchema.shape).gives<null>(),
  'log.fault': takes({ message: z.string().max(4000) }).gives<null>(),
  'scenario.sample': takes({}).gives<Scenario>(),
  'scenario.read': takes(file).gives<Scenario>(),
  'scenario.validate': takes(edit).gives<readonly Problem[]>(),
  'scenario.check': takes(edit).gives<View.ScenarioCheck>(),
  'plan.create': takes(edit).gives<View.ConstellationEntry>(),
  'design.templates': takes({}).gives<readonly Scenario[]>(),
  'design.starters': takes({}).gives<Readonly<Record<Design.OrbitKind, Scenario>>>(),
  'design.sketch': takes({ draft }).gives<Design.SketchCheck>(),
  'design.axis': takes({ draft }).gives<number>(),
  'design.cycles': takes({ draft, altitudeKm: numberFrom(0, LIMITS.semiMajorAxisKm) }).gives<
    readonly Design.RepeatCycle[]
  >(),
  'design.tables': takes({ draft }).gives<Design.DesignReport>(),
  'design.export': takes({ draft }).gives<Download>(),
  'design.search': takes({
    draft,
    eccentricity: range(0, LIMITS.eccentricity),
    inclinationDeg: range(0, 180),
  }).gives<Design.ShapeSearch>(),
  'plan.compare': takes({ planId }).gives<readonly Design.StrategyRow[]>(),
  'plan.cheaper': takes({ planId }).gives<Design.CheaperStrategy | null>(),
  'import.preview': takes({
    files: z.array(z.strictObject(file)).min(1).max(2000),
  }).gives<Tracking.ImportPreview>(),
  'import.structure': takes(newFleet).gives<Tracking.FleetProposal>(),
  'import.commit': takes({
    ...newFleet,
    constellationId: z.int().nullable(),
  }).gives<Tracking.ImportOutcome>(),
  'tracking.roster': takes({ planId }).gives<Tracking.Roster | null>(),
  'tracking.history': takes({ planId, satellite }).gives<Tracking.TrackedHistory>(),
  'tracking.forget': takes({ planId, satellite }).gives<null>(),
  'tracking.amend': takes({
    planId,
    satellite,
    edit: z.partialRecord(
      z.enum(['slot', 'name', 'catalogNumber', 'designator', 'prn']),
      z.string().max(120),
    ),
  }).gives<null>(),
  'job.cancel': takes({}).gives<null>(),
  'plan.get': takes({ planId }).gives<PlanReport>(),
  'plan.burns': takes({ planId, campaign }).gives<readonly BurnReport[]>(),
  'plan.days': takes({ planId }).gives<readonly Schedule.BurnDay[]>(),
  'plan.schedule': takes({
    planId,
    fromMs: timeMs.optional(),
    toMs: timeMs.optional(),
    satellite: satellite.optional(),
  }).gives<readonly Schedule.ScheduledBurn[]>(),
  'plan.search': takes({ planId, text: z.string().max(200) }).gives<Schedule.SearchHits>(),
  /** Null for a first revision. */
  'plan.summary': takes({ planId }).gives<Schedule.ReplanSummary | null>(),
  'plan.curves': takes({
    planId,
    quantity: z.enum(QUANTITIES),
    satellites: z.array(satellite).max(LIMITS.satellites),
  }).gives<readonly View.Curve[]>(),
  'plan.sharedDrift': takes({ planId }).gives<View.SharedDriftCurves | null>(),
  'fleet.status': takes({ planId, timeMs }).gives<readonly View.SatelliteStatus[]>(),
  'fleet.agenda': takes({ planId }).gives<Ops.Agenda>(),
  'fleet.budgets': takes({ planId, asOfMs: timeMs.nullable() }).gives<readonly Ops.Budget[]>(),
  'fleet.export': takes({
    ...exportRequest.shape,
    planId,
    pdf: z.boolean().optional(),
  }).gives<Download>(),
  'fleet.ephemeris': takes({ planId, fromMs: timeMs, toMs: timeMs }).gives<View.GlobePaths>(),
  'fleet.groundTrack': takes({ planId, satellite, timeMs }).gives<View.GroundTrack>(),
  /** The day up to a time, or with none, days spread over the whole plan. */
  'fleet.stationLoops': takes({ planId, satellite, timeMs: timeMs.nullable() }).gives<
    readonly View.GroundLine[]
  >(),
  'lattice.spacing': takes({ planId, timeMs, relative: z.boolean() }).gives<View.LatticeSpacing>(),
  /** The first call for a plan flies its whole fleet with no burns. */
  'lattice.snapshot': takes({
    planId,
    timeMs,
    relative: z.boolean(),
  }).gives<View.LatticeSnapshot>(),
  'lattice.shift': takes({ planId, campaign }).gives<View.LatticeShift>(),
  'fleet.eclipses': takes({
    planId,
    satellites: z.array(satellite).max(1000),
    fromMs: timeMs,
    toMs: timeMs,
  }).gives<View.Eclipses>(),
  'study.accelerations': takes({ planId }).gives<readonly View.NamedPoints[]>(),
  'study.raan': takes({ planId, satellite }).gives<readonly View.NamedPoints[]>(),
  'study.weather': takes({ planId }).gives<View.SolarActivityCurves>(),
  'earth.describe': takes({}).gives<View.EarthSummary>(),
  'earth.install': takes(file).gives<View.EarthSummary>(),
  'plan.changes': takes({ planId }).gives<Ops.PlanChanges>(),
  'burns.review': takes({ planId, ids: z.array(burn) }).gives<ApprovalReview>(),
  'burns.decide': takes({
    planId,
    ids: z.array(burn),
    decision: z.enum(['approved', 'cancelled', 'failed']),
    /** If given, an approval is refused unless this names every check that fails. */
    acknowledged: z.array(z.enum(APPROVAL_CHECKS)).optional(),
    ...signature,
  }).gives<readonly string[]>(),
  'burns.record': takes({
    planId,
    records: z.array(z.strictObject({ id: burn, epoch, ...amounts })),
    acknowledged,
    dryRun: z.boolean(),
    ...signature,
  }).gives<readonly Ops.Recorded[]>(),
  'burns.logColumns': takes({ ...file, dateOrder: z.enum(DATE_ORDERS).optional() }).gives<
    readonly ColumnReading[]
  >(),
  'burns.recordFile': takes({
    planId,
    ...file,
    dateOrder: z.enum(DATE_ORDERS).optional(),
    acknowledged,
    dryRun: z.boolean(),
    ...signature,
  }).gives<readonly Ops.Recorded[]>(),
  'burns.opportunities': takes({ planId, id: burn }).gives<
    readonly { readonly steps: number; readonly timeMs: number }[]
  >(),
  'burns.previewMove': takes(move).gives<Ops.MovePreview>(),
  'burns.move': takes({ ...move, ...signature }).gives<View.ConstellationEntry>(),
  'ledger.page': takes({
    planId,
    satellite: satellite.optional(),
    burn: burn.optional(),
    fuelOnly: z.boolean().optional(),
    offset: z.int().min(0),
    count: z.int().min(1).max(1000),
  }).gives<Ops.LedgerPage>(),
  'ledger.enter': takes({
    planId,
    satellite,
    kind: z.enum([...OTHER_USES, 'gauging']),
    epoch,
    ...amounts,
    propellantKg: numberFrom(0, 1e6).optional(),
    ...signature,
  }).gives<boolean>(),
  'ledger.calibrate': takes({
    planId,
    satellite,
    ratio: z.number().optional(),
    ...signature,
  }).gives<number>(),
  'ledger.reverse': takes({ planId, entry: z.int(), ...signature }).gives<null>(),
  'ledger.history': takes({
    planId,
    satellite,
    againstPlanId: planId.nullable(),
  }).gives<Ops.FuelHistory>(),
}

export interface Download {
  readonly fileName: string
  readonly base64: string
}

export type Channel = keyof typeof CHANNELS
export type RequestOf<C extends Channel> = z.output<(typeof CHANNELS)[C]['request']>
export type ResponseOf<C extends Channel> = Exclude<(typeof CHANNELS)[C]['response'], undefined>

export type AppEvent =
  | { readonly type: 'job'; readonly job: View.JobProgress | null }
  | { readonly type: 'job-failed'; readonly message: string }
  | { readonly type: 'workspace-changed' }
  | { readonly type: 'disconnected' }
  | { readonly type: 'navigate'; readonly route: string }

/** What a host gives the console. */
export interface Bridge {
  call<C extends Channel>(channel: C, request: RequestOf<C>): Promise<Outcome<ResponseOf<C>>>
  listen(listener: (event: AppEvent) => void): void
}
