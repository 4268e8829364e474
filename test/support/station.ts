import { onTestFinished, vi } from 'vitest'
import { BUILT_IN_EARTH_DATA, earthData } from '../../src/main/astro/environment/earthData'
import { dispatch } from '../../src/main/operations/session/dispatch'
import { Workstation } from '../../src/main/operations/session/Workstation'
import { fromOutcome } from '../../src/shared/Failure'
import { SMALL, draft } from './scenarios'
import { scratch } from './scratch'
import { copyShared, share } from './sharedWorkspace'

export const DAY_MS = 86_400_000
export const EPOCH_MS = Date.parse(draft().epoch)

/** Sets the clock to a day of the plan, until the test ends. */
export function setDay(day) {
  vi.stubEnv('TRELLIS_NOW', onDay(day))
  onTestFinished(() => void vi.unstubAllEnvs())
}

export const onDay = (day) => new Date(EPOCH_MS + day * DAY_MS).toISOString()

function consoleOn(path) {
  const station = Workstation.open(path, { sample: false })
  const ask = async (channel, request = {}) =>
    fromOutcome(await dispatch(station, channel, request))
  return { station, ask }
}

export function openStation(path = scratch().path('w.trellis')) {
  const opened = consoleOn(path)
  onTestFinished(() => opened.station.close())
  return opened
}

/** Opens a workspace as `build` leaves it. Tests with the same `inputs` share one build. */
export async function openBuilt(inputs, build) {
  const path = scratch().path('w.trellis')
  const key = [inputs, earthData() === BUILT_IN_EARTH_DATA ? null : earthData()]
  if (!copyShared(key, path)) {
    const builder = consoleOn(path)
    await build(builder).finally(() => builder.station.close())
    share(key, path)
  }
  return openStation(path)
}

/** A small fleet, planned on its first day, and an operator's ways of working on it. */
export async function operate(changes = {}) {
  setDay(0)
  let scenario = { ...SMALL, ...changes }
  const first = { draft: draft(scenario), constellationId: null }
  const { station, ask } = await openBuilt(first, ({ ask }) => ask('plan.create', first))
  let [entry] = station.workspace.constellations()
  const about = (channel, request) => ask(channel, { planId: entry.planId, ...request })
  const sign = (channel, request) =>
    about(channel, { operator: 'tester', reason: 'test', ...request })
  const replan = async (more = {}) => {
    scenario = { ...scenario, ...more }
    entry = await ask('plan.create', { draft: draft(scenario), constellationId: entry.id })
    return about('plan.get')
  }
  const fleet = () => station.fleet(entry.planId)
  const record = (...records) => sign('burns.record', { records, dryRun: false })
  return {
    station,
    ask,
    report: await about('plan.get'),
    about,
    sign,
    replan,
    record,
    burns: (filter) => fleet().burns(filter),
    burn: (id) =>
      fleet()
        .burns()
        .find((burn) => burn.id === id),
    decide: (decision, ...ids) => sign('burns.decide', { decision, ids }),
    move: async (id, steps) => (entry = await sign('burns.move', { id, steps })),
    flyAsPlanned: (campaign) =>
      record(
        ...fleet()
          .burns({ campaign })
          .filter(({ id }) => fleet().logbook.isOpen(id))
          .map(({ id }) => ({ id })),
      ),
    budget: async (id, day = null) =>
      (
        await about('fleet.budgets', { asOfMs: day === null ? null : EPOCH_MS + day * DAY_MS })
      ).find((each) => each.id === id),
    log: async (filter) =>
      (await about('ledger.page', { offset: 0, count: 1000, ...filter })).entries,
    lastValue: async (quantity, id) =>
      (await about('plan.curves', { quantity, satellites: [id] }))[0].points.at(-1)[1],
  }
}
