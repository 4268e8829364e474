import { describe, expect, test } from 'vitest'
import { dataFile, hasData, inSlot, toCsv, toSp3, toTle } from '../../../../test/support/orbits'
import { draft } from '../../../../test/support/scenarios'
import { scratch } from '../../../../test/support/scratch'
import { DAY_MS, EPOCH_MS, setDay } from '../../../../test/support/station'
import { SMALL_FLEET, tracking } from '../../../../test/support/tracking'
import { formatWalker } from '../../../shared/walker'
import { checkWorkspace } from '../session/workspaceFiles'
import { ImportBatch } from './ImportBatch'
import { importFiles } from './orbitFiles'

const named = (number, name) => ({
  NORAD_CAT_ID: number,
  OBJECT_ID: `2021-${number}A`,
  OBJECT_NAME: name,
})

test('each object gets a slot or a reason, and the plan starts from where they are', async () => {
  const { satellites, about, burns, station } = await tracking([
    ...SMALL_FLEET,
    ...[1, 2, 3, 4].map((slot) => inSlot(0, slot, EPOCH_MS)),
    inSlot(0, 0, EPOCH_MS, { ...named(101, 'SECOND'), aheadDeg: 3 }),
    inSlot(0, 0, EPOCH_MS, { ...named(102, 'MIDWAY'), aheadDeg: 22.5 }),
    inSlot(0, 6, EPOCH_MS, { ...named(103, 'OLD'), MEAN_MOTION: 1.674 }),
    inSlot(0, 6, EPOCH_MS, { ...named(104, 'ODD'), ECCENTRICITY: 0.16 }),
    inSlot(0, 6, EPOCH_MS, { ...named(105, 'MOVING'), MEAN_MOTION: 1.7075 }),
  ])
  const all = await satellites()
  expect([all.NAV1.slot, all.NAV11.slot, all.NAV22.slot]).toEqual(['A01', 'B03', 'C06'])
  expect(all.NAV11.aheadDeg).toBeCloseTo(2.5, 0)
  expect(all.NAV11).toMatchObject({ status: 'critical', leavesBox: all.NAV11.fit.epoch })
  const reasons = ['SECOND', 'MIDWAY', 'OLD', 'ODD', 'MOVING'].map(
    (id) => all[id].reason.split(':')[0],
  )
  expect(reasons).toEqual(['Spare', 'Spare', 'Retired or parked', 'Eccentric orbit', 'In transit'])

  const { warnings } = await about('plan.get')
  expect(warnings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['out-of-slot', 'assumed-fuel']),
  )
  expect(warnings.map(({ code }) => code)).not.toContain('box-left')
  expect(new Set(burns().map(({ kind }) => kind))).toEqual(new Set(['in-plane']))
  expect(burns()[0].timeMs).toBeGreaterThan(EPOCH_MS + 7 * DAY_MS)
  const [{ points }] = await about('plan.curves', { quantity: 'phaseDeg', satellites: ['NAV11'] })
  expect(points[0][1]).toBeCloseTo(all.NAV11.aheadDeg, 1)
  expect(Math.abs(points.at(-1)[1])).toBeLessThan(2)
  expect(checkWorkspace(station.workspace).problems).toEqual([])
})

test('the same records change nothing, in whatever format, and given figures are not assumed', async () => {
  const spacecraft = { dryMassKg: 700, propellantKg: 60, ispS: 210, thrustN: 1 }
  const { preview, take, about } = await tracking(SMALL_FLEET, { spacecraft, name: 'Mine' })
  const [before, again] = [
    await about('tracking.roster'),
    SMALL_FLEET.map((each) => toTle(each)).join(''),
  ]
  expect(
    (await preview(again)).objects.map(({ knownAs, newRecords }) => [knownAs, newRecords]),
  ).toEqual([
    ['NAV1', 0],
    ['NAV11', 0],
    ['NAV22', 0],
  ])
  expect(await take(again)).toMatchObject({ addedObjects: 0, addedRecords: 0 })
  expect(await about('tracking.roster')).toEqual(before)
  expect((await about('plan.get')).scenario).toMatchObject({
    name: 'Mine',
    spacecraft: { ...spacecraft, assumed: false },
  })
})

