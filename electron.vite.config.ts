import { cpSync } from 'node:fs'
import { join } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { BUNDLED_LICENCES, gatherNotices } from './scripts/notices'

/** What Cesium loads while running: its workers, and the imagery that works offline. */
const CESIUM_FILES = [
  'Workers',
  'Assets/Textures/NaturalEarthII',
  'Assets/IAU2006_XYS',
  'Assets/approximateTerrainHeights.json',
]

function copyCesiumFiles(): Plugin {
  return {
    name: 'copy-cesium-files',
    writeBundle({ dir = '' }) {
      for (const name of CESIUM_FILES) {
        const source = join('node_modules/cesium/Build/Cesium', name)
        cpSync(source, join(dir, 'cesium', name), { recursive: true })
      }
    },
  }
}

// The targets are those of the oldest Electron that the specs run in.
export default defineConfig({
  main: {
    build: {
      target: 'node18',
      license: { fileName: BUNDLED_LICENCES },
      rolldownOptions: {
        // satellite.js can load these for bulk work, which Trellis never asks of it.
        external: [/^#wasm-/],
        input: {
          index: 'src/main/index.ts',
          cli: 'src/main/hosts/cli/main.ts',
          worker: 'src/main/jobs/worker.ts',
        },
        output: {
          format: 'cjs',
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          // V8 folds a top-level const into the integrator's loops, but reloads a var.
          topLevelVar: false,
        },
      },
    },
  },
  preload: {
    build: { target: 'node18', rolldownOptions: { output: { format: 'cjs' } } },
  },
  renderer: {
    plugins: [vue(), copyCesiumFiles(), gatherNotices()],
    define: { CESIUM_BASE_URL: JSON.stringify('/cesium/'), __VUE_OPTIONS_API__: false },
    build: {
      target: 'chrome114',
      license: { fileName: BUNDLED_LICENCES },
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 5000,
    },
  },
})
