import type { z } from 'zod'
import { CHANNELS, type Channel, type RequestOf, type ResponseOf } from '../../../shared/api'
import { CancelledError, toOutcome, type Outcome } from '../../../shared/Failure'
import { parseFields } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import { fromUnixMs } from '../../astro/time/Instant'
import { nowMs, replayTimeMs } from '../../clock'
import { readBurnLog } from '../../formats/burnLog/readBurnLog'
import { reportPlan, unixMs } from '../../formats/exports/planReport'
import { JsonFile } from '../../formats/text/JsonFile'
import { decodeText, type TextFile } from '../../formats/text/TextFile'
import { log } from '../../log'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { CATALOG } from '../../planning/scenario/scenarioSchema'
import { approveBurns, decideBurns } from '../burns/decideBurns'
import { moveBurn, opportunitiesFor } from '../burns/moveBurn'
import { previewMove } from '../burns/previewMove'
import { recordBurns, toFlownBurn } from '../burns/recordBurns'
import { reviewApproval } from '../burns/reviewApproval'
import { download, downloadTables } from '../exports/download'
import { amendTracked, forgetTracked } from '../imports/amendTracked'
import { storedRoster, unplannedOf } from '../imports/roster'
import { trackedHistory } from '../imports/trackedHistory'
import { calibrate, enterFuel, reverseEntry } from '../ledger/enterFuel'
import { ledgerPage } from '../ledger/ledgerView'
import { cyclesNear, sketchDraft, solveAxis } from '../plans/design'
import { sampleScenario } from '../plans/sample'
import { startersAt } from '../plans/starters'
import { TEMPLATES } from '../plans/templates'
import { burnDays, burnSchedule } from '../views/burnSchedule'
import { currentWarnings } from '../views/currentWarnings'
import { fleetStatus } from '../views/fleetStatus'
import {
  agendaOf,
  changesOf,
  curveOf,
  fleetBudgets,
  fuelHistory,
  sharedDriftOf,
} from '../views/fleetViews'
import { replanSummary } from '../views/replanSummary'
import { searchPlan } from '../views/searchPlan'
import { solarActivityOf } from '../views/solarActivity'
import { describeEarthData, installEarthFile } from './earthSetup'
import { remember, remembered } from './preferences'
import type { Workstation } from './Workstation'

type Handler<C extends Channel> = (
  station: Workstation,
  request: RequestOf<C>,
) => ResponseOf<C> | Promise<ResponseOf<C>>

