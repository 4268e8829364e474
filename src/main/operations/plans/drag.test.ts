import { expect, onTestFinished, test } from 'vitest'
import { LOW } from '../../../../test/support/lowOrbit'
import { draft } from '../../../../test/support/scenarios'
import { DAY_MS, EPOCH_MS, operate, setDay } from '../../../../test/support/station'
import { celestrakText, weatherRows } from '../../../../test/support/weather'
import { BUILT_IN_EARTH_DATA, useEarthData } from '../../astro/environment/earthData'
import { readEarthFile } from '../../formats/earth/earthFiles'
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

test('a replan says so when it flies the past in other weather', async () => {
  const install = (rows) =>
    useEarthData({
      ...BUILT_IN_EARTH_DATA,
      ...readEarthFile({ name: 'sw', text: celestrakText(rows) }),
    })
  onTestFinished(() => useEarthData(BUILT_IN_EARTH_DATA))
  const activeFrom = (first) =>
    weatherRows(150).map((row, day) => (day >= first ? { ...row, ap: 60 } : row))
  install(activeFrom(Infinity))
  const ops = await operate({ ...LOW, spaceWeather: undefined, horizonDays: 9 })
  const replanned = async (rows) => {
    install(rows)
    const { warnings } = await ops.replan()
    const { inputs } = await ops.about('plan.changes')
    return [warnings.find(({ code }) => code === 'other-weather')?.message, inputs.at(0)?.to]
  }

  setDay(6)
  await ops.flyAsPlanned(1)
  expect(await replanned(activeFrom(7))).toEqual([
    undefined,
    expect.stringContaining('other values for 2026-01-08 to 2026-01-09'),
  ])
  expect(await replanned(activeFrom(4))).toEqual([
    expect.stringContaining('2026-01-05 to 2026-01-06 differs'),
    expect.stringContaining('2026-01-05 to 2026-01-07'),
  ])
})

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
  // The snapshot is of one instant, so it has J2's short-period term of up to 0.03°.
  const meanDeg = Math.abs(await ops.lastValue('phaseDeg', 'A01'))
  expect(Math.abs(last.correctedErrorDeg - meanDeg)).toBeLessThan(0.03)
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
