import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
    // Keeps the tests clear of whatever is installed for the real app, and of today's date.
    env: { TRELLIS_HOME: '.cache/test-home', TRELLIS_NOW: '2026-12-01T00:00:00Z' },
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
