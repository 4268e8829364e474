import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'e2e',
  testMatch: process.env.npm_lifecycle_event === 'screenshots' ? 'screenshots.ts' : '*.spec.ts',
  globalSetup: './e2e/support/chooseRuntime.ts',
  // The globe is drawn in software, which takes every core there is.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
})