test('a corrected record replaces the old one, and a prediction is not taken for an observation', async () => {
  const { take, satellites, about } = await tracking()
  const before = (await satellites()).NAV1.aheadDeg
  await take(
    toCsv([inSlot(0, 0, EPOCH_MS, { aheadDeg: 1 }), inSlot(0, 0, EPOCH_MS + 400 * DAY_MS)]),
  )
  expect((await satellites()).NAV1).toMatchObject({
    aheadDeg: expect.closeTo(before + 1, 1),
    fit: { records: 1 },
  })

  await about('tracking.forget', { satellite: 'NAV1' })
  expect((await about('tracking.roster')).unplanned).toEqual(['NAV1'])
  await take(toCsv(SMALL_FLEET))
  expect((await about('tracking.roster')).unplanned).toEqual([])
})

test('a table of aliases joins a satellite that got in twice', async () => {
  const { take, satellites, station } = await tracking()
  const { id: constellationId } = station.workspace.constellations()[0]
  await take(toSp3([['2024-01-01T00:00:00', { E07: [29600, 0, 0] }]]), { constellationId })
  expect(await satellites()).toHaveProperty('E07')
  await take('PRN,NORAD\nE07,70001')
  const all = await satellites()
  expect([Object.keys(all), all.NAV1.prn]).toEqual([['NAV1', 'NAV11', 'NAV22'], 'E07'])
})

test('a satellite cannot leave the plan with an approved burn, or take a slot in another plane', async () => {
  const { about, burns, replan } = await tracking()
  const { id } = burns().find(({ satellite }) => satellite === 'NAV11')
  await about('burns.decide', { ids: [id], decision: 'approved', operator: 'tester', reason: '' })
  await expect(
    about('tracking.amend', { satellite: 'NAV11', edit: { slot: 'A02' } }),
  ).rejects.toThrow('off in Ω')
  await about('tracking.amend', { satellite: 'NAV11', edit: { slot: 'none' } })
  await expect(replan()).rejects.toThrow(`${id} is approved`)
})

test('an assumed tank pays for disposal, and assumed drag is warned of until an area is given', async () => {
  const low = [inSlot(0, 0, EPOCH_MS, { MEAN_MOTION: 12.8, BSTAR: 0 })]
  const assumed = await tracking(low, { horizonDays: 4 })
  const { scenario, warnings } = await assumed.about('plan.get')
  expect(scenario.spacecraft.dryMassKg + scenario.spacecraft.propellantKg).toBe(730)
  const [budget] = await assumed.about('fleet.budgets', { asOfMs: null })
  expect(budget.availableKg).toBeGreaterThan(budget.disposalKg / 2)
  expect(warnings.find(({ code }) => code === 'assumed-drag').message).toContain('NAV1')

  const known = await tracking(low, {
    horizonDays: 4,
    spacecraft: { propellantKg: 20, dragAreaM2: 3 },
  })
  const given = await known.about('plan.get')
  expect(given.scenario.spacecraft).toMatchObject({ dryMassKg: 660, propellantKg: 20 })
  expect(given.warnings.map(({ code }) => code)).not.toContain('assumed-drag')
})

test('a satellite that drifts towards the edge of its box is said to leave it soon', async () => {
  const drifting = inSlot(0, 0, EPOCH_MS, { aheadDeg: 1.5, MEAN_MOTION: 1.70485 })
  const { satellites } = await tracking([drifting, ...SMALL_FLEET.slice(1)])
  expect((await satellites()).NAV1).toMatchObject({
    status: 'caution',
    reason: 'Soon leaves its box',
  })
})

test("importing a new fleet reports its first plan's warnings, each once", async () => {
  const folder = scratch()
  const low = [inSlot(0, 0, EPOCH_MS, { MEAN_MOTION: 12.8, BSTAR: 0 })]
  setDay(0)
  const batch = await ImportBatch.read([{ name: 'low.csv', bytes: Buffer.from(toCsv(low)) }], {})
  const request = { slots: 'any', horizonDays: 4, workspace: folder.path('w.trellis') }
  const codes = (await importFiles(batch, request, {})).warnings.map(({ code }) => code)
  expect(codes).toContain('assumed-drag')
  expect(codes).toEqual([...new Set(codes)])
})

