import { expect, test } from 'vitest'
import {
  blocksOf,
  flyOpm,
  flyOpmByRungeKutta,
  interpolate,
  missM,
  segmentsOf,
  topOf,
} from '../../../../test/support/ccsds'
import { daysAfter, exporting } from '../../../../test/support/exports'
import { onDay, setDay, EPOCH_MS, DAY_MS } from '../../../../test/support/station'
import { environmentOf } from '../../astro/environment/Environment'
import { parseUtc } from '../../astro/time/Instant'
import { replay } from '../../planning/ephemerides/StoredArc'

const A01 = { satellite: 'A01' }
const FIRST = { ...A01, campaign: 1 }
const IMPULSIVE = {
  lattice: { planes: 1, satellitesPerPlane: 1, configuration: 0 },
  spacecraft: { thrustN: 40 },
}
const FINITE = { ...IMPULSIVE, strategy: { burns: 'finite' } }
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)
const dayOf = ({ timeMs }) => (timeMs - EPOCH_MS) / DAY_MS
const oemOf = async ({ text }, request) => segmentsOf(await text({ format: 'oem', ...request }))

/** How far the OPM, flown until a day after its last cut-off, ends from the OEM. */
async function opmMissM(ops, request, fly = flyOpmByRungeKutta) {
  const opm = await ops.text({ format: 'opm', ...request })
  const { MAN_EPOCH_IGNITION: from, MAN_DURATION } = blocksOf(opm).at(-1)
  const to = daysAfter({ timeMs: Date.parse(`${from}Z`) + 1000 * MAN_DURATION }, 1)
  const end = (await oemOf(ops, { ...request, from, to })).at(-1).states.at(-1)
  return missM(fly(opm, end.epoch), end)
}

async function stateOn(ops, from) {
  const [{ states }] = await oemOf(ops, {
    ...A01,
    from,
    to: daysAfter({ timeMs: Date.parse(from) }, 1),
  })
  return { epoch: from, positionKm: states[0].positionKm, velocityKmps: states[0].velocityKmps }
}

test.each([
  ['raan', 40],
  ['lambert', 40],
  ['in-plane', 0.002],
])(
  'another integrator flies the OPM of a finite %s correction to the OEM',
  async (kind, thrustN) => {
    const ops = await exporting(
      kind === 'raan'
        ? FINITE
        : { ...FINITE, spacecraft: { thrustN }, strategy: { kind, burns: 'finite' } },
    )
    expect(await opmMissM(ops, FIRST)).toBeLessThan(0.1)
  },
)

test('every export, and the views, give a finite burn the same ignition, cut-off and frame', async () => {
  const ops = await exporting(FINITE)
  const burn = ops.burn('A01-C01-raan')
  const [ignition, cutoff] = [burn.ignition, burn.cutoff].map((text) => parseUtc(text))
  expect(burn).toMatchObject({ thrustFrame: 'gcrf', isLong: false })
  expect(cutoff - ignition).toBeCloseTo(burn.durationS, 2)
  expect((ignition + cutoff) / 2).toBeCloseTo(parseUtc(burn.epoch), 4)

  const [, turn, trim] = blocksOf(await ops.text({ format: 'opm', ...FIRST }))
  expect(parseUtc(turn.MAN_EPOCH_IGNITION)).toBeCloseTo(ignition, 3)
  expect(Number(turn.MAN_DURATION)).toBeCloseTo(burn.durationS, 6)
  expect(-turn.MAN_DELTA_MASS).toBeCloseTo(burn.propellantKg, 6)
  expect([turn.MAN_REF_FRAME, trim.MAN_REF_FRAME]).toEqual(['GCRF', 'RTN'])

  const segments = await oemOf(ops, FIRST)
  const [coast, thrust] = segments
  expect(segments).toHaveLength(5)
  expect(thrust.metadata).toMatch(/Under the thrust of A01-C01-raan .* held fixed in GCRF/)
  expect(thrust.states[0]).toEqual(coast.states.at(-1))
  expect(thrust.keys.START_TIME).toBe(turn.MAN_EPOCH_IGNITION)
  expect(parseUtc(thrust.keys.STOP_TIME)).toBeCloseTo(cutoff, 3)

  const { plan } = ops.station.fleet(ops.station.workspace.constellations()[0].planId)
  const late = cutoff - 1000
  const viewed = replay(plan.arc('A01', late, late), environmentOf(plan.summary.earth)).stateAt(
    late,
  )
  expect(missM(viewed, interpolate(thrust, late))).toBeLessThan(0.05)

  const textOf = (format) => ops.text({ format, ...FIRST })
  expect((await textOf('ics')).replace(/\r\n |\\/g, '')).toContain(
    `Ignition ${burn.ignition}, cut-off ${burn.cutoff}, held fixed in GCRF`,
  )
  expect(await textOf('czml')).toContain(
    `Ignition ${turn.MAN_EPOCH_IGNITION}Z, cut-off ${thrust.keys.STOP_TIME}Z`,
  )
  expect(await textOf('html')).toMatch(new RegExp(`${burn.ignition.slice(11, 19)}.*Held in GCRF`))
  expect(await textOf('csv')).toMatch(/,thrustFrame,.*\r\nA01-C01-raan,.*,gcrf,/)
})

