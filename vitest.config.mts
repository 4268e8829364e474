import { globSync, readFileSync } from 'node:fs'
import { defineConfig } from 'vitest/config'
import { jsonReporters } from './test/support/reporters.mjs'

const FILES = ['src/**/*.test.ts', 'test/**/*.test.ts']

/** Vitest would load every file to find its tags, which takes half a minute. */
const filesWithSweeps = () =>
  globSync(FILES)
    .filter((path) => /'sweep'|@module-tag sweep/.test(readFileSync(path, 'utf8')))
    .map((path) => path.replaceAll('\\', '/'))

export default defineConfig({
  test: {
    include: process.env.npm_lifecycle_event === 'test:sweeps' ? filesWithSweeps() : FILES,
    tags: [{ name: 'sweep', description: 'Left to npm run test:sweeps.', timeout: 900_000 }],
    // Keeps the tests clear of whatever is installed for the real app, and of today's date.
    env: { TRELLIS_HOME: '.cache/test-home', TRELLIS_NOW: '2026-12-01T00:00:00Z' },
    globalSetup: 'test/support/globalSetup.ts',
    setupFiles: ['test/support/oneThread.ts'],
    reporters: ['default', ...jsonReporters()],
    maxWorkers: '100%',
    // These only end a test that hangs, so they leave room for a busy machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
})
