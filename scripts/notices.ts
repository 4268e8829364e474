import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'

/** Where each build has Vite list the licences of what it bundled. */
export const BUNDLED_LICENCES = 'licences.md'

/** What ships with Trellis without being bundled as code. */
const SHIPPED = [
  'better-sqlite3/LICENSE',
  '@fontsource-variable/inter/LICENSE',
  'cesium/LICENSE.md',
  'world-atlas/LICENSE',
  // The kernel includes its library's exponential and logarithm.
  'assemblyscript/LICENSE',
  'assemblyscript/NOTICE',
]

const OPENING = `Trellis includes the following work of others.

The globe's imagery and coastlines are Natural Earth's, and in the public domain. The gravity fields are EGM96,
by NASA GSFC and NIMA, and EGM2008, by NGA. The atmosphere is NRLMSISE-00, by the US Naval Research
Laboratory. The desktop app runs on Electron, whose licence and Chromium's are beside it.`

/** Gathers every licence into one file. It belongs to the renderer's build, which runs last. */
export function gatherNotices(): Plugin {
  return {
    name: 'gather-notices',
    writeBundle({ dir = '' }) {
      const lists = [join(dir, '../main', BUNDLED_LICENCES), join(dir, BUNDLED_LICENCES)]
      const bundled = lists.flatMap((path) =>
        readFileSync(path, 'utf8')
          .split(/^(?=## \S+ - \d)/m)
          .slice(1),
      )
      const shipped = SHIPPED.map(
        (path) => `## ${path}\n\n${readFileSync(join('node_modules', path), 'utf8')}`,
      )
      const parts = [OPENING, ...new Set(bundled.map((text) => text.trim()).sort()), ...shipped]
      writeFileSync(join(dir, 'notices.txt'), parts.join('\n\n'))
      for (const path of lists) rmSync(path)
    },
  }
}
