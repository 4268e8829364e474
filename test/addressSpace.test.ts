import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { BIN, trellisJson } from './support/cli'
import { SMALL, draft } from './support/scenarios'
import { scratch } from './support/scratch'

test.runIf(process.platform === 'linux')('under ulimit -v it plans on the threads that fit', () => {
  const words = [
    'plan',
    scratch().write('scenario.json', draft({ ...SMALL, forces: 'full' })),
    '--threads',
    '8',
  ]
  const { status, stdout, stderr } = spawnSync(
    'sh',
    ['-c', 'ulimit -v 1500000; exec "$@"', 'sh', process.execPath, BIN, ...words, '--json'],
    { encoding: 'utf8' },
  )
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(JSON.parse(stdout).satellites).toEqual(trellisJson(...words).satellites)
})
