import { defineConfig } from '@playwright/test'
import { jsonReporters } from '../../test/support/reporters.mjs'

/** What is handed to others: the npm package, the git URL and the packaged desktop app. */
export default defineConfig({
  testMatch: '*.shipped.ts',
  outputDir: '../../test-results/shipped',
  workers: 1,
  timeout: 900_000,
  expect: { timeout: 120_000 },
  reporter: [['list'], ...jsonReporters()],
})
