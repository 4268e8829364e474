import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { BIN, expectRefusal, plannedWorkspace, trellis, trellisJson } from './support/cli'
import { inSlot, toCsv, toSp3, toTle } from './support/orbits'
import { scratch } from './support/scratch'

const SETS = [inSlot(0, 0, Date.UTC(2026, 2, 8, 2, 30)), inSlot(1, 2, Date.UTC(2026, 2, 8, 2, 30))]

test('inspect gives the same answer in every time zone', () => {
  const file = scratch().write('sets.csv', toCsv(SETS))
  const [here, ...elsewhere] = ['UTC', 'America/New_York', 'Asia/Kathmandu'].map(
    (TZ) =>
      spawnSync(process.execPath, [BIN, 'inspect', file, '--json'], {
        encoding: 'utf8',
        env: { ...process.env, TZ },
      }).stdout,
  )
  expect(JSON.parse(here).objects[0]).toMatchObject({
    id: '70001',
    name: 'NAV 1',
    catalogNumber: 70001,
    records: 1,
    first: { epoch: '2026-03-08T02:30:00.000Z' },
  })
  expect(elsewhere).toEqual([here, here])
})

test('what fit prints, propagate reads', () => {
  const folder = scratch()
  const file = folder.write('sets.txt', toTle(SETS[0]))
  const fitted = trellisJson('fit', file)
  const [{ samples }] = trellisJson(
    'propagate',
    folder.write('states.json', fitted),
    '--days',
    '0',
    '--forces',
    'full',
  ).trajectories
  const seen = trellisJson('inspect', file).objects[0].first.positionKm
  expect(Math.hypot(...samples[0].positionKm.map((km, axis) => km - seen[axis]))).toBeLessThan(
    (5 * fitted.states[0].rmsM) / 1000,
  )
  expect(fitted.states[0].rmsM).toBeLessThan(10_000)
})

test('import stores only with a workspace, once, and fleet changes a slot', () => {
  const folder = scratch()
  const [file, workspace] = [folder.write('sets.csv', toCsv(SETS)), folder.path('w.trellis')]
  expect(trellisJson('import', file, '--pick', 'nav 11')).toMatchObject({
    stored: false,
    satellites: [{ id: 'NAV11', slot: 'B03' }],
  })
  expectRefusal(
    trellis('import', file, '--isp', '1', '--workspace', workspace),
    /ispS must be a number from 10/,
  )
  const preview = () =>
    trellisJson('import', file, '--dry-run', '--workspace', workspace).objects[0]
  expect(preview()).toMatchObject({ knownAs: null, newRecords: 1 })
  expect(existsSync(workspace)).toBe(false)

  const added = () => trellisJson('import', file, '--workspace', workspace).addedRecords
  expect([added(), added()]).toEqual([2, 0])
  expect(preview()).toMatchObject({ knownAs: 'NAV1', newRecords: 0 })
  expect(
    trellisJson('fleet', '70001', '--slot', 'none', '--workspace', workspace).unplanned,
  ).toEqual(['NAV1'])
  expect(trellisJson('plan', '--workspace', workspace).satellites.map(({ id }) => id)).toEqual([
    'NAV11',
  ])
})

test('notes reach the terminal, and a system or a list picks', () => {
  const positions = {
    C01: [42164, 1, 1],
    C19: [27900, 1, 1],
    E11: [29600, 1, 1],
    J02: [1, 42164, 1],
  }
  const file = scratch().write(
    'day.sp3',
    toSp3([['2026-03-04T06:00:00', positions]]).replace('EOF', ''),
  )
  expect(trellis('inspect', file).stderr).toContain('may be cut short')
  expect(trellisJson('inspect', file, '--pick', 'beidou,J').objects.map(({ id }) => id)).toEqual([
    'C01',
    'C19',
    'J02',
  ])
  expectRefusal(trellis('inspect', file, '--pick', 'E11,G'), /"G", which matches no object/)
})

test(
  'a cross-tagged set of a later import is named, and keeps the slot until more agree',
  { tags: 'sweep' },
  () => {
    const folder = scratch()
    const workspace = ['--workspace', folder.path('w.trellis')]
    const file = (days, aheadDeg) =>
      folder.write(
        `${days[0]}.csv`,
        toCsv(days.map((day) => inSlot(0, 0, Date.UTC(2024, 2, day), { aheadDeg }))),
      )
    trellisJson('import', file([1, 3, 5], 0), ...workspace)

    const stray = file([7], 45)
    const named = /element set of 2024-03-07T00:00:00 is quarantined.*45\.0° ahead/
    expect(trellis('import', stray, '--dry-run', ...workspace).stderr).toMatch(named)
    expect(trellis('import', stray, ...workspace).stdout).toMatch(named)
    expect(trellisJson('fleet', ...workspace)).toMatchObject({
      unplanned: [],
      satellites: [{ slot: 'A01', quarantined: [{ from: '2024-03-07T00:00:00.000Z' }] }],
    })

    const fitted = JSON.parse(trellis('fit', file([1, 3, 5], 0), stray, '--json').stdout)
    expect(fitted.quarantined).toMatchObject([{ id: '70001', records: 1 }])
    expect(
      trellis('propagate', folder.write('states.json', fitted), '--days', '0', '--forces', 'full')
        .status,
    ).toBe(0)

    expect(trellisJson('import', file([9, 11], 45), ...workspace).satellites).toMatchObject([
      { slot: 'A02', quarantined: [], maneuvers: [{ shiftDeg: expect.closeTo(45, 1) }] },
    ])
  },
)

test('a placeholder id does not join a new satellite to a stored one', { tags: 'sweep' }, () => {
  const folder = scratch()
  const take = (slot, day, OBJECT_NAME) => {
    const ids = { NORAD_CAT_ID: 99999, OBJECT_ID: 'UNKNOWN', OBJECT_NAME }
    const file = folder.write('set.csv', toCsv([inSlot(0, slot, Date.UTC(2024, 2, day), ids)]))
    return trellisJson('import', file, '--workspace', folder.path('w.trellis'))
  }
  take(0, 1, 'DEMO-1')
  expect(take(2, 1, 'DEMO-2')).toMatchObject({
    addedObjects: 1,
    notes: [expect.stringContaining('DEMO2 shares an id with DEMO1')],
  })
  expect(take(2, 3, 'UNKNOWN').satellites).toMatchObject([
    { id: 'DEMO1', slot: 'A01', fit: { records: 1 } },
    { id: 'DEMO2', slot: 'A03', fit: { records: 2 } },
  ])
})

test.each([
  ['opm', []],
  ['opm', ['--xml']],
  ['oem', []],
  ['oem', ['--xml']],
])('an exported %s %j reads back', (format, flags) => {
  const { json, path } = plannedWorkspace()
  json('export', '--format', format, '--campaign', '1', '--out', path('out'), ...flags)
  const { objects, files } = trellisJson(
    'inspect',
    ...readdirSync(path('out')).map((name) => path(`out/${name}`)),
  )
  expect(objects.map(({ id }) => id)).toEqual(['A01', 'A02', 'B01', 'B02'])
  expect(files.flatMap(({ badRecords }) => badRecords)).toEqual([])
  expect(Math.hypot(...objects[0].first.positionKm)).toBeCloseTo(29600, -2)
})
