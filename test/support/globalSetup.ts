import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Gives each run an empty folder for what its tests share, so that nothing in it is stale. */
export default function globalSetup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'trellis-shared-'))
  const remove = () => rmSync(folder, { recursive: true, force: true })
  process.env.TRELLIS_TEST_SHARED = folder
  // Each command and worker thread then loads the build without compiling it again.
  process.env.NODE_COMPILE_CACHE = join(folder, 'compiled')
  project.onTestsRerun?.(() => {
    remove()
    mkdirSync(folder)
  })
  return remove
}
