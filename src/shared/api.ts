/** The one map of what the console may ask of the main process, whichever host carries it. */
import { z } from 'zod'
import type * as Design from './design'
import type * as Ops from './operations'
import type * as Tracking from './tracking'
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
import { QUANTITIES } from './views'

const planId = z.int().positive()
const campaign = z.int().positive()
const satellite = z.string().max(16)
const timeMs = z.number().min(0).max(Date.UTC(2300, 0))
/** Checked by the operation, which answers field by field. */
const draft = z.unknown()
const file = { fileName: z.string().max(1024), base64: z.base64() }
const burn = z.string().max(64)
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

export const REQUEST_SCHEMAS = {
  'workspace.describe': z.strictObject({}),
  'constellation.archive': z.strictObject({ constellationId: z.int(), isArchived: z.boolean() }),
  'constellation.delete': z.strictObject({
    constellationId: z.int(),
    operator: signature.operator,
  }),
  'catalog.get': z.strictObject({}),
  'clock.replayTime': z.strictObject({}),
  'preferences.get': z.strictObject({}),
  'preferences.set': z
    .strictObject({
      theme: z.enum(THEMES),
      route: z.string().max(200),
      constellation: z.string().max(64),
    })
    .partial(),
  'log.fault': z.strictObject({ message: z.string().max(4000) }),
  'scenario.sample': z.strictObject({}),
  'scenario.read': z.strictObject(file),
  'scenario.validate': z.strictObject({ draft, constellationId: z.int().nullable() }),
  'scenario.check': z.strictObject({ draft, constellationId: z.int().nullable() }),
  'plan.create': z.strictObject({ draft, constellationId: z.int().nullable() }),
  'design.templates': z.strictObject({}),
  'design.sketch': z.strictObject({ draft }),
  'design.axis': z.strictObject({ draft }),
  'design.cycles': z.strictObject({ draft, altitudeKm: numberFrom(0, LIMITS.semiMajorAxisKm) }),
  'design.tables': z.strictObject({ draft }),
  'design.export': z.strictObject({ draft }),
  'design.search': z.strictObject({
    draft,
    eccentricity: range(0, LIMITS.eccentricity),
    inclinationDeg: range(0, 180),
  }),
  'plan.compare': z.strictObject({ planId }),
  'plan.cheaper': z.strictObject({ planId }),
  'import.preview': z.strictObject({ files: z.array(z.strictObject(file)).min(1).max(2000) }),
  'import.commit': z.strictObject({
    token: z.string().max(64),
    picked: z.array(z.string()).max(LIMITS.satellites),
    constellationId: z.int().nullable(),
    slots: z.union([z.enum(['any', 'inferred']), z.strictObject({ planId })]),
    name: text('a name', 120).optional(),
    spacecraft: z
      .partialRecord(z.enum(['dryMassKg', 'propellantKg', 'ispS', 'thrustN']), draft)
      .optional(),
  }),
  'tracking.roster': z.strictObject({ planId }),
  'tracking.history': z.strictObject({ planId, satellite }),
  'tracking.forget': z.strictObject({ planId, satellite }),
  'tracking.amend': z.strictObject({
    planId,
    satellite,
    edit: z.partialRecord(
      z.enum(['slot', 'name', 'catalogNumber', 'designator', 'prn']),
      z.string().max(120),
    ),
  }),
  'job.cancel': z.strictObject({}),
  'plan.get': z.strictObject({ planId }),
  'plan.burns': z.strictObject({ planId, campaign }),
  'plan.curves': z.strictObject({
    planId,
    quantity: z.enum(QUANTITIES),
    satellites: z.array(satellite).max(LIMITS.satellites),
  }),
  'fleet.status': z.strictObject({ planId, timeMs }),
  'fleet.agenda': z.strictObject({ planId }),
  'fleet.budgets': z.strictObject({ planId, asOfMs: timeMs.nullable() }),
  'fleet.export': exportRequest.extend({ planId, pdf: z.boolean().optional() }),
  'fleet.ephemeris': z.strictObject({ planId, fromMs: timeMs, toMs: timeMs }),
  'fleet.groundTrack': z.strictObject({ planId, satellite, timeMs }),
  'lattice.snapshot': z.strictObject({ planId, timeMs, relative: z.boolean() }),
  'lattice.shift': z.strictObject({ planId, campaign }),
  'fleet.eclipses': z.strictObject({
    planId,
    satellites: z.array(satellite).max(1000),
    fromMs: timeMs,
    toMs: timeMs,
  }),
  'study.accelerations': z.strictObject({ planId }),
  'study.raan': z.strictObject({ planId, satellite }),
  'earth.describe': z.strictObject({}),
  'earth.install': z.strictObject(file),
  'plan.changes': z.strictObject({ planId }),
  'burns.review': z.strictObject({ planId, ids: z.array(burn) }),
  'burns.decide': z.strictObject({
    planId,
    ids: z.array(burn),
    decision: z.enum(['approved', 'cancelled', 'failed']),
    /** If given, an approval is refused unless this names every check that fails. */
    acknowledged: z.array(z.enum(APPROVAL_CHECKS)).optional(),
    ...signature,
  }),
  'burns.record': z.strictObject({
    planId,
    records: z.array(z.strictObject({ id: burn, epoch, ...amounts })),
    acknowledged,
    dryRun: z.boolean(),
    ...signature,
  }),
  'burns.logColumns': z.strictObject({ ...file, dateOrder: z.enum(DATE_ORDERS).optional() }),
  'burns.recordFile': z.strictObject({
    planId,
    ...file,
    dateOrder: z.enum(DATE_ORDERS).optional(),
    acknowledged,
    dryRun: z.boolean(),
    ...signature,
  }),
  'burns.opportunities': z.strictObject({ planId, id: burn }),
  'burns.previewMove': z.strictObject({ planId, id: burn, steps: z.int() }),
  'burns.move': z.strictObject({ planId, id: burn, steps: z.int(), ...signature }),
  'ledger.page': z.strictObject({
    planId,
    satellite: satellite.optional(),
    burn: burn.optional(),
    fuelOnly: z.boolean().optional(),
    offset: z.int().min(0),
    count: z.int().min(1).max(1000),
  }),
  'ledger.enter': z.strictObject({
    planId,
    satellite,
    kind: z.enum([...OTHER_USES, 'gauging']),
    epoch,
    ...amounts,
    propellantKg: numberFrom(0, 1e6).optional(),
    ...signature,
  }),
  'ledger.calibrate': z.strictObject({
    planId,
    satellite,
    ratio: z.number().optional(),
    ...signature,
  }),
  'ledger.reverse': z.strictObject({ planId, entry: z.int(), ...signature }),
  'ledger.history': z.strictObject({ planId, satellite, againstPlanId: planId.nullable() }),
}