test('a box that was left before the import is put down to the past', async () => {
  const low = [inSlot(0, 0, EPOCH_MS, { MEAN_MOTION: 14.6, BSTAR: 0 })]
  const { about } = await tracking(low, { horizonDays: 20, boxDeg: 0.1 }, 30)
  const { warnings } = await about('plan.get')
  expect(warnings.find(({ code }) => code === 'box-left').advice).toMatch(/^No burn is planned in/)
})

test('a fleet with nothing to keep is planned with no burn, until the operator holds a satellite', async () => {
  const falling = [15.4, 15.45].map((MEAN_MOTION, slot) =>
    inSlot(0, slot, EPOCH_MS, { MEAN_MOTION, BSTAR: 0.0004 }),
  )
  const { about, satellites, burns, replan, station } = await tracking(falling, { horizonDays: 6 })
  expect(burns()).toEqual([])
  expect((await satellites()).NAV1).toMatchObject({
    slot: null,
    reason: expect.stringMatching(/^Decays freely/),
    reentry: expect.stringMatching(/^20/),
  })
  expect(await about('tracking.roster')).toMatchObject({ planes: [], unplanned: [] })
  expect(checkWorkspace(station.workspace).problems).toEqual([])

  await about('tracking.amend', { satellite: 'NAV2', edit: { slot: 'hold' } })
  expect((await replan()).satellites.map(({ id }) => id)).toEqual(['NAV2'])
  expect((await satellites()).NAV2).toMatchObject({ role: 'hold', plane: 0, reentry: null })
})

test('a later import keeps the slots, and gives a new satellite its own', async () => {
  const geostationary = (slot) =>
    inSlot(0, slot, EPOCH_MS, { MEAN_MOTION: 1.00272, INCLINATION: 0.03 })
  const roles = [{ satellites: 'NAV 2', role: 'no-thruster' }]
  const { about, take, satellites, replan } = await tracking([0, 1].map(geostationary), {
    roles,
    boxDeg: 0.2,
    horizonDays: 20,
  })
  const before = (await about('plan.get')).scenario.slots
  expect(before).toMatchObject([{ name: 'GEO01', orbit: { longitudeDeg: expect.any(Number) } }])
  await take(toCsv([0, 3].map(geostationary)))
  expect(await satellites()).toMatchObject({
    NAV1: { slot: 'GEO01', boxDeg: 0.2 },
    NAV2: { slot: null, reason: 'No thruster: only tracked' },
    NAV4: { slot: 'GEO02' },
  })
  const { slots } = (await replan()).scenario
  expect(slots[0]).toEqual(before[0])
  expect((slots[1].orbit.longitudeDeg - slots[0].orbit.longitudeDeg + 360) % 360).toBeCloseTo(
    135,
    1,
  )
  expect((await about('tracking.roster')).unplanned).toEqual([])
})

test('a satellite is not given a published slot that is in another plane', async () => {
  const file = {
    name: 'f',
    bytes: Buffer.from(toCsv([inSlot(1, 3, EPOCH_MS, { INCLINATION: 51.6 })])),
  }
  const batch = await ImportBatch.read([file], {})
  const { scenario, planes, satellites } = await importFiles(batch, { slots: 'any' }, {})
  expect([scenario.name, planes.length]).toEqual(['NAV 12', 1])
  expect(planes[0].inclinationDeg).toBeCloseTo(51.6, 1)
  expect(satellites[0].aheadDeg).toBeCloseTo(0, 1)
  await expect(
    importFiles(batch, { slots: 'any', roles: [{ satellites: 'X9', role: 'hold' }] }, {}),
  ).rejects.toThrow('"X9", which matches no object')
})

test('an import that fails stores nothing', async () => {
  const { take, station } = await tracking()
  const other = toCsv([inSlot(0, 3, EPOCH_MS)])
  await expect(take(other, { spacecraft: { ispS: 'high' } })).rejects.toThrow(
    'spacecraft.ispS must be a number',
  )
  await expect(take(other, { name: station.workspace.constellations()[0].name })).rejects.toThrow(
    'belongs to another',
  )
  expect(station.workspace.constellations()).toHaveLength(1)
})

