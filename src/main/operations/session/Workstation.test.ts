import { expect, test } from 'vitest'
import { positionAt } from '../../../renderer/src/globe/interpolate'
import { propagatorOf } from '../../../../test/support/propagation'
import { draft, planOf, SMALL } from '../../../../test/support/scenarios'
import { scratch } from '../../../../test/support/scratch'
import { DAY_MS, openStation, operate } from '../../../../test/support/station'
import { distance } from '../../astro/math/vector'
import { fromUnixMs } from '../../astro/time/Instant'
import { nowMs } from '../../clock'
import { planScenario } from '../plans/planScenario'
import { planSample } from '../plans/sample'
import { agendaOf } from '../views/fleetViews'
import { dispatch } from './dispatch'
import { Workstation } from './Workstation'

test('the sample has three simulated corrections behind it, and the next two weeks off', async () => {
  const { station } = openStation()
  await planSample(station.workspace, nowMs(), {})
  const fleet = station.fleet(station.describe().constellations[0].planId)
  const { campaigns, satellites, warnings } = fleet.plan.summary
  expect(Math.abs((campaigns[3].correction.due - fromUnixMs(nowMs())) / 86_400 - 14)).toBeLessThan(
    0.6,
  )
  for (const { campaign, status, simulated, overdue } of fleet.burns()) {
    expect([status, simulated, overdue]).toEqual(
      campaign <= 3 ? ['executed', true, false] : ['planned', false, false],
    )
  }
  const ratios = satellites.map(({ id }) => fleet.account(id).thruster().ratio)
  expect(Math.min(...ratios)).toSatisfy((ratio) => ratio > 0.995 && ratio < 0.998)
  expect(Math.max(...ratios)).toSatisfy((ratio) => ratio > 1.002 && ratio < 1.005)
  expect(campaigns[3].trims).toBeGreaterThan(10)
  expect(warnings).toEqual([])
  expect(agendaOf(fleet).unplannedEntries).toBe(0)

  // On another orbit the simulated past is reversed and flown anew, so nothing is planned in it.
  const { scenario } = fleet.plan.summary
  const moved = { ...scenario, lattice: SMALL.lattice, orbit: { ...scenario.orbit, raanDeg: 40 } }
  const other = station.fleet((await station.plan(moved, fleet.constellation.id)).planId)
  expect(fleet.logbook.entries.filter(({ id }) => !other.logbook.reversalOf(id))).toEqual([])
  for (const { campaign, simulated, overdue } of other.burns())
    expect([simulated, overdue]).toEqual([campaign <= 3, false])
  expect(other.burns({ campaign: 3 }).length).toBeGreaterThanOrEqual(4)
  expect(other.plan.summary.warnings).toEqual([])
  expect(agendaOf(other).unplannedEntries).toBe(0)
  expect(station.workspace.faults()).toEqual([])
})

test('worker threads give the same plan as one thread, with progress that only rises', async () => {
  const alone = await planOf(SMALL)
  const fractions = []
  const onProgress = (_, fraction) => fractions.push(fraction)
  expect(await planScenario(alone.scenario, { threads: 3, onProgress })).toEqual(alone)
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b))
  expect(fractions.at(-1)).toBe(1)
})

test('a job of many minutes can be cancelled, stores nothing, and frees the slot', async () => {
  const { station, ask } = openStation()
  const long = draft({ horizonDays: 18_000, lattice: { planes: 40, satellitesPerPlane: 40 } })
  const underWay = new Promise((resolve) =>
    station.listen(({ job }) => job?.fraction >= 0.15 && resolve()),
  )
  const outcome = dispatch(station, 'plan.create', { draft: long, constellationId: null })
  await underWay
  const second = { draft: draft(SMALL), constellationId: null }
  await expect(ask('plan.create', second)).rejects.toThrow('still running')
  await ask('job.cancel')
  expect(await outcome).toEqual({ failure: { kind: 'cancelled' } })
  expect(await ask('workspace.describe')).toMatchObject({ constellations: [], job: null })
  expect(await ask('plan.create', second)).toMatchObject({ revision: 1 })
})

test('a workspace takes one console at a time', () => {
  const path = scratch().path('w.trellis')
  const first = Workstation.open(path, { sample: false })
  expect(() => Workstation.open(path, { sample: false })).toThrow('already open')
  first.close()
  Workstation.open(path, { sample: false }).close()
})

test.each([
  ['constructor', {}, 'channel'],
  ['plan.get', { planId: '1; DROP TABLE plans' }, 'planId'],
  ['plan.get', { planId: 1, extra: true }, 'extra'],
  ['plan.get', { planId: 7 }, 'planId'],
])('%s with %j is refused', async (channel, request, field) => {
  const outcome = await dispatch(openStation().station, channel, request)
  expect(outcome).toMatchObject({ failure: { kind: 'input', problems: [{ field }] } })
})

test('the globe is given positions within 1 km of the flown plan, across a burn too', async () => {
  const [{ about, report }, plan] = await Promise.all([operate(), planOf(SMALL)])
  const { firstBurnMs: fromMs, lastBurnMs: toMs } = report.campaigns[0]
  const { paths } = await about('fleet.ephemeris', { fromMs: fromMs - 3e6, toMs })
  plan.satellites.forEach(({ id, initial }, index) => {
    const impulses = plan.burns.filter((burn) => burn.satellite === id)
    const flown = propagatorOf({ forces: 'j2' }).propagate(initial, impulses)
    for (let timeMs = fromMs - 3e6; timeMs < toMs; timeMs += 400_000) {
      const { positionKm } = flown.stateAt(fromUnixMs(timeMs))
      expect(distance(positionAt(paths[index], timeMs), positionKm)).toBeLessThan(1)
    }
  })
})

test('the reference track stays put while the flown one drifts', async () => {
  const { about, report } = await operate()
  const crossings = (line) =>
    line.slice(1).flatMap(([longitude, latitude], index) => {
      const [from, below] = line[index]
      return below < 0 && latitude >= 0
        ? [from + ((longitude - from) * below) / (below - latitude)]
        : []
    })
  const cycleMs = 17 * report.nodalPeriodS * 1000
  const [early, late] = await Promise.all(
    [0.2, 9.2].map((cycles) =>
      about('fleet.groundTrack', { satellite: 'B01', timeMs: report.startMs + cycles * cycleMs }),
    ),
  )
  expect(crossings(late.reference)[0]).toBeCloseTo(crossings(early.reference)[0], 1.5)
  expect(crossings(late.flown)[0] - crossings(early.flown)[0]).toBeCloseTo(
    (3 * 9 * cycleMs) / DAY_MS / 98.32,
    1.5,
  )
})

test('a correction moves the lattice −3° in Ω and 1.68° along the orbit', async () => {
  const shift = await (await operate()).about('lattice.shift', { campaign: 2 })
  expect(shift.raanShiftDeg).toBeCloseTo(-3, 2)
  expect(shift.phaseShiftDeg).toBeCloseTo(1.68, 2)
})

test('status worsens as the tank empties and the box is left', async () => {
  const { about, report } = await operate({
    horizonDays: 290,
    strategy: { trim: false },
    spacecraft: { propellantKg: 50 },
  })
  const statusOn = async (day) =>
    (await about('fleet.status', { timeMs: report.startMs + day * DAY_MS }))[0].status
  expect(await Promise.all([90, 120, 190, 200].map(statusOn))).toEqual([
    'normal',
    'caution',
    'critical',
    'serious',
  ])
})