test('a replan flies recorded, logged and approved burns with the mass of the ledger', async () => {
  const ops = await exporting(FINITE)
  const { id, deltaVMps, ...planned } = ops.burn('A01-C01-raan')
  await ops.sign('ledger.enter', { ...A01, kind: 'gauging', propellantKg: 500, epoch: onDay(0) })
  await ops.record({ id, deltaVMps: 0.99 * deltaVMps })
  await ops.sign('ledger.enter', {
    ...A01,
    kind: 'collision-avoidance',
    deltaVRtnMps: [0, 0.05, 0],
    epoch: daysAfter(planned, 2),
  })
  await ops.replan()
  const flown = ops.burn(id)
  const [, { states }] = await oemOf(ops, FIRST)
  expect(flown.durationS / planned.durationS).toBeCloseTo(0.99 * (1200 / 1600), 3)
  expect(states.at(-1).epoch - states[0].epoch).toBeCloseTo(flown.durationS, 4)
  expect(states[0].epoch).toBeCloseTo(parseUtc(flown.ignition), 3)

  await ops.decide('approved', 'A01-C02-raan')
  const before = ops.burn('A01-C02-raan')
  expect(codesOf(await ops.replan())).toEqual([])
  expect(ops.burn(before.id)).toMatchObject({ ignition: before.ignition, cutoff: before.cutoff })
  expect(await opmMissM(ops, { ...A01, campaign: 2 })).toBeLessThan(0.1)
})

test(
  'with approved burns only, the OEM coasts through the others and thrusts through those',
  { tags: 'sweep' },
  async () => {
    const ops = await exporting(FINITE)
    await ops.decide('approved', 'A01-C01-raan', 'A01-C02-raan')
    const request = { ...A01, approvedOnly: true }
    expect(
      await oemOf(ops, { ...request, from: onDay(0), to: onDay(200), stepS: 1200 }),
    ).toHaveLength(5)
    expect(await opmMissM(ops, request, flyOpm)).toBeLessThan(2)
  },
)

test(
  'a failed finite burn is tried again, and a moved one keeps its effect',
  { tags: 'sweep' },
  async () => {
    const ops = await exporting(FINITE)
    const first = ops.burn('A01-C01-raan')
    await ops.move(first.id, -2)
    const moved = ops.burn(first.id)
    expect(dayOf(first) - dayOf(moved)).toBeCloseTo(ops.report.nodalPeriodS / 86_400, 3)
    expect(moved.deltaVMps).toBeCloseTo(first.deltaVMps, 1)

    setDay(dayOf(moved) + 0.1)
    await ops.decide('failed', first.id)
    await ops.replan()
    const retry = ops.burn(`${first.id}-2`)
    expect(Date.parse(retry.ignition)).toBeGreaterThan(
      Date.parse(daysAfter(moved, 0.1)) + 3_600_000,
    )
    expect(retry.deltaVMps).toBeCloseTo(first.deltaVMps, 1)
  },
)

test(
  'switching flies earlier burns as finite, and switching back leaves them so',
  { tags: 'sweep' },
  async () => {
    const ops = await exporting(IMPULSIVE)
    expect(codesOf(ops.report)).toEqual(['long-burn'])
    await ops.decide('approved', 'A01-C01-raan')
    expect(codesOf(await ops.replan(FINITE))).toEqual(['approved-misfit'])

    await ops.decide('cancelled', 'A01-C01-raan')
    await ops.replan()
    await ops.flyAsPlanned(1)
    const {
      satellites: [{ maxTrackDeg }],
    } = await ops.replan()
    const back = await ops.replan({ strategy: { burns: 'impulse' } })
    expect(back.satellites[0].maxTrackDeg).toBeCloseTo(maxTrackDeg, 3)
    expect(['A01-C01-raan-2', 'A01-C02-raan'].map((id) => ops.burn(id).thrustFrame)).toEqual([
      'gcrf',
      null,
    ])
  },
)

