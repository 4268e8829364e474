import { defineConfig } from '@playwright/test'
import { jsonReporters } from './test/support/reporters.mjs'

const script = process.env.npm_lifecycle_event
// The smoke specs are there for the browser host, which a run in Electron never starts.
if (script === 'test:smoke') process.env.TRELLIS_TEST_RUNTIME ||= 'chromium'

export default defineConfig({
  testDir: 'e2e',
  testMatch: script === 'screenshots' ? 'screenshots.ts' : '*.spec.ts',
  globalSetup: ['./e2e/support/chooseRuntime.ts', './e2e/support/planSample.ts'],
  outputDir: 'test-results/specs',
  // The globe is drawn in software, which takes every core there is.
  workers: 1,
  // These only end a spec that hangs, so they leave room for a busy machine.
  timeout: 600_000,
  expect: { timeout: 120_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: [['list'], ...jsonReporters()],
})
