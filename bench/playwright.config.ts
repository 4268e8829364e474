import { defineConfig } from '@playwright/test'
import specs from '../playwright.config'

export default defineConfig(specs, {
  testDir: '.',
  testMatch: '*.bench.ts',
  globalSetup: '../e2e/support/chooseRuntime.ts',
  outputDir: '../test-results',
  timeout: 900_000,
})