test('a burn that is recorded within another waits for its cut-off', async () => {
  const ops = await exporting(FINITE)
  const turn = ops.burn('A01-C01-raan')
  await ops.decide('approved', turn.id)
  await ops.record({ id: 'A01-C01-trim', epoch: daysAfter(turn, 0.01) })
  await ops.replan()
  const [, thrust, next] = await oemOf(ops, FIRST)
  expect(next.metadata).toContain('Under the thrust of A01-C01-trim')
  expect(next.keys.START_TIME).toBe(thrust.keys.STOP_TIME)
  expect(ops.burn(turn.id).conflicts).toMatchObject([{ rule: 'overlap' }])
})

test('a log that gives only the ignition of a finite burn records its centre', async () => {
  const ops = await exporting(FINITE)
  const { id, ignition, timeMs, deltaVMps } = ops.burn('A01-C01-raan')
  const base64 = Buffer.from(`id,ignition,deltaVMps\n${id},${ignition},${deltaVMps}\n`).toString(
    'base64',
  )
  await ops.sign('burns.recordFile', { fileName: 'log.csv', base64, dryRun: false })
  expect(ops.burn(id).status).toBe('executed')
  expect(Math.abs(ops.burn(id).timeMs - timeMs)).toBeLessThan(2)
})

test.each([-0.2, 0.2])(
  'a burn goes on from an orbit that is observed %d days from its centre',
  { tags: 'sweep' },
  async (days) => {
    const states = [await stateOn(await exporting(FINITE), onDay(0))]
    const ops = await exporting({
      ...FINITE,
      horizonDays: 700,
      orbit: { raanRateDegPerDay: -0.02764398, phaseRateDegPerDay: 613.72253566 },
      box: { trackDeg: undefined, alongTrackDeg: 0.5 },
      spacecraft: { thrustN: 0.0005 },
      strategy: { kind: 'in-plane', burns: 'finite' },
      fleet: [{ ...A01, slot: 'A01', states }],
    })
    const [first] = ops.burns()
    expect(first.durationS).toBeGreaterThan(43_200)
    await ops.decide('approved', first.id)
    const [seen, planned] = [
      await stateOn(ops, daysAfter(first, days)),
      await stateOn(ops, daysAfter(first, 3)),
    ]
    await ops.replan({ fleet: [{ ...A01, slot: 'A01', states: [...states, seen] }] })
    expect(missM(await stateOn(ops, planned.epoch), planned)).toBeLessThan(1)
    expect(ops.burn(first.id).conflicts).toEqual([])
    // A message cannot begin under thrust. Seen after its centre, the burn is given whole.
    const opm = await ops.text({ format: 'opm' })
    expect(topOf(opm).includes(`leaves out 1 burn (${first.id})`)).toBe(days < 0)
    expect(blocksOf(opm)).toHaveLength(days < 0 ? 1 : 2)
  },
)

test(
  'with drag, an OPM has what it takes to fly to the OEM, and new drag is a new orbit',
  { tags: 'sweep' },
  async () => {
    const ops = await exporting({
      ...FINITE,
      horizonDays: 12,
      forces: 'j2+drag',
      orbit: { semiMajorAxisKm: 6884.5, inclinationDeg: 53 },
      repeat: { revolutions: 15, siderealDays: 1 },
      box: { trackDeg: 0.2 },
      spacecraft: { thrustN: 0.5, dragAreaM2: 9, dragCoefficient: 2.4 },
      strategy: { kind: 'in-plane', burns: 'finite' },
    })
    await ops.sign('ledger.enter', { ...A01, kind: 'gauging', propellantKg: 500, epoch: onDay(0) })
    await ops.replan()
    const [head] = blocksOf(await ops.text({ format: 'opm', ...A01 }))
    expect(head).toMatchObject({
      MASS: '1200.0000',
      DRAG_AREA: '9.000000',
      DRAG_COEFF: '2.40000000',
    })
    expect(await opmMissM(ops, FIRST, flyOpm)).toBeLessThan(3)

    await ops.flyAsPlanned(1)
    expect(codesOf(await ops.replan({ forces: 'drag+j2' }))).not.toContain('other-orbit')
    expect(codesOf(await ops.replan({ spaceWeather: { f107: 150, ap: 15 } }))).toContain(
      'other-orbit',
    )
  },
)
