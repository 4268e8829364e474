import { expect, test } from 'vitest'
import {
  flyOpm,
  interpolate,
  missM,
  pairsOf,
  segmentsOf,
  topOf,
} from '../../../../test/support/ccsds'
import { daysAfter, exporting } from '../../../../test/support/exports'
import { inSlot, toCsv } from '../../../../test/support/orbits'
import { DAY_MS, onDay, openStation, setDay } from '../../../../test/support/station'
import { exportFleet } from './exportFleet'

const PAIR = { lattice: { planes: 1, satellitesPerPlane: 2, configuration: 0 } }
const FULL = { ...PAIR, forces: 'full' }
const A01 = { satellite: 'A01' }
const maneuversOf = (opm) =>
  opm.match(/(?<=^COMMENT )\S+( entry \d+)?: (planned|approved|executed|logged)/gm)

/** How far the OPM, flown until two days after its last burn, ends from the OEM. */
async function opmMissM(text, request) {
  const opm = await text({ format: 'opm', ...request })
  const [, last] = pairsOf(opm).findLast(([key]) => key === 'MAN_EPOCH_IGNITION')
  const to = daysAfter({ timeMs: Date.parse(`${last}Z`) }, 2)
  const oem = await text({ format: 'oem', ...request, from: last, to })
  const end = segmentsOf(oem).at(-1).states.at(-1)
  return missM(flyOpm(opm, end.epoch), end)
}

test.each(['raan', 'lambert', 'in-plane'])(
  'under full forces, the OPM of a %s correction flies to the OEM from its own text',
  async (kind) => {
    const { text, burns } = await exporting({ ...FULL, strategy: { kind } })
    const { campaign } = burns(A01).at(-1)
    expect(await opmMissM(text, { ...A01, campaign })).toBeLessThan(0.5)
  },
)

test("an OPM has the ledger's mass, and the solar pressure that the plan flew", async () => {
  const { text, sign, replan } = await exporting(FULL)
  await sign('ledger.enter', { ...A01, kind: 'gauging', propellantKg: 500, epoch: onDay(0) })
  await replan()
  const opm = await text({ format: 'opm', ...A01, campaign: 1 })
  expect(Object.fromEntries(pairsOf(opm))).toMatchObject({
    MASS: '1200.0000',
    SOLAR_RAD_AREA: '13.000000',
    SOLAR_RAD_COEFF: (1.3 * (1200 / 1600)).toFixed(8),
  })
  expect(await opmMissM(text, { ...A01, campaign: 1 })).toBeLessThan(0.5)
})

test('the mass of an OPM never falls below the dry mass', async () => {
  const { text } = await exporting({ ...PAIR, spacecraft: { propellantKg: 50 } })
  const opm = await text({ format: 'opm', ...A01 })
  const kg = pairsOf(opm).flatMap(([key, value]) => (key.endsWith('MASS') ? Number(value) : []))
  expect(kg.reduce((sum, each) => sum + each)).toBeCloseTo(700, 6)
  expect(Math.max(...kg.slice(1))).toBeLessThan(0)
  expect(topOf(opm)).toContain('The tank cannot pay for 1 burn (A01-C02-raan)')
})

test('an OPM carries the maneuvers of the log that fall between its burns', async () => {
  const { text, sign, replan, burn } = await exporting(PAIR)
  const epoch = daysAfter(burn('A01-C01-trim'), 20)
  await sign('ledger.enter', {
    ...A01,
    kind: 'collision-avoidance',
    deltaVRtnMps: [0, 0.05, 0],
    epoch,
  })
  await replan()
  expect(maneuversOf(await text({ format: 'opm', ...A01 }))).toContain(
    'collision-avoidance entry 1: logged',
  )
  expect(await opmMissM(text, A01)).toBeLessThan(2)
})

test('with approved burns only, the OPM and the OEM leave out the same ones, and say so', async () => {
  const { text, decide, burn } = await exporting(PAIR)
  await decide('approved', 'A01-C01-raan', 'A01-C02-raan')
  const request = { ...A01, approvedOnly: true }
  const opm = await text({ format: 'opm', ...request })
  expect(maneuversOf(opm)).toEqual(['A01-C01-raan: approved', 'A01-C02-raan: approved'])
  expect(opm).toContain(`Left out: A01-C01-trim (planned) at ${burn('A01-C01-trim').epoch}, RTN`)
  const oem = await text({ format: 'oem', ...request, campaign: 1 })
  expect(segmentsOf(oem)).toHaveLength(2)
  for (const file of [opm, oem])
    expect(topOf(file)).toMatch(/^This file leaves out 1 burn \(A01-C01-trim\)/)
  expect(await opmMissM(text, request)).toBeLessThan(2)

  const packets = JSON.parse(await text({ format: 'czml', ...request, campaign: 1 }))
  expect(packets.map(({ id }) => id)).toEqual(['document', 'A01', 'A01-C01-raan'])
  expect(packets[1].position).toHaveLength(2)
})

