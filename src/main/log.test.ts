import { readFileSync, readdirSync, statSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratch } from '../../test/support/scratch'
import { log, logPath, startLog } from './log'

test('the log is stamped in UTC, and keeps to two files', () => {
  const { folder, path } = scratch()
  vi.stubEnv('TRELLIS_HOME', folder)
  onTestFinished(() => void vi.unstubAllEnvs())
  startLog('Opening')
  expect(readFileSync(logPath(), 'utf8')).toMatch(/^\d{4}-[\d-]+T[\d:.]+Z info Opening/)
  for (let line = 0; line < 400; line++) log.error('x'.repeat(9000))
  expect(readdirSync(path('logs'))).toEqual(['trellis.log', 'trellis.old.log'])
  expect(statSync(logPath()).size).toBeLessThan(1.1 * 2 ** 20)
})
