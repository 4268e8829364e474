import { describe, expect, test } from 'vitest'
import { LOW } from '../../../../test/support/lowOrbit'
import { draft, planOf, resolved, SMALL, worstDeltaVMps } from '../../../../test/support/scenarios'
import { EARTH } from '../../astro/environment/earth'
import { mean } from '../../astro/math/statistics'
import { toElements } from '../../astro/orbits/elements'
import { statesAt } from '../../astro/propagation/Propagator'
import { DAY_S, formatUtc } from '../../astro/time/Instant'
import { NO_HISTORY } from '../log/History'
import { greatestMagnitude } from '../model/series'
import { checkScenario } from '../scenario/checkScenario'
import { resolveScenario } from '../scenario/resolveScenario'
import { repeatingAxisKm } from '../slots/repeatCycle'
import { withoutDrag } from '../slots/withoutDrag'
import { performStep } from './performStep'
import { planConstellation } from './planConstellation'
import { previewScenario } from './preview'

const PAIR = { planes: 2, satellitesPerPlane: 1, configuration: 1 }
const TRACK = { trackDeg: 0.05 }
const at = (semiMajorAxisKm) => ({ ...LOW.orbit, semiMajorAxisKm })
const AT_400_KM = { orbit: at(6773.8), repeat: { revolutions: 46, siderealDays: 3 } }
const AT_780_KM = { orbit: at(7157.9), repeat: { revolutions: 85, siderealDays: 6 } }
const [QUIET, ACTIVE] = [
  { f107: 70, ap: 4 },
  { f107: 250, ap: 40 },
]

/** As a worker performs them. */
const runSteps = async ({ title }, items, { source: scenario }, context) =>
  items.map((item) => performStep(item, { title, scenario, context }))
const planLow = (changes) => planConstellation(resolved({ ...LOW, ...changes }), runSteps)
const worstPhaseDeg = ({ flights }) =>
  Math.max(...flights.map(({ phaseDeg }) => greatestMagnitude(phaseDeg.values)))

/** Δv = ½ v δa / a, from the height lost in a day with no burn, on several days of the first satellite's flight. */
function decayMpsPerDay({ scenario, flights, nodalPeriodS }) {
  const propagator = resolveScenario(scenario).propagatorOf()
  const starts = flights[0].anchors.filter((each) => !each.discontinuity)
  const turns = Array.from({ length: 24 }, (_, step) => step / 24 - 0.5)
  const axisKm = (flier, start) =>
    mean(
      statesAt(
        flier,
        start,
        turns.map((turn) => start.epoch + DAY_S + turn * nodalPeriodS),
      ).map((state) => toElements(state).semiMajorAxisKm),
    )
  return mean(
    starts
      .filter((_, index) => index % 10 === 5)
      .map((start) => {
        const [keptKm, sunkKm] = [axisKm(withoutDrag(propagator), start), axisKm(propagator, start)]
        return (500 * Math.sqrt(EARTH.muKm3PerS2 / keptKm) * (keptKm - sunkKm)) / keptKm
      }),
  )
}

/** The plan's ends cut up to half a cycle off what is spent. */
function expectDragMadeUp(plan) {
  expect(plan.warnings).toEqual([])
  const burns = plan.burns.filter(({ satellite }) => satellite === 'A01')
  const dragMps = decayMpsPerDay(plan) * plan.scenario.horizonDays
  const spentMps = worstDeltaVMps({ satellites: plan.satellites.slice(0, 1), burns })
  expect(Math.abs(spentMps / dragMps - 1)).toBeLessThan(0.04 + 0.5 / burns.length)
}

