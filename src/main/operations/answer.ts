import type { z } from 'zod'
import { REQUEST_SCHEMAS, type Channel, type RequestOf, type ResponseOf } from '../../shared/api'
import { toOutcome, type Outcome } from '../../shared/Failure'
import { parseFields } from '../../shared/fields'
import { InputError } from '../../shared/InputError'
import { JsonFile } from '../formats/JsonFile'
import { reportBurn, reportPlan } from '../formats/planReport'
import { decodeText } from '../formats/text'
import { checkScenario } from '../planning/checkScenario'
import { curveOf, fleetBudgets, fleetStatus } from './fleetViews'
import { sampleScenario } from './sample'
import type { Workstation } from './Workstation'

type Handler<C extends Channel> = (
  station: Workstation,
  request: RequestOf<C>,
) => ResponseOf<C> | Promise<ResponseOf<C>>

const HANDLERS: { readonly [C in Channel]: Handler<C> } = {
  'workspace.describe': (station) => station.describe(),
  'scenario.sample': () => sampleScenario(Date.now()),
  'scenario.read': (_, { fileName, base64 }) =>
    new JsonFile(decodeText(fileName, Buffer.from(base64, 'base64'))).read(checkScenario),
  'scenario.check': (station, { draft, constellationId }) => station.check(draft, constellationId),
  'plan.create': (station, { draft, constellationId }) => station.plan(draft, constellationId),
  'job.cancel': ({ job }) => {
    job.cancel()
    return null
  },
  'plan.get': ({ workspace }, { planId }) => reportPlan(workspace.plan(planId).summary),
  'plan.burns': ({ workspace }, { planId, campaign }) =>
    workspace.plan(planId).burns({ campaign }).map(reportBurn),
  'plan.curves': ({ workspace }, { planId, quantity, satellites }) =>
    satellites.map((satellite) => curveOf(workspace.plan(planId), quantity, satellite)),
  'fleet.status': ({ workspace }, { planId, timeMs }) =>
    fleetStatus(workspace.plan(planId), timeMs),
  'fleet.budgets': ({ workspace }, { planId, timeMs }) =>
    fleetBudgets(workspace.plan(planId), timeMs),
  'fleet.ephemeris': (station, { planId, fromMs, toMs }) =>
    station.flightViews(planId).ephemeris(fromMs, toMs),
  'fleet.groundTrack': (station, { planId, satellite, timeMs }) =>
    station.flightViews(planId).groundTrack(satellite, timeMs),
  'lattice.snapshot': (station, { planId, timeMs, relative }) =>
    station.flightViews(planId).latticeSnapshot(timeMs, relative),
  'lattice.shift': (station, { planId, campaign }) =>
    station.flightViews(planId).latticeShift(campaign),
}

/** Validates and answers one request from a console. Neither argument is trusted. */
export function answer(
  station: Workstation,
  channel: unknown,
  request: unknown,
): Promise<Outcome<unknown>> {
  return toOutcome(() => {
    if (!isChannel(channel)) throw InputError.at('channel', 'is not one that Trellis answers')
    const schema: z.ZodType = REQUEST_SCHEMAS[channel]
    const handle = HANDLERS[channel] as (station: Workstation, request: unknown) => unknown
    return handle(station, parseFields(schema, request))
  })
}

function isChannel(name: unknown): name is Channel {
  return typeof name === 'string' && Object.hasOwn(REQUEST_SCHEMAS, name)
}
