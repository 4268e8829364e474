/** What is remembered between runs. It is a convenience, so no trouble with it stops anything. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { z } from 'zod'
import { preferencesSchema } from '../../../shared/api'
import { placeFiles } from '../../formats/files/placeFiles'
import { dataFolder } from '../../installation'
import { log } from '../../log'

const schema = z
  .object({
    ...preferencesSchema.shape,
    /** Workspaces, the latest first. */
    recent: z.array(z.string()),
    /** Where the desktop app last saved an export. */
    exportFolder: z.string(),
    window: z.object({
      x: z.int().optional(),
      y: z.int().optional(),
      width: z.int(),
      height: z.int(),
      isMaximized: z.boolean(),
    }),
  })
  .partial()

type Remembered = z.output<typeof schema>

const path = (): string => join(dataFolder(), 'preferences.json')

export function remembered(): Remembered {
  try {
    return schema.parse(JSON.parse(readFileSync(path(), 'utf8')))
  } catch {
    return {}
  }
}

export function remember(changes: Remembered): void {
  const before = remembered()
  const after = { ...before, ...changes }
  // Every change of view or of focus comes here, and a write waits for the disk.
  if (isDeepStrictEqual(before, after)) return
  const text = JSON.stringify(after, null, 2)
  try {
    mkdirSync(dataFolder(), { recursive: true })
    placeFiles([{ path: path(), write: (draft) => writeFileSync(draft, text) }])
  } catch (error) {
    log.error('Preferences were not saved', error)
  }
}
