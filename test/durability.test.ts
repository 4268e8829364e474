/** Real processes, killed and starved. */
import { spawnSync } from 'node:child_process'
import { chmodSync, copyFileSync, readFileSync, readdirSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { MIGRATIONS } from '../src/main/store/migrate'
import { BIN, plannedWorkspace, startTrellis, trellisJson } from './support/cli'
import { KILLS } from './support/killing/kills'
import { serve, usage } from './support/killing/serve'
import { scratch } from './support/scratch'

async function startApp(workspace) {
  const app = await serve(workspace)
  onTestFinished(() => app.kill())
  return app
}

test.each(Object.entries(KILLS))(
  'killed during %s, it loses nothing',
  { tags: 'sweep' },
  async (name, kill) => {
    const kills = name === 'entries and replans' ? 12 : 6
    expect(await kill(scratch().folder, kills, 7)).toMatchObject({ kills })
  },
)

test('the app and several commands share a workspace, and it can be backed up meanwhile', async () => {
  const { workspace, json, path } = plannedWorkspace()
  const { ask, events } = await startApp(workspace)
  const stream = (await events()).body.pipeThrough(new TextDecoderStream())
  const ids = json('burns', 'list', '--campaign', '1').burns.map(({ id }) => id)
  const commands = [['plan'], ...ids.slice(0, 4).map((id) => ['burns', 'approve', id])]
  const exits = await Promise.all(
    commands.map((words) => startTrellis([...words, '--workspace', workspace]).exited),
  )
  expect(exits.map(([code]) => code)).toEqual([0, 0, 0, 0, 0])
  for await (const text of stream) if (text.includes('workspace-changed')) break

  const [{ planId, revision }] = (await ask('workspace.describe')).constellations
  expect(revision).toBe(2)
  expect((await ask('fleet.agenda', { planId })).campaigns[0].approved).toBe(4)
  await ask('ledger.enter', usage(planId, 1))
  json('backup', path('copy.trellis'))
  expect(trellisJson('ledger', 'list', '--workspace', path('copy.trellis'))).toEqual(
    json('ledger', 'list'),
  )
  expect(trellisJson('check', '--workspace', path('copy.trellis')).ok).toBe(true)
})

test.skipIf(process.platform === 'win32').each([
  [['plan'], /w\.trellis: the disk .* Nothing was changed/],
  [['backup', 'copy.trellis'], /copy\.trellis: the disk /],
  [
    ['export', '--format', 'oem', '--step', '60', '--satellite', 'A01', '--out', 'kept.oem'],
    /kept\.oem: the file would be larger/,
  ],
])('with no room to write, %j says so and leaves all as it was', (words, message) => {
  const { workspace, folder, json, write } = plannedWorkspace()
  const kept = write('kept.oem', 'the last export')
  const files = readdirSync(folder)
  // The limit is 40 KB or so, which leaves room for SQLite's shared memory and little else.
  const limited = [
    '-c',
    'ulimit -f 80; exec "$@"',
    'sh',
    process.execPath,
    BIN,
    ...words,
    '--workspace',
    workspace,
  ]
  const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' })
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(message) })
  expect(json('check')).toMatchObject({ ok: true, constellations: [{ revisions: 1 }] })
  expect(readdirSync(folder)).toEqual(files)
  expect(readFileSync(kept, 'utf8')).toBe('the last export')
})

test.skipIf(process.platform === 'win32')('a read-only folder gives a clear error', ({ skip }) => {
  const { workspace, folder } = plannedWorkspace()
  // Root may write anywhere, so it runs the command as nobody.
  const as = process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : {}
  const run = (...words) =>
    spawnSync(process.execPath, [BIN, ...words], { ...as, encoding: 'utf8' })
  skip(run('--version').status !== 0, 'the checkout cannot be read by another user')
  chmodSync(folder, 0o555)
  const { status, stderr } = run('burns', 'approve', 'A01-C01-raan', '--workspace', workspace)
  chmodSync(folder, 0o755)
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringMatching(/cannot be written; check its permissions/),
  })
})

test.each(MIGRATIONS.map((_, index) => index + 1))(
  'a workspace of format %d opens whole',
  (format) => {
    const workspace = scratch().path('old.trellis')
    copyFileSync(`test/fixtures/format-${format}.trellis`, workspace)
    const json = (...words) => trellisJson(...words, '--workspace', workspace)
    const kept = JSON.parse(readFileSync(`test/fixtures/format-${format}.json`, 'utf8'))
    const read = { ...json('ledger', 'list'), ...json('burns', 'list'), ...json('budget') }
    const near = (_, value) => (typeof value === 'number' ? Number(value.toFixed(6)) : value)
    expect(JSON.parse(JSON.stringify(read, near))).toMatchObject(kept)
    expect(json('check').ok).toBe(true)
    // Tangential burns that are still open are chosen anew, by the present optimiser.
    const settled = read.burns.flatMap(({ id, status }) => (status === 'planned' ? [] : id))
    const mayChange = ({ id, kind }) => kind === 'in-plane' && !settled.includes(id)
    const { inputs, burns } = json('plan').changes
    expect([...inputs, ...burns.filter((burn) => !mayChange(burn))]).toEqual([])
  },
)
