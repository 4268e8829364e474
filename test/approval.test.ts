import { readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { expectRefusal, plannedWorkspace, trellis, trellisJson } from './support/cli'
import { toCsv } from './support/orbits'
import { SMALL, draft } from './support/scenarios'
import { scratch } from './support/scratch'
import { onDay, setDay } from './support/station'
import { SMALL_FLEET } from './support/tracking'

test('approving prints the checks, and logs a failed one as it was answered', () => {
  setDay(1)
  const { run, json, path } = plannedWorkspace({ spacecraft: { propellantKg: 30 } })
  const { stdout } = run('burns', 'approve', '--campaign', '1', '--dry-run')
  expect(stdout).toMatch(/^8 in all, from 2026-04-\S+ to 2026-04-\S+ 637\.\d+ m\/s/m)
  expect(stdout).toMatch(/^Sequence +passed.*\nFunding +FAILED +The tank cannot pay/m)
  expectRefusal(run('burns', 'approve', 'A01-C01-raan', '--strict'), /funding fails/)
  expect(json('ledger', 'list').entries).toEqual([])

  expect(json('burns', 'approve', 'A01-C01-raan').checks).toContainEqual(
    expect.objectContaining({ code: 'funding', passed: false }),
  )
  json('burns', 'approve', 'A02-C01-raan', '--strict', '--acknowledge')
  json('burns', 'record', 'B01-C01-trim', '--delta-v', '15', '--acknowledge')
  const { entries } = json('ledger', 'list')
  expect(entries.toSorted((a, b) => a.id - b.id).map((each) => each.failedChecks)).toMatchObject([
    [{ code: 'funding', acknowledged: false }],
    [{ code: 'funding', acknowledged: true }],
    [{ code: 'far-from-plan', acknowledged: true }],
  ])
  json('export', '--format', 'csv', '--table', 'ledger', '--out', path('log.csv'))
  expect(readFileSync(path('log.csv'), 'utf8')).toContain('Not acknowledged: The tank cannot pay')
})

test('TRELLIS_NOW sets the clock and says so, and the log keeps the true time too', () => {
  setDay(-5000)
  const { run, json } = plannedWorkspace({ epoch: onDay(-5100) })
  expect(run('budget').stderr).toContain(`TRELLIS_NOW stops the clock at ${onDay(-5000)}`)
  expect(json('burns', 'list', '--status', 'overdue').burns).toHaveLength(8)
  const [entry] = json('ledger', 'gauge', 'A01', '--kg', '800').entries
  expect(entry).toMatchObject({ epoch: onDay(-5000), replayedAt: onDay(-5000) })
  expect(Date.parse(entry.loggedAt)).toBeGreaterThan(Date.parse(onDay(0)))

  vi.stubEnv('TRELLIS_NOW', '')
  expect(run('budget').stderr).toBe('')
  expect(json('ledger', 'gauge', 'A02', '--kg', '800').entries[0].replayedAt).toBeNull()
  vi.stubEnv('TRELLIS_NOW', 'last week')
  expectRefusal(run('budget'), /TRELLIS_NOW is "last week", which is not an ISO 8601 time/)
})

test('the age of old orbits stands wherever burns are printed', { tags: 'sweep' }, () => {
  setDay(120)
  const { path, write } = scratch()
  const workspace = ['--workspace', path('w.trellis')]
  const imported = ['import', write('sets.csv', toCsv(SMALL_FLEET))]
  for (const words of [
    imported,
    ['fleet'],
    ['plan'],
    ['burns'],
    ['burns', 'approve', '--campaign', '1'],
  ]) {
    expect(trellis(...words, ...workspace).stdout).toMatch(/stale-orbits.*120 days old/)
    expect(trellisJson(...words, ...workspace).warnings).toContainEqual(
      expect.objectContaining({ code: 'stale-orbits' }),
    )
  }
  const [{ satellite }] = trellisJson('burns', ...workspace).burns
  for (const format of ['opm', 'oem', 'ics', 'czml', 'html', 'csv']) {
    const out = path(`burns.${format}`)
    const span = ['--campaign', '1', '--satellite', satellite]
    trellisJson('export', '--format', format, '--out', out, ...span, ...workspace)
    expect(readFileSync(out, 'utf8').replace(/\r\n /g, '')).toContain('120 days old')
  }
})

test(
  'an import does not start a second ledger for an archived fleet unasked',
  { tags: 'sweep' },
  () => {
    setDay(1)
    const { path, write } = scratch()
    const run = (...words) => trellis(...words, '--workspace', path('w.trellis'))
    const sets = write('sets.csv', toCsv(SMALL_FLEET))
    run('import', sets, '--name', 'Old')
    run('constellations', 'archive', 'Old')
    expectRefusal(run('import', sets), /Old, which is archived, has some of these satellites/)
    expect(run('import', sets, '--name', 'New').status).toBe(0)
  },
)

test('constellations are listed, archived, brought back and deleted', () => {
  const { run, json, write } = plannedWorkspace()
  json('burns', 'approve', 'A01-C01-raan')
  json('plan', write('trial.json', draft({ ...SMALL, name: 'Trial', lattice: '1/1/0' })))
  const { name } = draft()
  expect(json('constellations', 'archive', 'Trial').constellations).toEqual([
    { name: 'Trial', revisions: 1, isArchived: true, canDelete: true },
    { name, revisions: 1, isArchived: false, canDelete: false },
  ])
  expect(json('budget').satellites).toHaveLength(4)
  expect(json('budget', '--constellation', 'Trial').satellites).toHaveLength(1)
  expectRefusal(run('plan', '--constellation', 'Trial'), /Trial is archived/)
  json('constellations', 'unarchive', 'Trial')
  expectRefusal(run('budget'), /--constellation must name one of/)

  expectRefusal(run('constellations', 'delete', name), /cannot be deleted/)
  expectRefusal(run('constellations', 'delete', 'Tr'), /must name one of "Trial"/)
  expect(json('constellations', 'delete', 'Trial').constellations).toMatchObject([{ name }])
  expect(json('check').ok).toBe(true)
})
