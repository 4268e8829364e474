import { expect, test } from 'vitest'
import { planOf, resolved, runHere, worstDeltaVMps } from '../../../../../test/support/scenarios'
import { degrees, radians, wrapSigned } from '../../../astro/math/angles'
import { norm, rotateAbout, subtract } from '../../../astro/math/vector'
import { toElements } from '../../../astro/orbits/elements'
import { NO_HISTORY } from '../../log/History'
import { followSchedule } from '../../planner/followSchedule'
import { placeFleet } from '../../planner/placeFleet'
import { resolveScenario } from '../../scenario/resolveScenario'
import { periodicSchedule } from '../../scheduling/schedule'

const FOUR = { planes: 2, satellitesPerPlane: 2, configuration: 1 }
const planWith = (kind, changes) =>
  planOf({ lattice: FOUR, horizonDays: 220, strategy: { kind }, ...changes })

test.each([
  ['e = 0.01', { orbit: { eccentricity: 0.01 } }],
  ['e = 0.3', { orbit: { eccentricity: 0.3, argumentOfPerigeeDeg: 40, semiMajorAxisKm: 29598.5 } }],
  ['e = 0.1 and the full forces', { orbit: { eccentricity: 0.1 }, forces: 'full' }],
])(
  'at %s all share one transfer time, and arrive within 10 m and 1 mm/s with ω kept',
  async (_, changes) => {
    const plan = await planWith('lambert', changes)
    const durationsS = plan.satellites.map(({ id, initial, maxTrackDeg }) => {
      const [departure, arrival] = plan.burns.filter(
        (burn) => burn.satellite === id && burn.campaign === 1,
      )
      expect([departure.kind, arrival.kind]).toEqual(['departure', 'arrival'])
      const propagator = resolveScenario(plan.scenario).propagatorOf(id)
      const impulses = [departure, arrival].map(({ before, deltaVGcrfMps }) => ({
        epoch: before.epoch,
        deltaVGcrfMps,
      }))
      const { epoch } = arrival.before
      const flown = propagator.propagate(initial, impulses).stateAt(epoch)
      const unattended = propagator.coast(initial).stateAt(epoch)
      const turnRad = -Math.sign(plan.driftRadPerDay) * radians(3)
      const miss = (name) =>
        norm(subtract(flown[name], rotateAbout(unattended[name], [0, 0, 1], turnRad)))
      expect(miss('positionKm')).toBeLessThan(0.01)
      expect(miss('velocityKmps')).toBeLessThan(1e-6)
      const [kept, was] = [flown, unattended].map((state) => toElements(state).argumentOfPerigeeRad)
      expect(Math.abs(degrees(wrapSigned(kept - was)))).toBeLessThan(1e-3)
      expect(maxTrackDeg).toBeLessThan(3.03)
      return epoch - departure.before.epoch
    })
    expect(Math.max(...durationsS) - Math.min(...durationsS)).toBeLessThan(0.002)
  },
)

test('at e = 0.01 it costs little more than the single impulse', async () => {
  const [two, one] = await Promise.all(
    ['lambert', 'raan'].map((kind) => planWith(kind, { orbit: { eccentricity: 0.01 } })),
  )
  expect(two.campaigns).toHaveLength(one.campaigns.length)
  expect(worstDeltaVMps(two) / worstDeltaVMps(one)).toBeGreaterThan(0.99)
  expect(worstDeltaVMps(two) / worstDeltaVMps(one)).toBeLessThan(1.03)
})

test('both burns of a transfer obey the constraints', async () => {
  const plan = await planWith('lambert', {
    constraints: { workingHours: '04:00-22:00', leastGapMinutes: 30 },
  })
  expect(plan.burns.filter(({ kind }) => kind === 'arrival')).toHaveLength(8)
  expect(plan.warnings).toEqual([])
})

test('a transfer that cannot be solved is an error that names the satellite', async () => {
  const scenario = resolved({ strategy: { kind: 'lambert' } })
  const fleet = await placeFleet(scenario, runHere, NO_HISTORY, [scenario.slotOf('B03')])
  const schedule = periodicSchedule(scenario, fleet.driftRadPerS)
  // Ten seconds is far too short for the distance.
  const hasty = {
    ...schedule.corrections[0],
    kind: 'lambert',
    transfer: { departureRad: 0, durationS: 10 },
  }
  const [satellite] = fleet.satellites
  expect(() =>
    followSchedule({ scenario, satellite, schedule: { ...schedule, corrections: [hasty] } }),
  ).toThrow(/finds no transfer for B03 on \d{4}-/)
})
