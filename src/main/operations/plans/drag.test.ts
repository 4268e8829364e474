import { expect, test } from 'vitest'
import { LOW } from '../../../../test/support/lowOrbit'
import { draft } from '../../../../test/support/scenarios'
import { DAY_MS, EPOCH_MS, operate, setDay } from '../../../../test/support/station'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { reportDesign } from './design'

test(
  'under drag a replan keeps the cycle, and makes up a failed burn',
  { tags: 'sweep' },
  async () => {
    const ops = await operate(LOW)
    setDay(4)
    await ops.flyAsPlanned(1)
    expect((await ops.replan()).warnings).toEqual([])
    expect(await ops.about('plan.changes')).toEqual({ inputs: [], burns: [] })

    const failed = ops.burn('A01-C02-in-plane')
    setDay((failed.timeMs - EPOCH_MS) / DAY_MS + 1)
    await ops.decide('failed', failed.id)
    expect((await ops.replan()).warnings.map(({ code }) => code)).toContain('box-left')
    expect(ops.burn(`${failed.id}-2`).deltaVMps).toBeGreaterThan(failed.deltaVMps)
    expect(Math.abs(await ops.lastValue('phaseDeg', 'A01'))).toBeLessThan(0.3)
  },
)

test('the uncorrected lattice shows the sinking, and stops at its re-entry', async () => {
  const ops = await operate({
    ...LOW,
    orbit: { ...LOW.orbit, semiMajorAxisKm: 6630 },
    repeat: { revolutions: 127, siderealDays: 8 },
    box: { ...LOW.box, alongTrackDeg: 1 },
    horizonDays: 12,
  })
  const [early, late, last] = await Promise.all(
    [1, 11, 12].map((day) =>
      ops.about('lattice.snapshot', { timeMs: EPOCH_MS + day * DAY_MS, relative: false }),
    ),
  )
  expect(early.reentry).toBeNull()
  expect(early.uncorrectedErrorDeg).toBeGreaterThan(1)
  expect(late.reentry.satellite).toBe('A01')
  expect(late.reentry.timeMs).toBeLessThan(EPOCH_MS + 11 * DAY_MS)
  expect(last.uncorrected).toEqual(late.uncorrected)
  expect(last.correctedErrorDeg).toBeCloseTo(Math.abs(await ops.lastValue('phaseDeg', 'A01')), 3)
})

test('the design tables of a decaying orbit give its re-entry', { tags: 'sweep' }, async () => {
  const scenario = checkScenario(draft({ ...LOW, orbit: { ...LOW.orbit, semiMajorAxisKm: 6630 } }))
  const { warnings, satellites } = await reportDesign(scenario, {})
  expect(warnings).toMatchObject([
    { code: 'decay', message: expect.stringContaining('A01 re-enters on 2026-01-') },
  ])
  // Drag would take 4e-5 km/s.
  expect(Math.abs(satellites[0].axisRateKmps)).toBeLessThan(1e-7)
})