describe('in-plane', () => {
  test('holds a lone satellite against a slot that does not sink, for the Δv that drag takes', async () => {
    const plan = await planLow()
    expectDragMadeUp(plan)
    // It swings through most of the box, which an error less the fleet's own motion would not show.
    expect(worstPhaseDeg(plan)).toBeGreaterThan(0.2)
    expect(worstPhaseDeg(plan)).toBeLessThan(0.3)
  })

  test.each([
    ['400 km, quiet', { ...AT_400_KM, spaceWeather: QUIET, lattice: PAIR }],
    ['400 km, active', { ...AT_400_KM, spaceWeather: ACTIVE, box: TRACK }],
    ['550 km, full forces', { forces: 'full+drag', box: TRACK }],
    ['550 km, osculating', { orbit: { ...LOW.orbit, elements: 'osculating' }, lattice: PAIR }],
    ['550 km, on weekdays', { constraints: { weekdaysOnly: true, workingHours: '08:00-18:00' } }],
    ['780 km, active', { ...AT_780_KM, spaceWeather: ACTIVE, lattice: PAIR, horizonDays: 60 }],
  ])('makes up the drag at %s', { tags: 'sweep' }, async (_, changes) => {
    expectDragMadeUp(await planLow(changes))
  })

  test('does not pump up the eccentricity where the perigee stands still', async () => {
    const orbit = { ...AT_400_KM.orbit, inclinationDeg: 63.4 }
    const plan = await planLow({ ...AT_400_KM, orbit, spaceWeather: ACTIVE })
    // Its 15 m/s, all at one point, would add 0.004.
    expect(worstDeltaVMps(plan)).toBeGreaterThan(12)
    expect(toElements(plan.flights[0].anchors.at(-1)).eccentricity).toBeLessThan(0.002)
  })

  test('reports a fleet that sinks together as leaving its box', async () => {
    const strategy = { kind: 'in-plane', notBefore: '2026-02-15' }
    const plan = await planLow({ strategy, horizonDays: 10, lattice: PAIR })
    expect(plan.burns).toEqual([])
    expect(plan.warnings).toMatchObject([
      { code: 'box-left', advice: expect.stringContaining('before burns can begin') },
    ])
  })

  test('blames a thruster that is weaker than the drag, and not the constraints', async () => {
    const plan = await planLow({
      ...AT_400_KM,
      horizonDays: 6,
      strategy: { kind: 'in-plane', burns: 'finite' },
      spacecraft: { ...LOW.spacecraft, thrustN: 0.0003 },
    })
    expect(plan.warnings).toMatchObject([
      { code: 'box-left', advice: expect.stringContaining('Raise the thrust') },
      { code: 'weak-thruster' },
    ])
  })

  test('counts drag in the outlook of a plan too short for a burn', async () => {
    const plan = await planLow({ horizonDays: 2 })
    const [{ extrapolation, depletion }] = plan.satellites
    expect(plan.burns).toEqual([])
    expect(depletion).not.toBeNull()
    // The mean mass is 210 kg as the tank empties.
    const perDayMps = (extrapolation.deltaVMps * DAY_S) / extrapolation.intervalS
    expect(perDayMps / decayMpsPerDay(plan) / (230 / 210)).toBeCloseTo(1, 1)
  })

  test('gives about the same life from solar minimum as from solar maximum', async () => {
    const [quiet, active] = await Promise.all(
      ['2020-01-01', '2024-10-01'].map(async (epoch) => {
        const { satellites, end } = await planLow({
          epoch,
          spaceWeather: undefined,
          horizonDays: 2,
        })
        const [{ extrapolation, depletion }] = satellites
        return { dailyMps: extrapolation.deltaVMps, lifeS: depletion - end }
      }),
    )
    expect(active.dailyMps / quiet.dailyMps).toBeGreaterThan(8)
    expect(Math.abs(active.lifeS / quiet.lifeS - 1)).toBeLessThan(0.25)
  })

  test("is previewed with the plan's own burns", async () => {
    const changes = { horizonDays: 15 }
    const { burns } = await planLow(changes)
    const preview = await previewScenario(resolved({ ...LOW, ...changes }), runSteps, NO_HISTORY)
    expect(preview).toMatchObject({ corrections: burns.length })
    expect(preview.correctionDeltaVMps).toBeCloseTo(
      mean(burns.map(({ deltaVGcrfMps }) => Math.hypot(...deltaVGcrfMps))),
      9,
    )
  })
})

describe('turning the plane', () => {
  test.each(['raan', 'lambert'])(
    '%s holds the track, as its trims make up the drag',
    async (kind) => {
      const plan = await planLow({ strategy: { kind }, box: TRACK, horizonDays: 18 })
      expect(plan.warnings).toEqual([])
      expect(plan.campaigns.map(({ trims }) => trims)).toEqual([1, 1])
    },
  )

  test('without trims blames drag, and offers in-plane', async () => {
    const strategy = { kind: 'raan', trim: false }
    const plan = await planLow({ strategy, box: TRACK, horizonDays: 14 })
    expect(plan.warnings).toMatchObject([
      { code: 'box-left', advice: expect.stringMatching(/^Drag lowers.*in-plane/) },
    ])
  })
})

test('a lattice that its thrusters cannot keep aloft names a satellite that re-enters', async () => {
  const changes = {
    lattice: '6/3/1',
    orbit: at(6630),
    repeat: { revolutions: 127, siderealDays: 8 },
    strategy: { kind: 'optimal', notBefore: '2026-02-15' },
  }
  await expect(planLow(changes)).rejects.toThrow(/^A01 re-enters on 2026-01.*too late/)
})

test('a satellite that re-enters is named, with the date that its flight gives', async () => {
  const changes = {
    orbit: at(6630),
    repeat: { revolutions: 127, siderealDays: 8 },
    strategy: { kind: 'in-plane', notBefore: '2026-02-15' },
  }
  const { satellites, scenario } = await planLow({ ...changes, horizonDays: 1 })
  let reentry = NaN
  try {
    const { initial } = satellites[0]
    statesAt(resolveScenario(scenario).propagatorOf(), initial, [initial.epoch + 30 * DAY_S])
  } catch (error) {
    reentry = error.epoch
  }
  await expect(planLow(changes)).rejects.toThrow(
    new RegExp(`^A01 re-enters on ${formatUtc(reentry).slice(0, 10)}.*Raise the orbit`),
  )
})

test.each([
  [{ orbit: at(6495) }, /perigee 110 km up, and with drag an orbit re-enters at 120 km/],
  [{ orbit: at(6540) }, /too low to keep.*re-enters on 2026-01-01/],
])('what cannot work is refused: %#', async (changes, message) => {
  await expect(async () => planLow(changes)).rejects.toThrow(message)
})

test('a perigee under 120 km is still allowed without drag', () => {
  expect(checkScenario(draft({ ...LOW, orbit: at(6495), forces: 'j2' })).forces).toBe('j2')
})

test('drag does not change the axis at which a track repeats', () => {
  const [withDrag, without] = ['j2+drag', 'j2'].map((forces) => {
    const scenario = resolved({ ...LOW, forces })
    return repeatingAxisKm(scenario.referenceSlot, scenario.propagatorOf())
  })
  expect(withDrag).toBe(without)
})

test('precise plans Galileo as full does', { tags: 'sweep' }, async () => {
  const [precise, full] = await Promise.all(
    ['precise', 'full'].map((forces) =>
      planOf({ ...SMALL, forces, strategy: { kind: 'in-plane' } }),
    ),
  )
  expect(precise.burns.map(({ id }) => id)).toEqual(full.burns.map(({ id }) => id))
  expect(worstDeltaVMps(precise) / worstDeltaVMps(full)).toBeCloseTo(1, 2)
  expect(precise.warnings).toEqual(full.warnings)
})