test(
  'the operator can overrule a slot and edit aliases, and a satellite with records can retire',
  { tags: 'sweep' },
  async () => {
    const { about, satellites, replan, preview } = await tracking([
      ...SMALL_FLEET,
      inSlot(0, 0, EPOCH_MS, { ...named(102, 'MIDWAY'), aheadDeg: 22.5 }),
    ])
    const amend = (satellite, edit) => about('tracking.amend', { satellite, edit })
    const signature = { operator: 'tester', reason: '' }
    await about('ledger.enter', {
      satellite: 'NAV1',
      kind: 'gauging',
      propellantKg: 50,
      ...signature,
    })
    await amend('MIDWAY', { slot: 'a02', prn: 'e7' })
    await amend('70001', { slot: 'none' })
    await expect(amend('NAV1', { slot: 'A02' })).rejects.toThrow('already given to MIDWAY')
    await expect(amend('NAV11', { prn: 'E07' })).rejects.toThrow('belongs to MIDWAY')
    expect((await about('fleet.agenda')).unplannedOrbits).toBe(2)
    expect((await preview('X,E07,99999U')).objects[0].knownAs).toBeNull()
    expect(
      (
        await preview(
          toCsv([
            inSlot(0, 0, EPOCH_MS, {
              NORAD_CAT_ID: '',
              OBJECT_ID: '',
              OBJECT_NAME: 'NEW (PRN E07)',
            }),
          ]),
        )
      ).objects[0].knownAs,
    ).toBe('MIDWAY')

    const plan = await replan()
    expect(plan.satellites.map(({ id }) => id)).toEqual(['MIDWAY', 'NAV11', 'NAV22'])
    expect(plan.warnings.map(({ code }) => code)).not.toContain('box-left')
    expect((await about('ledger.page', { offset: 0, count: 9 })).total).toBe(1)

    await amend('NAV1', { slot: 'auto' })
    await replan()
    expect((await satellites()).NAV1.slot).toBe('A01')
    expect((await about('fleet.budgets', { asOfMs: null }))[0]).toMatchObject({
      id: 'NAV1',
      propellantKg: 50,
    })
  },
)

test('an exported ephemeris reads back, moves the anchor, and gives the Δv of the burn in it', async () => {
  const { about, burns, take, satellites, replan } = await tracking()
  const burn = burns().find(({ satellite }) => satellite === 'NAV11')
  const [from, to] = [-2, 2].map((days) => new Date(burn.timeMs + days * DAY_MS).toISOString())
  const { base64 } = await about('fleet.export', { format: 'oem', satellite: 'NAV11', from, to })
  setDay((burn.timeMs - EPOCH_MS) / DAY_MS + 3)
  expect(await take(Buffer.from(base64, 'base64'))).toMatchObject({ addedObjects: 0 })

  const { fit, maneuvers } = (await satellites()).NAV11
  expect(fit).toMatchObject({ source: 'positions', from: burn.epoch, epoch: to })
  expect(maneuvers).toMatchObject([{ burn: burn.id, standing: 'open', canEnter: true }])
  expect(maneuvers[0].deltaVMps / burn.deltaVMps).toBeCloseTo(1, 2)
  const { observedDeg, unattendedDeg } = await about('tracking.history', { satellite: 'NAV11' })
  expect(observedDeg.at(-1)[1]).toBeCloseTo(unattendedDeg[0][1], 3)

  await about('burns.record', {
    records: [{ id: burn.id, deltaVMps: maneuvers[0].deltaVMps }],
    dryRun: false,
    operator: 'tester',
    reason: '',
  })
  const { scenario, warnings } = await replan()
  expect(
    scenario.fleet.find(({ satellite }) => satellite === 'NAV11').states.map(({ epoch }) => epoch),
  ).toEqual([draft().epoch.replace('Z', '.000Z'), to])
  expect(warnings.map(({ code }) => code)).not.toContain('box-left')
  expect((await satellites()).NAV11.maneuvers[0].standing).toBe('recorded')
  expect((await about('fleet.agenda')).unplannedOrbits).toBe(0)
})