test('an OEM has one segment a coast, and the same states whatever its span', async () => {
  const { text, burns } = await exporting(FULL)
  const oem = async (fromDay, toDay) =>
    segmentsOf(
      await text({ format: 'oem', ...A01, from: onDay(fromDay), to: onDay(toDay), stepS: 900 }),
    )
  const whole = await oem(0, 200)
  expect(whole.slice(1).map(({ keys }) => `${keys.START_TIME}Z`)).toEqual(
    burns(A01).map(({ epoch }) => epoch),
  )
  whole
    .slice(1)
    .forEach(({ states }, index) =>
      expect(states[0].positionKm).toEqual(whole[index].states.at(-1).positionKm),
    )

  const [{ states: part }] = await oem(150, 160)
  const all = whole.flatMap(({ states }) => states)
  expect(part).toEqual(
    all.filter(({ epoch }) => epoch >= part[0].epoch && epoch <= part.at(-1).epoch),
  )
})

test.each([0.003, 0.05, 20, 1500])(
  'a segment of %d s interpolates as it recommends',
  async (spanS) => {
    const { text, burn } = await exporting(PAIR)
    const { timeMs } = burn('A01-C01-raan')
    const firstSegment = async (beforeS) => {
      const [from, to] = [timeMs - Math.round(1000 * beforeS), timeMs + 60_000].map((ms) =>
        new Date(ms).toISOString(),
      )
      return segmentsOf(await text({ format: 'oem', ...A01, from, to }))[0]
    }
    const [
      segment,
      {
        states: [truth],
      },
    ] = [await firstSegment(spanS), await firstSegment(0.43 * spanS)]
    expect(segment.states.length).toBeGreaterThan(Number(segment.keys.INTERPOLATION_DEGREE))
    expect(missM(interpolate(segment, truth.epoch), truth)).toBeLessThan(0.01)
  },
)

test(
  'a real satellite has its designator and fitted forces, and restarts from a new orbit',
  { tags: 'sweep' },
  async () => {
    setDay(1)
    const { station, ask } = openStation()
    const latest = () => station.workspace.constellations()[0]
    const importOn = async (day, aheadDeg) => {
      const csv = toCsv([inSlot(0, 0, Date.parse(onDay(0)) + day * DAY_MS, { aheadDeg })])
      const files = [{ fileName: 'f', base64: Buffer.from(csv).toString('base64') }]
      const { token, objects, constellationId } = await ask('import.preview', { files })
      await ask('import.commit', {
        token,
        constellationId,
        picked: objects.map(({ id }) => id),
        slots: 'any',
      })
    }
    const replan = (change) => {
      const { id, planId } = latest()
      return ask('plan.create', {
        draft: change(station.workspace.plan(planId).summary.scenario),
        constellationId: id,
      })
    }
    const text = async (request) =>
      (await exportFleet(station.fleet(latest().planId), request, {}))[0].text
    await importOn(0, 1.5)
    setDay(4)
    await importOn(3, 1.51)
    expect(topOf(await text({ format: 'oem' }))).toContain(
      'Not yet replanned for the latest orbit or slot of NAV1',
    )
    await replan((scenario) => scenario)

    const segments = segmentsOf(await text({ format: 'oem', from: onDay(1), to: onDay(5) }))
    expect(segments.map(({ keys }) => keys.OBJECT_ID)).toEqual(['2020-001A', '2020-001A'])
    expect(segments[1].metadata).toContain('restarts here from a newly observed orbit')

    // Element sets cannot show a Y bias, so this fleet has its fit given in the scenario.
    const { scenario } = station.workspace.plan(latest().planId).summary
    const fleet = [{ ...scenario.fleet[0], reflectivity: 1.71, yBiasNmps2: -0.8 }]
    await ask('plan.create', {
      draft: { ...scenario, name: 'Fitted', fleet },
      constellationId: null,
    })
    const { campaign } = station.fleet(latest().planId).burns()[0]
    expect(Object.fromEntries(pairsOf(await text({ format: 'opm', campaign })))).toMatchObject({
      SOLAR_RAD_COEFF: '1.71000000',
      USER_DEFINED_Y_BIAS_NMPS2: '-0.800000',
    })
    expect(await opmMissM(text, { campaign })).toBeLessThan(0.5)
  },
)

test('an OPM starts no earlier than the last observed orbit before its burns, and says so', async () => {
  const stateOn = async ({ text }, from) => {
    const to = daysAfter({ timeMs: Date.parse(from) }, 1)
    const [{ positionKm, velocityKmps }] = segmentsOf(
      await text({ format: 'oem', ...A01, from, to }),
    )[0].states
    return { epoch: from, positionKm, velocityKmps }
  }
  const states = [await stateOn(await exporting(PAIR), onDay(0))]
  const real = await exporting({
    ...PAIR,
    horizonDays: 700,
    orbit: { raanRateDegPerDay: -0.02764398, phaseRateDegPerDay: 613.72253566 },
    box: { trackDeg: undefined, alongTrackDeg: 0.5 },
    strategy: { kind: 'in-plane' },
    fleet: [{ ...A01, slot: 'A01', states }],
  })
  const [first] = real.burns()
  await real.decide('approved', first.id)
  const seen = await stateOn(real, daysAfter(first, 1))
  const faster = { ...seen, velocityKmps: seen.velocityKmps.map((kmps) => kmps * 1.0001) }
  await real.replan({ fleet: [{ ...A01, slot: 'A01', states: [...states, faster] }] })

  const opm = await real.text({ format: 'opm' })
  expect(topOf(opm)).toContain(`leaves out 1 burn (${first.id}) due before the observed orbit`)
  expect(maneuversOf(opm)).toEqual(
    real
      .burns()
      .slice(1)
      .map(({ id }) => `${id}: planned`),
  )
  expect(await opmMissM(real.text, {})).toBeLessThan(20)
})
