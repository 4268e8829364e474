import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { expectRefusal, plannedWorkspace, trellis } from './support/cli'

/** Far enough ahead that no burn is overdue. */
const AHEAD = { epoch: '2126-01-01T00:00:00Z' }

test('a day on the command line: approve, export, record, replan, review', () => {
  const { run, json, path, write } = plannedWorkspace(AHEAD)
  const [first, second, third] = json('burns', 'list', '--campaign', '1').burns
  expect(first).toMatchObject({ status: 'planned', kind: 'raan' })
  expect(json('burns', 'approve', first.id, second.id, '--by', 'night shift').burns).toMatchObject([
    { status: 'approved' },
    { status: 'approved' },
  ])
  expect(json('burns', 'cancel', third.id, '--reason', 'No contact').burns).toMatchObject([
    { status: 'cancelled' },
  ])

  const { files } = json('export', '--format', 'opm', '--approved-only', '--out', path('opm'))
  expect(readdirSync(path('opm'))).toEqual(
    [first, second].map(({ satellite }) => `${satellite}.opm`).sort(),
  )
  expect(readFileSync(files[0], 'utf8')).toContain('MAN_DV_3')

  expect(json('burns', 'record', first.id, '--delta-v', '160.5').burns).toMatchObject([
    { status: 'executed', deltaVMps: 160.5, epoch: first.epoch },
  ])
  const log = write('log.csv', `ID;Delta-V\n${first.id};160,5\n${second.id};158\n`)
  expect(run('burns', 'record', '--file', log, '--dry-run').stdout).toMatch(
    /unchanged\n.*158\.0000 +executed/,
  )
  expect(json('burns', 'list', '--status', 'executed').burns).toHaveLength(1)
  json('burns', 'record', '--file', log)

  const replanned = json('plan')
  expect(replanned.burns.map(({ id }) => id)).toContain(`${third.id}-2`)
  expect(replanned.changes.burns).toContainEqual(
    expect.objectContaining({ id: third.id, change: 'removed' }),
  )
  const budgetOf = (...words) =>
    json('budget', ...words).satellites.find(({ id }) => id === first.satellite)
  expect(budgetOf()).toMatchObject({
    usedDeltaVMps: 160.5,
    propellantKg: expect.closeTo(1600 * Math.exp(-160.5 / 3138.128) - 700, 9),
    plannedDeltaVMps: expect.closeTo(158.1, 0),
    availableDeltaVMps: expect.any(Number),
    depletion: expect.stringMatching(/^2130-/),
  })
  expect(budgetOf('--as-of', '2126-02-01')).toMatchObject({ usedDeltaVMps: 0, propellantKg: 900 })
  expect(json('ledger', 'list').entries.map(({ operator }) => operator)).toContain('night shift')
  expect(json('check')).toMatchObject({ ok: true, constellations: [{ revisions: 2, entries: 5 }] })
})

test('other uses, gaugings, reversals, moves and whole campaigns', () => {
  const { run, json } = plannedWorkspace(AHEAD)
  const when = ['--epoch', '2126-02-01T00:00Z']
  const [use] = json(
    'ledger',
    'use',
    'a01',
    '--purpose',
    'attitude-control',
    '--kg',
    '2',
    ...when,
  ).entries
  expect(use).toMatchObject({ satellite: 'A01', propellantKg: 898 })
  expect(json('ledger', 'gauge', 'A02', '--kg', '890', ...when).entries).toMatchObject([
    { usedKg: 10 },
  ])
  json('ledger', 'reverse', String(use.id), '--reason', 'Wrong satellite')
  expect(run('budget').stdout).toMatch(
    /^A01 .* 900\.00 .*\nA02 +1 +900\.00 +0\.00 +-10\.00 +890\.00/m,
  )

  const { move, burns } = json('burns', 'move', 'B01-C02-raan', '--steps', '-2')
  expect(burns[0].epoch).toBe(move.epoch)
  expect(json('burns', 'approve', '--campaign', '1').burns).toHaveLength(8)
  json('burns', 'fail', 'B02-C01-trim', '--reason', 'Valve')
  expect(json('burns', 'record', '--campaign', '1').burns).toHaveLength(7)
})

test('bad input exits 2 and stores nothing', () => {
  const { run, json, path, write, workspace } = plannedWorkspace()
  const log = write('log.csv', 'id,deltaVMps\nA01-C01-raan,159\nA09-C01-raan,159\n')
  for (const [words, message] of [
    [['burns', 'approve', 'A01-C01-raan', 'nonsense'], /"nonsense" is not a burn/],
    [['burns', 'approve'], /Name the burns/],
    [['burns', 'approve', '--campaign', '9'], /at most 2/],
    [['burns', 'cancel', 'A01-C01-raan'], /--reason/],
    [['burns', 'record', 'A01-C01-raan'], /--delta-v/],
    [['burns', 'record', 'A01-C01-raan', '--delta-v', '-3'], /not negative/],
    [['burns', 'record', 'A01-C01-raan', '--delta-v', '1', '--epoch', '03/04/2026'], /ambiguous/],
    [['burns', 'record', '--file', log], /log\.csv:3: "A09-C01-raan" is not a burn/],
    [['budget', '--as-of', 'March'], /--as-of is "March"/],
    [['export', '--format', 'csv', '--out', workspace], /this is a workspace/],
    [['export', '--format', 'opm', '--out', log], /name a folder/],
    [['export', '--format', 'ics', '--out', path('no/such.ics')], /folder does not exist/],
    [['backup', workspace, '--overwrite'], /in use/],
    [['backup', log], /--overwrite/],
  ]) {
    expectRefusal(run(...words), message)
  }
  expect(json('check').constellations).toMatchObject([{ revisions: 1, entries: 0 }])
  expectRefusal(trellis('budget', '--workspace', path('absent.trellis')), /no such workspace/)
  expect(existsSync(path('absent.trellis'))).toBe(false)
})
