import { defineConfig } from '@playwright/test'

/** What is handed to others: the npm package, the git URL and the packaged desktop app. */
export default defineConfig({
  testMatch: '*.shipped.ts',
  outputDir: '../../test-results',
  workers: 1,
  timeout: 900_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
})