export interface Download {
  readonly fileName: string
  readonly base64: string
}

interface Responses {
  'workspace.describe': View.WorkspaceSummary
  'constellation.archive': null
  'constellation.delete': null
  'catalog.get': Catalog
  'clock.replayTime': number | null
  'preferences.get': Preferences
  'preferences.set': null
  'log.fault': null
  'scenario.sample': Scenario
  'scenario.read': Scenario
  'scenario.validate': readonly Problem[]
  'scenario.check': View.ScenarioCheck
  'plan.create': View.ConstellationEntry
  'design.templates': readonly Scenario[]
  'design.sketch': Design.SketchCheck
  'design.axis': number
  'design.cycles': readonly Design.RepeatCycle[]
  'design.tables': Design.DesignReport
  'design.export': Download
  'design.search': Design.ShapeSearch
  'plan.compare': readonly Design.StrategyRow[]
  'plan.cheaper': Design.CheaperStrategy | null
  'import.preview': Tracking.ImportPreview
  'import.commit': Tracking.ImportOutcome
  'tracking.roster': Tracking.Roster | null
  'tracking.history': Tracking.TrackedHistory
  'tracking.forget': null
  'tracking.amend': null
  'job.cancel': null
  'plan.get': PlanReport
  'plan.burns': readonly BurnReport[]
  'plan.curves': readonly View.Curve[]
  'fleet.status': readonly View.SatelliteStatus[]
  'fleet.agenda': Ops.Agenda
  'fleet.budgets': readonly Ops.Budget[]
  'fleet.export': Download
  'fleet.ephemeris': View.GlobePaths
  'fleet.groundTrack': View.GroundTrack
  'lattice.snapshot': View.LatticeSnapshot
  'lattice.shift': View.LatticeShift
  'fleet.eclipses': View.Eclipses
  'study.accelerations': readonly View.NamedPoints[]
  'study.raan': readonly View.NamedPoints[]
  'earth.describe': View.EarthSummary
  'earth.install': View.EarthSummary
  'plan.changes': Ops.PlanChanges
  'burns.review': ApprovalReview
  'burns.decide': readonly string[]
  'burns.record': readonly Ops.Recorded[]
  'burns.logColumns': readonly ColumnReading[]
  'burns.recordFile': readonly Ops.Recorded[]
  'burns.opportunities': readonly { readonly steps: number; readonly timeMs: number }[]
  'burns.previewMove': Ops.MovePreview
  'burns.move': View.ConstellationEntry
  'ledger.page': Ops.LedgerPage
  'ledger.enter': boolean
  'ledger.calibrate': number
  'ledger.reverse': null
  'ledger.history': Ops.FuelHistory
}

export type Channel = keyof typeof REQUEST_SCHEMAS
export type RequestOf<C extends Channel> = z.output<(typeof REQUEST_SCHEMAS)[C]>
export type ResponseOf<C extends Channel> = Responses[C]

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