test('a maneuver that nobody logged is flagged, and the next plan starts after it', async () => {
  const { about, take, satellites, replan } = await tracking()
  setDay(5)
  // Three kilometres higher, which takes half of that times the mean motion.
  await take(
    toCsv([inSlot(0, 0, EPOCH_MS + 4 * DAY_MS, { MEAN_MOTION: 1.70475 * (1 - 4.5 / 29600) })]),
  )
  const [seen] = (await satellites()).NAV1.maneuvers
  expect(seen).toMatchObject({ burn: null, standing: 'unrecorded', canEnter: true })
  expect(seen.deltaVMps).toBeCloseTo(1500 * 1.24e-4, 2)

  await about('ledger.enter', {
    satellite: 'NAV1',
    kind: 'relocation',
    epoch: seen.to,
    deltaVMps: seen.deltaVMps,
    operator: 'tester',
    reason: '',
  })
  expect((await satellites()).NAV1.maneuvers[0].standing).toBe('recorded')
  expect((await replan()).warnings.map(({ code }) => code)).not.toContain('box-left')
  expect((await about('fleet.budgets', { asOfMs: null }))[0].plannedDeltaVMps).toBeGreaterThan(0.15)
})

describe.skipIf(!hasData)('real fleets, which are skipped when absent', { tags: 'sweep' }, () => {
  const imported = async (name, slots = 'any') =>
    importFiles(await ImportBatch.read([dataFile(name)], {}), { slots }, {})

  test('Galileo in August 2026 has 24 in the published slots, 6 between them and 2 eccentric', async () => {
    const { satellites, scenario } = await imported('tle/galileo_2026-08.txt')
    expect(scenario.orbit.phaseRateDegPerDay).toBe(613.72253566)
    const held = satellites.filter(({ slot }) => slot)
    const count = (reason) => satellites.filter((each) => each.reason.startsWith(reason)).length
    expect([held.length, count('Spare: between'), count('Eccentric')]).toEqual([24, 6, 2])
    const worst = (key) => Math.max(...held.map((each) => Math.abs(each[key])))
    expect(satellites.find(({ id }) => id === 'GSAT0101').slot).toBe('B05')
    expect(worst('aheadDeg')).toBeLessThan(2.5)
    expect(worst('raanDeg')).toBeLessThan(1)
    expect(worst('inclinationDeg')).toBeLessThan(2)
  })

  test.each(['tle/galileo_2024-07.txt', 'omm/celestrak_glonass_all_2026-07.kvn'])(
    '%s is inferred to be Walker 24/3/1',
    async (name) => {
      const { scenario } = await imported(name, 'inferred')
      expect(formatWalker(scenario.lattice)).toBe('24/3/1')
      expect(scenario.fleet.length).toBeGreaterThan(20)
    },
  )

  test("Iridium's 66 are 6 planes of 11, and not its spares", async () => {
    const { planes, satellites } = await imported('tle/iridium-NEXT_2026-04.tle')
    expect(satellites.filter(({ slot }) => slot)).toHaveLength(66)
    expect(planes).toMatchObject(
      Array(6).fill({
        slots: 11,
        altitudeKm: expect.closeTo(774.6, 0),
        inclinationDeg: expect.closeTo(86.4, 1),
      }),
    )
  })

  test('Sentinel-3A is kept on its published cycle, a Dove only decays, and Sentinel-1A descends', async () => {
    const from = async (file, pick) => {
      const batch = await ImportBatch.read([dataFile(`history/${file}_2026-07_08.csv.gz`)], {})
      return importFiles(batch.matching([pick]), { slots: 'any' }, {})
    }
    expect((await from('earth_observers', 'SENTINEL-3A')).scenario.slots).toMatchObject([
      {
        repeat: { revolutions: 385, siderealDays: 27 },
        orbit: { localTimeOfAscendingNode: expect.stringMatching(/^22:00/) },
      },
    ])
    expect((await from('planet', 'FLOCK 4BE-11')).satellites).toMatchObject([
      { slot: null, reason: expect.stringMatching(/^Decays freely/), reentry: expect.any(String) },
    ])
    expect((await from('earth_observers', 'SENTINEL-1A')).satellites).toMatchObject([
      { slot: null, reason: 'In transit: burns are lowering it' },
    ])
  })
})
