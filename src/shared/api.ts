/** The one map of what the console may ask of the main process, whichever host carries it. */
import { z } from 'zod'
import type { Outcome } from './Failure'
import { LIMITS } from './limits'
import type { BurnReport, PlanReport } from './plan'
import type { Scenario } from './scenario'
import type * as View from './views'
import { QUANTITIES } from './views'

const planId = z.int().positive()
const campaign = z.int().positive()
const satellite = z.string().max(16)
const timeMs = z.number().min(0).max(Date.UTC(2300, 0))
/** Checked by the operation, which answers field by field. */
const draft = z.unknown()

export const REQUEST_SCHEMAS = {
  'workspace.describe': z.strictObject({}),
  'scenario.sample': z.strictObject({}),
  'scenario.read': z.strictObject({ fileName: z.string().max(1024), base64: z.base64() }),
  'scenario.check': z.strictObject({ draft, constellationId: z.int().nullable() }),
  'plan.create': z.strictObject({ draft, constellationId: z.int().nullable() }),
  'job.cancel': z.strictObject({}),
  'plan.get': z.strictObject({ planId }),
  'plan.burns': z.strictObject({ planId, campaign }),
  'plan.curves': z.strictObject({
    planId,
    quantity: z.enum(QUANTITIES),
    satellites: z.array(satellite).max(LIMITS.satellites),
  }),
  'fleet.status': z.strictObject({ planId, timeMs }),
  'fleet.budgets': z.strictObject({ planId, timeMs }),
  'fleet.ephemeris': z.strictObject({ planId, fromMs: timeMs, toMs: timeMs }),
  'fleet.groundTrack': z.strictObject({ planId, satellite, timeMs }),
  'lattice.snapshot': z.strictObject({ planId, timeMs, relative: z.boolean() }),
  'lattice.shift': z.strictObject({ planId, campaign }),
}

interface Responses {
  'workspace.describe': View.WorkspaceSummary
  'scenario.sample': Scenario
  'scenario.read': Scenario
  'scenario.check': View.ScenarioCheck
  'plan.create': View.ConstellationEntry
  'job.cancel': null
  'plan.get': PlanReport
  'plan.burns': readonly BurnReport[]
  'plan.curves': readonly View.Curve[]
  'fleet.status': readonly View.SatelliteStatus[]
  'fleet.budgets': readonly View.Budget[]
  'fleet.ephemeris': View.Ephemeris
  'fleet.groundTrack': View.GroundTrack
  'lattice.snapshot': View.LatticeSnapshot
  'lattice.shift': View.LatticeShift
}

export type Channel = keyof typeof REQUEST_SCHEMAS
export type RequestOf<C extends Channel> = z.output<(typeof REQUEST_SCHEMAS)[C]>
export type ResponseOf<C extends Channel> = Responses[C]

export type AppEvent =
  | { readonly type: 'job'; readonly job: View.JobProgress | null }
  | { readonly type: 'job-failed'; readonly message: string }
  | { readonly type: 'workspace-changed' }
  | { readonly type: 'navigate'; readonly route: string }

/** What a host gives the console. */
export interface Bridge {
  call<C extends Channel>(channel: C, request: RequestOf<C>): Promise<Outcome<ResponseOf<C>>>
  listen(listener: (event: AppEvent) => void): void
}
