import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

/** A folder that lasts as long as the current test. */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'trellis-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const path = (name) => join(folder, name)
  const write = (name, content) => {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 2))
    return path(name)
  }
  return { folder, path, write }
}
