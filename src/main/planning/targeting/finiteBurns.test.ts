import { expect, test } from 'vitest'
import { rungeKutta } from '../../../../test/support/rungeKutta'
import { planOf, resolved, runHere } from '../../../../test/support/scenarios'
import { degrees, wrapSigned } from '../../astro/math/angles'
import { norm, scale } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import { NO_HISTORY } from '../log/History'
import { placeFleet } from '../planner/placeFleet'
import { termsOf } from '../verification/latticeRecords'
import { verifyPlan } from '../verification/verifyPlan'

const ONE = { horizonDays: 200, lattice: { planes: 1, satellitesPerPlane: 1, configuration: 0 } }
const finite = (kind, spacecraft, more = {}) => ({
  ...ONE,
  strategy: { kind, burns: 'finite' },
  spacecraft,
  ...more,
})
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

/** The elements at the last cut-off, with the burns and without, by an independent integrator. */
function effectOf({ flights: [{ anchors }] }, burns) {
  const start = anchors.find(({ epoch }) => epoch === burns[0].firing.ignition)
  const end = burns.reduce(
    (state, { firing }) =>
      rungeKutta(rungeKutta(state, firing.ignition - state.epoch), firing.durationS, firing),
    start,
  )
  const [was, is] = [rungeKutta(start, end.epoch - start.epoch), end].map(toElements)
  const changeDeg = (key) => degrees(wrapSigned(is[key] - was[key]))
  return { changeDeg, axisKm: is.semiMajorAxisKm - was.semiMajorAxisKm, massKg: end.massKg }
}

test.each([
  [400, 0],
  [18, 0],
  [30, 0.3],
])(
  'a thruster of %d N at e = %d turns Ω by the box, and pays what the ledger says',
  async (thrustN, eccentricity) => {
    const orbit = { semiMajorAxisKm: 29_604, eccentricity, argumentOfPerigeeDeg: 40 }
    const plan = await planOf(finite('raan', { thrustN }, { orbit }))
    const [burn] = plan.burns
    const { changeDeg, axisKm, massKg } = effectOf(plan, [burn])
    expect(Math.abs(changeDeg('raanRad'))).toBeCloseTo(3, 3)
    expect(changeDeg('inclinationRad')).toBeCloseTo(0, 3)
    expect(Math.abs(axisKm)).toBeLessThan(0.2)
    expect(burn.firing.thrustN).toBeCloseTo(thrustN, 6)
    expect(burn.firing.durationS).toBeCloseTo(burn.durationS, 6)
    expect(massKg).toBeCloseTo(700 + burn.propellantLeftKg, 6)
    expect(320 * 9.80665 * Math.log(1600 / massKg)).toBeCloseTo(norm(burn.deltaVGcrfMps), 6)
    expect(codesOf(plan)).toEqual([])
  },
)

test('over an arc of 2α, a plane change costs α / sin α of the impulse', async () => {
  const spacecraft = { thrustN: 18, ispS: 20_000 }
  const [impulsive, plan] = [
    await planOf({ ...ONE, spacecraft }),
    await planOf(finite('raan', spacecraft)),
  ]
  const [[impulse], [burn]] = [impulsive.burns, plan.burns]
  const halfArcRad = (Math.PI * burn.durationS) / plan.nodalPeriodS
  expect(halfArcRad).toBeGreaterThan(1)
  expect(norm(burn.deltaVGcrfMps) / norm(impulse.deltaVGcrfMps)).toBeCloseTo(
    halfArcRad / Math.sin(halfArcRad),
    2,
  )
  expect(impulsive.warnings).toMatchObject([
    { code: 'long-burn', advice: expect.stringContaining('strategy.burns to "finite"') },
  ])
})

test('a finite transfer turns Ω and keeps the perigee', async () => {
  const orbit = { semiMajorAxisKm: 29_604, eccentricity: 0.1, argumentOfPerigeeDeg: 40 }
  const plan = await planOf(finite('lambert', { thrustN: 25 }, { orbit }))
  const { changeDeg, axisKm } = effectOf(plan, plan.burns.slice(0, 2))
  expect(Math.abs(changeDeg('raanRad'))).toBeCloseTo(3, 5)
  for (const key of ['inclinationRad', 'argumentOfPerigeeRad', 'meanAnomalyRad'])
    expect(changeDeg(key)).toBeCloseTo(0, 5)
  expect(axisKm).toBeCloseTo(0, 2)
})

test.each(['raan', 'lambert'])('%s refuses a thruster that cannot turn the plane', async (kind) => {
  await expect(planOf(finite(kind, { thrustN: 5 }))).rejects.toThrow(
    /spacecraft.thrustN is too low to turn the plane of A01 on 2026-04/,
  )
})

test('a tangential burn may last for weeks, and one that runs out of time says so', async () => {
  const plan = await planOf(finite('in-plane', { thrustN: 3e-5 }))
  expect(plan.burns[0].durationS).toBeGreaterThan(14 * 86_400)
  expect(codesOf(plan)).toEqual([])

  const weak = await planOf(finite('in-plane', { thrustN: 1e-6 }))
  const [{ firing, conflicts }] = weak.burns
  expect(codesOf(weak)).toEqual(['box-left', 'weak-thruster'])
  expect(conflicts).toMatchObject([{ rule: 'thrust' }])
  expect(firing.ignition).toBeGreaterThan(weak.start)
})

test('an unfunded burn is flown as one that ends at the dry mass', async () => {
  const plan = await planOf(finite('raan', { propellantKg: 10 }))
  expect(codesOf(plan)).toEqual(['unfunded'])
  expect(effectOf(plan, plan.burns.slice(0, 1)).massKg).toBeCloseTo(700, 6)
})

test('verification catches a finite burn that is missed, reversed or cut short', async () => {
  const changes = finite('raan', { thrustN: 40 })
  const [plan, scenario] = [await planOf(changes), resolved(changes)]
  const [satellite] = (await placeFleet(scenario, runHere, NO_HISTORY)).satellites
  const terms = termsOf(scenario, 'A01', plan.end)
  const [first, ...rest] = plan.burns
  const { firing } = first
  const exitWith = (...burns) =>
    verifyPlan(satellite, scenario.propagatorOf('A01'), [...burns, ...rest], terms, [])
      .excursions[0].exit
  const altered = (change) => ({ ...first, firing: { ...firing, ...change } })
  expect(exitWith(first)).toBeNull()
  expect(exitWith()).toBeGreaterThan(first.epoch)
  expect(exitWith(altered({ direction: scale(firing.direction, -1) }))).not.toBeNull()
  expect(exitWith(altered({ durationS: 0.9 * firing.durationS }))).not.toBeNull()
})