const HANDLERS: { readonly [C in Channel]: Handler<C> } = {
  'workspace.describe': (station) => station.describe(),
  'constellation.archive': async (station, { constellationId, isArchived }) => {
    await station.announcing(station.workspace.archive(constellationId, isArchived))
    return null
  },
  'constellation.delete': async (station, { constellationId, operator }) => {
    await station.announcing(station.workspace.delete(constellationId, operator))
    return null
  },
  'catalog.get': () => CATALOG,
  'clock.replayTime': replayTimeMs,
  'preferences.get': () => {
    const { theme, route, constellation } = remembered()
    return { theme, route, constellation }
  },
  'preferences.set': (_, changes) => {
    remember(changes)
    return null
  },
  'log.fault': (_, { message }) => {
    log.error('In the console:', message)
    return null
  },
  'scenario.sample': () => sampleScenario(nowMs()),
  'scenario.read': (_, file) => new JsonFile(toTextFile(file)).read(checkScenario),
  'scenario.validate': ({ drafts }, { draft, constellationId }) =>
    drafts.validate(draft, constellationId),
  'scenario.check': ({ drafts }, { draft, constellationId }) =>
    drafts.check(draft, constellationId),
  'plan.create': (station, { draft, constellationId }) => station.plan(draft, constellationId),
  'design.templates': () => TEMPLATES.map(checkScenario),
  'design.starters': () => startersAt(nowMs()),
  'design.sketch': ({ viewPool }, { draft }) => sketchDraft(draft, viewPool),
  'design.axis': ({ viewPool }, { draft }) => solveAxis(checkScenario(draft), viewPool),
  'design.cycles': ({ viewPool }, { draft, altitudeKm }) =>
    cyclesNear(checkScenario(draft), altitudeKm, viewPool),
  'design.tables': ({ studies }, { draft }) => studies.tables(checkScenario(draft)),
  'design.export': (station, { draft }) => downloadTables(station, checkScenario(draft)),
  'design.search': ({ studies }, { draft, ...ranges }) =>
    studies.shapes(checkScenario(draft), ranges),
  'plan.compare': ({ studies, workspace }, { planId }) =>
    studies.comparison(workspace.plan(planId).summary.scenario),
  'plan.cheaper': ({ studies, workspace }, { planId }) =>
    studies.cheaper(workspace.plan(planId).summary),
  'import.preview': ({ imports }, request) => imports.preview(request),
  'import.structure': ({ imports }, request) => imports.structure(request),
  'import.commit': ({ imports }, request) => imports.commit(request),
  'tracking.roster': (station, { planId }) => storedRoster(station.fleet(planId)),
  'tracking.history': (station, { planId, satellite }) =>
    trackedHistory(station.fleet(planId), satellite),
  'tracking.amend': (station, { planId, satellite, edit }) =>
    station.revise(planId, (fleet) => amendTracked(fleet, satellite, edit)),
  'tracking.forget': (station, { planId, satellite }) =>
    station.revise(planId, (fleet) => forgetTracked(fleet, satellite)),
  'job.cancel': ({ job }) => {
    job.cancel()
    return null
  },
  'plan.get': ({ workspace }, { planId }) => reportPlan(workspace.plan(planId).summary),
  'plan.burns': (station, { planId, campaign }) => station.fleet(planId).burns({ campaign }),
  'plan.days': (station, { planId }) => burnDays(station.fleet(planId)),
  'plan.schedule': (station, { planId, ...filter }) => burnSchedule(station.fleet(planId), filter),
  'plan.search': (station, { planId, text }) => searchPlan(station.fleet(planId), text),
  'plan.summary': (station, { planId }) => replanSummary(station.fleet(planId)),
  'plan.curves': (station, { planId, quantity, satellites }) => {
    const fleet = station.fleet(planId)
    return satellites.map((satellite) => curveOf(fleet, quantity, satellite))
  },
  'plan.sharedDrift': ({ workspace }, { planId }) => sharedDriftOf(workspace.plan(planId)),
  'plan.changes': ({ workspace }, { planId }) =>
    changesOf(workspace, planId) ?? { inputs: [], burns: [] },
  'fleet.status': (station, { planId, timeMs }) => fleetStatus(station.fleet(planId), timeMs),
  'fleet.agenda': (station, { planId }) => {
    const fleet = station.fleet(planId)
    return {
      ...agendaOf(fleet),
      unplannedOrbits: unplannedOf(fleet).length,
      warnings: currentWarnings(fleet),
    }
  },
  'fleet.budgets': (station, { planId, asOfMs }) =>
    fleetBudgets(station.fleet(planId), asOfMs === null ? undefined : fromUnixMs(asOfMs)),
  'fleet.export': download,
  'fleet.ephemeris': (station, { planId, fromMs, toMs }) =>
    station.flightViews(planId).ephemeris(fromMs, toMs),
  'fleet.groundTrack': (station, { planId, satellite, timeMs }) =>
    station.flightViews(planId).groundTrack(satellite, timeMs),
  'fleet.stationLoops': (station, { planId, satellite, timeMs }) =>
    station.flightViews(planId).stationLoops(satellite, timeMs),
  'lattice.spacing': (station, { planId, timeMs, relative }) =>
    station.flightViews(planId).spacing(timeMs, relative),
  'lattice.snapshot': (station, { planId, timeMs, relative }) =>
    station.flightViews(planId).latticeSnapshot(timeMs, relative),
  'lattice.shift': (station, { planId, campaign }) =>
    station.flightViews(planId).latticeShift(campaign),
  'fleet.eclipses': (station, { planId, satellites, fromMs, toMs }) =>
    station.flightViews(planId).eclipses(satellites, fromMs, toMs),
  'study.accelerations': (station, { planId }) => station.flightViews(planId).accelerations(),
  'study.raan': (station, { planId, satellite }) =>
    station.flightViews(planId).raanOverYear(satellite),
  'study.weather': ({ workspace }, { planId }) => solarActivityOf(workspace.plan(planId)),
  'earth.describe': describeEarthData,
  // As a job, so that it cannot change the data under a plan that is being made.
  'earth.install': ({ job }, file) =>
    job.run('Installing Earth data', () => Promise.resolve(installEarthFile(toTextFile(file)))),
  'burns.review': (station, { planId, ids }) => reviewApproval(station.latestFleet(planId), ids),
  'burns.decide': async (station, { planId, ids, decision, acknowledged, ...signature }) =>
    decision === 'approved'
      ? (await station.amend(planId, (fleet) => approveBurns(fleet, ids, signature, acknowledged)))
          .ids
      : station.amend(planId, (fleet) => decideBurns(fleet, ids, decision, signature)),
  'burns.record': (station, { planId, records, acknowledged, dryRun, ...signature }) =>
    station.amend(
      planId,
      (fleet) => recordBurns(fleet, records.map(toFlownBurn), signature, acknowledged),
      {
        dryRun,
      },
    ),
  'burns.logColumns': (_, { dateOrder, ...file }) =>
    readBurnLog(toTextFile(file), dateOrder).columns,
  'burns.recordFile': (
    station,
    { planId, dateOrder, acknowledged, dryRun, operator, reason, ...file },
  ) => {
    const records = readBurnLog(toTextFile(file), dateOrder).burns
    return station.amend(
      planId,
      (fleet) => recordBurns(fleet, records, { operator, reason }, acknowledged),
      {
        dryRun,
      },
    )
  },
  'burns.opportunities': (station, { planId, id }) =>
    Array.from(opportunitiesFor(station.fleet(planId), id), ([steps, epoch]) => ({
      steps,
      timeMs: unixMs(epoch),
    })),
  'burns.previewMove': (station, { planId, id, steps }) =>
    previewMove(station.fleet(planId), id, steps, {}),
  'burns.move': (station, { planId, id, steps, ...signature }) =>
    station.change(`Moving ${id}`, (options) =>
      moveBurn(station.latestFleet(planId), id, steps, signature, options),
    ),
  'ledger.page': (station, { planId, offset, count, ...filter }) =>
    ledgerPage(station.fleet(planId), filter, offset, count),
  'ledger.enter': (station, { planId, operator, reason, ...entry }) =>
    station.amend(planId, (fleet) => enterFuel(fleet, entry, { operator, reason })),
  'ledger.calibrate': (station, { planId, satellite, ratio, ...signature }) =>
    station.amend(planId, (fleet) => calibrate(fleet, satellite, ratio, signature)),
  'ledger.reverse': (station, { planId, entry, ...signature }) =>
    station.amend(planId, (fleet) => reverseEntry(fleet, entry, signature)),
  'ledger.history': (station, { planId, satellite, againstPlanId }) =>
    fuelHistory(station.fleet(planId), satellite, againstPlanId),
}

/** Validates and answers one request from a console. Neither argument is trusted. */
export function dispatch(
  station: Workstation,
  channel: unknown,
  request: unknown,
): Promise<Outcome<unknown>> {
  return toOutcome(async () => {
    if (!isChannel(channel)) throw InputError.at('channel', 'is not one that Trellis answers')
    const schema: z.ZodType = CHANNELS[channel].request
    const handle = HANDLERS[channel] as (station: Workstation, request: unknown) => unknown
    try {
      return await handle(station, parseFields(schema, request))
    } catch (error) {
      if (!(error instanceof InputError || error instanceof CancelledError))
        log.error(`${channel} failed:`, error)
      throw error
    }
  })
}

function toTextFile({ fileName, base64 }: { fileName: string; base64: string }): TextFile {
  return decodeText(fileName, Buffer.from(base64, 'base64'))
}

function isChannel(name: unknown): name is Channel {
  return typeof name === 'string' && Object.hasOwn(CHANNELS, name)
}
